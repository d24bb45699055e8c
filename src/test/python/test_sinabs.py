"""From a result on 'speck' to sinabs. CI has no sinabs, so most tests take a record of what it made of it/speck."""

import runpy
from pathlib import Path
from types import SimpleNamespace

import pytest

import snnmap

EXAMPLE = Path(__file__).resolve().parents[3] / "it/speck"
HEADER = "population,core,kernel,kernelLimit,neuron,neuronLimit,synapticOperations"
# sinabs 904eb89 on the example: each layer's number, spiking node and entries, in the order in which it made them.
GESTURES = [
    (0, "stem_1", 64, 1536),
    (4, "classes_1", 8448, 11),
    (2, "wide_1", 3072, 768),
    (1, "narrow_1", 1536, 768),
    (3, "joined_1", 12288, 2112),
]
TWINS = [(1, "a_1", 64, 8), (2, "c_1", 128, 8), (0, "b_1", 64, 8)]


def dynapcnn(layers):
    """What snnmap.py reads of a DynapcnnNetwork."""

    def layer(kernel, neuron):
        return SimpleNamespace(memory_summary=lambda: {"kernel": float(kernel), "neuron": float(neuron), "bias": 0})

    nodes = {name: 2 * at + 1 for at, name in enumerate(sorted(name for _, name, _, _ in layers))}
    return SimpleNamespace(
        dynapcnn_layers={index: layer(kernel, neuron) for index, _, kernel, neuron in sorted(layers)},
        dynapcnn_module=SimpleNamespace(_dynapcnn_layers={str(index): None for index, *_ in layers}),
        _graph_extractor=SimpleNamespace(
            name_2_indx_map=nodes,
            dcnnl_info={at: {"neuron": {"node_id": nodes[name]}} for at, (_, name, _, _) in enumerate(layers)},
        ),
    )


def result(folder, *rows):
    lines = [f"{name},{core},{kernel},16384,{neuron},16384,1" for name, core, kernel, neuron in rows]
    (folder / "layers.csv").write_text("\n".join([HEADER, *lines, ""]))
    return folder


def cores_by_name(folder):
    return {row["population"].replace(".", "_"): int(row["core"]) for row in snnmap.read_table(folder, "layers")}


def test_the_plugins_result_has_a_core_for_each_of_sinabs_layers(plugin):
    folder = plugin.map(EXAMPLE / "src/main/resources/snn/gestures.snn.yaml", "speck")
    cores = cores_by_name(folder)
    assert snnmap.layer2core_map(folder, dynapcnn(GESTURES)) == {index: cores[name] for index, name, _, _ in GESTURES}


def test_equal_layers_are_told_apart_by_name(tmp_path):
    folder = result(tmp_path, ("a.1", 7, 64, 8), ("b.1", 2, 64, 8), ("c.1", 5, 128, 8))
    assert snnmap.chip_layers_ordering(folder, dynapcnn(TWINS)) == [2, 7, 5]


def test_under_other_names_layers_go_by_entries_and_order(tmp_path):
    folder = result(tmp_path, ("conv1", 7, 64, 8), ("conv2", 5, 128, 8), ("conv3", 2, 64, 8))
    assert snnmap.chip_layers_ordering(folder, dynapcnn(TWINS)) == [7, 2, 5]


def test_the_result_of_another_model_is_refused(tmp_path):
    with pytest.raises(ValueError, match="number of layers: 1 and 3"):
        snnmap.layer2core_map(result(tmp_path, ("a.1", 7, 64, 8)), dynapcnn(TWINS))
    with pytest.raises(ValueError, match="'c_1' has 128 kernel and 8 neuron entries"):
        snnmap.layer2core_map(result(tmp_path, *[(name, 0, 64, 8) for name in "abc"]), dynapcnn(TWINS))


class TestOnSinabs:
    @pytest.fixture(autouse=True)
    def framework(self):
        self.backend = pytest.importorskip("sinabs.backend.dynapcnn")
        self.torch = pytest.importorskip("torch")
        self.net = runpy.run_path(str(EXAMPLE / "export.py"))["Gestures"]()

    def write(self, descriptor):
        data = (self.torch.rand(4, 2, 32, 32) < 0.3).float()
        return snnmap.write_nir(
            descriptor, self.net, snnmap.sinabs_to_nir, data[:1], lambda: self.net(data), mended=True
        )

    def test_a_model_with_branches_goes_to_the_plugin_and_back(self, plugin, descriptor):
        nn = self.torch.nn
        self.net.narrow[0] = nn.Conv2d(6, 12, 5, padding=2)
        self.net.narrow[1].spike_threshold = nn.Parameter(self.torch.tensor(2.0))
        self.net.joined[2] = nn.AvgPool2d(2)
        self.net.flatten = nn.Sequential(nn.Dropout(), nn.Flatten())
        folder = plugin.map(self.write(descriptor), "speck")
        network = self.backend.DynapcnnNetwork(self.net, input_shape=(2, 32, 32), batch_size=1, discretize=False)
        cores = snnmap.layer2core_map(folder, network)
        (narrow,) = [index for index, layer in network.dynapcnn_layers.items() if layer.spk.spike_threshold == 2]
        assert cores[narrow] == cores_by_name(folder)["narrow_1"]
        assert sorted(cores.values()) == sorted(cores_by_name(folder).values())

    def test_a_sum_that_sinabs_cannot_follow_is_refused(self, descriptor):
        del self.net.merge
        self.net.merge = self.torch.add
        with pytest.raises(ValueError, match=r"'joined\.0' does not come straight from another layer"):
            self.write(descriptor)

    def test_a_layer_that_sinabs_cannot_export_is_named(self, descriptor):
        self.net.stem[2] = self.torch.nn.MaxPool2d(2)
        with pytest.raises(ValueError, match=r"'stem\.2' is a MaxPool2d"):
            self.write(descriptor)
