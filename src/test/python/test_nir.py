"""On the real frameworks. Neither Debian nor conda-forge has them, so these tests run only where they are installed."""

import pytest

import snnmap

torch = pytest.importorskip("torch")
pytest.importorskip("nir")
nn = torch.nn


@pytest.fixture(autouse=True)
def seeded():
    torch.manual_seed(28)


def spikes(*shape):
    return (torch.rand(shape) < 0.4).float()


def excitatory(layer):
    nn.init.uniform_(layer.weight, 0.01, 0.3)
    return layer


def linear(inputs, outputs):
    return excitatory(nn.Linear(inputs, outputs, bias=False))


def populations(plugin, descriptor):
    rows = snnmap.read_table(plugin.map(descriptor, "loihi"), "populations")
    return {row["population"]: (int(row["neurons"]), int(row["synapses"]), float(row["rate"])) for row in rows}


def counted(neurons, synapses, activity):
    assert activity.mean() > 0
    return neurons, synapses, pytest.approx(float(activity.mean()))


class Chain(nn.Module):
    """Two layers, with `between` applied to the first one's spikes."""

    def __init__(self, neurons, between):
        super().__init__()
        self.fc1, self.lif1, self.fc2, self.lif2 = linear(6, 4), neurons(4), linear(4, 3), neurons(3)
        self.between = between

    def forward(self, x):
        return self.lif2(self.fc2(self.between(self.lif1(self.fc1(x)))))


CUTS = [lambda x: x.view(x.shape), lambda x: 2 * x, lambda x: x.add_(1)]


class TestSnnTorch:
    @pytest.fixture(autouse=True)
    def framework(self):
        self.snn = pytest.importorskip("snntorch")
        self.export = pytest.importorskip("snntorch.export_nir").export_to_nir

    def leaky(self, size):
        return self.snn.Leaky(beta=torch.full((size,), 0.9), threshold=torch.ones(size), init_hidden=True)

    def to_nir(self, net, sample):
        return self.export(net, sample, ignore_dims=[0])

    def write(self, descriptor, net, data, **options):
        snnmap.write_nir(descriptor, net, self.to_nir, data[0], lambda: [net(step) for step in data], **options)

    @pytest.mark.parametrize("batch", [(), (5,)])
    def test_the_plugin_has_the_models_counts_and_rates(self, plugin, descriptor, batch):
        net, data = nn.Sequential(linear(6, 4), self.leaky(4), linear(4, 3), self.leaky(3)), spikes(20, *batch, 6)
        seen = {1: [], 3: []}
        for at, kept in seen.items():
            net[at].register_forward_hook(lambda _, __, result, kept=kept: kept.append(result))
        self.write(descriptor, net, data, batched=bool(batch))
        assert populations(plugin, descriptor) == {
            "input": counted(6, 0, data),
            "1": counted(4, 24, torch.stack(seen[1][-20:])),
            "3": counted(3, 12, torch.stack(seen[3][-20:])),
        }

    @pytest.mark.parametrize("between", CUTS)
    def test_a_cut_graph_is_refused(self, descriptor, between):
        with pytest.raises(ValueError, match=r"lost .*'fc2'"):
            self.write(descriptor, Chain(self.leaky, between), spikes(20, 5, 6))
        assert not list(descriptor.parent.iterdir())

    def test_a_buffer_that_is_filled_again_keeps_its_earlier_steps(self, plugin, descriptor):
        net, data, buffer = Chain(self.leaky, lambda x: x), spikes(20, 5, 6), torch.zeros(5, 6)
        data[-1] = 0
        snnmap.write_nir(descriptor, net, self.to_nir, data[0], lambda: [net(buffer.copy_(step)) for step in data])
        assert populations(plugin, descriptor)["input"] == counted(6, 0, data)

    def test_a_recurrent_layer_has_its_synapses_and_rates(self, plugin, descriptor):
        recurrent = self.snn.RSynaptic(
            alpha=torch.full((4,), 0.5),
            beta=torch.full((4,), 0.9),
            threshold=torch.ones(4),
            linear_features=4,
            init_hidden=True,
        )
        net, data, seen = nn.Sequential(linear(6, 4), recurrent, linear(4, 3), self.leaky(3)), spikes(20, 5, 6), []
        recurrent.register_forward_hook(lambda _, __, result: seen.append(result))
        self.write(descriptor, net, data)
        assert populations(plugin, descriptor)["1.lif"] == counted(4, 24 + 16, torch.stack(seen[-20:]))

    def test_a_run_that_fails_leaves_no_hook_and_no_file(self, descriptor):
        net = Chain(self.leaky, lambda x: x)
        with pytest.raises(RuntimeError, match="shapes"):
            snnmap.write_nir(descriptor, net, self.to_nir, spikes(5, 6), lambda: net(spikes(5, 7)))
        assert not any(layer._forward_hooks or layer._forward_pre_hooks for layer in net.modules())
        assert not list(descriptor.parent.iterdir())

    def test_an_input_of_currents_gets_a_warning_and_no_recording(self, descriptor):
        with pytest.warns(snnmap.SnnMapWarning, match="'input' has negative values"):
            self.write(descriptor, Chain(self.leaky, lambda x: x), torch.randn(20, 5, 6))
        assert "input:" not in descriptor.read_text()


class TestSinabs:
    @pytest.fixture(autouse=True)
    def framework(self):
        self.to_nir = pytest.importorskip("sinabs").to_nir
        self.layers = pytest.importorskip("sinabs.layers")

    def test_a_dense_model_has_its_counts_and_rates(self, plugin, descriptor):
        net, data = Chain(lambda _: self.layers.IAF(), lambda x: x), spikes(5, 20, 6)
        seen = {}
        for layer in (net.lif1, net.lif2):
            layer.register_forward_hook(lambda layer, _, result: seen.update({layer: result}))
        snnmap.write_nir(descriptor, net, self.to_nir, data[:, :1], lambda: net(data))
        assert populations(plugin, descriptor) == {
            "input": counted(6, 0, data),
            "lif1": counted(4, 24, seen[net.lif1]),
            "lif2": counted(3, 12, seen[net.lif2]),
        }

    def test_a_convolutional_model_has_its_counts_and_rates(self, plugin, descriptor):
        net = nn.Sequential(
            excitatory(nn.Conv2d(2, 3, 3, bias=False)),
            self.layers.IAFSqueeze(batch_size=2),
            self.layers.SumPool2d(2),
            nn.Flatten(),
            linear(27, 5),
            self.layers.IAFSqueeze(batch_size=2),
        )
        data, seen = spikes(2 * 10, 2, 8, 8), {}
        for at in (1, 5):
            net[at].register_forward_hook(lambda _, __, result, at=at: seen.update({at: result}))
        snnmap.write_nir(descriptor, net, self.to_nir, data[:2], lambda: net(data))
        assert populations(plugin, descriptor) == {
            "input": counted(128, 0, data),
            "1": counted(108, 108 * 18, seen[1]),
            "5": counted(5, 5 * 108, seen[5]),
        }

    @pytest.mark.parametrize("between", CUTS)
    def test_a_cut_graph_is_refused(self, descriptor, between):
        net, data = Chain(lambda _: self.layers.IAF(), between), spikes(5, 20, 6)
        with pytest.raises(ValueError, match=r"lost .*'fc2'"):
            snnmap.write_nir(descriptor, net, self.to_nir, data[:, :1], lambda: net(data))
        assert not list(descriptor.parent.iterdir())

    def test_nested_layers_are_recorded(self, plugin, descriptor):
        net = nn.Sequential(nn.Sequential(linear(6, 4), self.layers.IAF()), linear(4, 2), self.layers.IAF())
        data, seen = spikes(5, 20, 6), []
        net[0][1].register_forward_hook(lambda _, __, result: seen.append(result))
        snnmap.write_nir(descriptor, net, self.to_nir, data[:, :1], lambda: net(data))
        found = {name.replace(".", "_"): figures for name, figures in populations(plugin, descriptor).items()}
        assert found["0_1"] == counted(4, 24, seen[-1])

    def test_a_run_that_calls_nothing_is_refused(self, descriptor):
        net = Chain(lambda _: self.layers.IAF(), lambda x: x)
        with pytest.raises(ValueError, match="sent nothing through 'input'"):
            snnmap.write_nir(descriptor, net, self.to_nir, spikes(5, 1, 6), lambda: None)
