"""From a result to Nengo. Neither Debian nor conda-forge has Nengo, so tests that need it run only where it is."""

import importlib.util
import itertools

import numpy as np
import pytest
import scipy.sparse

import snnmap
from conftest import Plugin

needs_nengo = pytest.mark.skipif(not importlib.util.find_spec("nengo_loihi"), reason="nengo-loihi is not on the path")

# The host pads the first layer, the second leaves a row and a column over, and the third needs zeros around its kernel.
NETWORK = """
input: [10, 10, 2]
layers:
  - conv: {filters: 3, kernel: 3, padding: 2}
  - conv: {filters: 4, kernel: 3, stride: 2}
  - conv: {filters: 2, kernel: 2, padding: same}
  - pool: {size: 2}
  - dense: {units: 5}
rates: {default: 0.1}
"""
SIZES = {"input": 200, "conv1": 432, "conv2": 100, "conv3": 50, "pool1": 8, "dense1": 5}


def convolution(kernel, side, stride, before, outputs, transposed=False):
    """The matrix of a kernel over a square image with its channels last, pair by pair."""
    taps, _, channels, filters = kernel.shape
    matrix = np.zeros((outputs, outputs, filters, side, side, channels))
    for to_y, to_x, y, x in itertools.product(range(outputs), range(outputs), range(side), range(side)):
        tap = [before + (to - at * stride if transposed else at - to * stride) for to, at in ((to_y, y), (to_x, x))]
        if min(tap) >= 0 and max(tap) < taps:
            matrix[to_y, to_x, :, y, x] = kernel[tap[0], tap[1]].T
    return matrix.reshape(outputs * outputs * filters, -1)


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    folder = tmp_path_factory.mktemp("nengo")
    (folder / "net.snn.yaml").write_text(NETWORK)
    (folder / "small.target.yaml").write_text("extends: nengo-loihi\ncore: {neurons: 128}\n")
    return Plugin(folder).map("net.snn.yaml", "small.target.yaml", objective="coresUsed")


@pytest.fixture
def rows(result):
    return {row["to"]: row for row in snnmap.read_table(result, "connections")}


@pytest.fixture
def weights():
    normal = np.random.default_rng(1).normal
    return {
        ("input", "conv1"): convolution(normal(size=(3, 3, 2, 3)), 10, 1, 2, 12),
        ("conv1", "conv2"): convolution(normal(size=(3, 3, 3, 4)), 12, 2, 0, 5),
        ("conv2", "conv3"): convolution(normal(size=(2, 2, 4, 2)), 5, 1, 0, 5),
        ("conv3", "pool1"): convolution(np.tile(np.eye(2) / 4, (2, 2, 1, 1)), 5, 2, 0, 2),
        ("pool1", "dense1"): normal(size=(5, 8)),
    }


def as_matrix(row, built, sources):
    """What Nengo makes of a row's kernel, stride and padding."""
    values = built.values.toarray() if scipy.sparse.issparse(built.values) else built.values
    if row["form"] == "convolution":
        side, stride = (int(row[column].split("x")[0]) for column in ("input", "stride"))
        outputs = (side - (1 if row["padding"] == "same" else len(values))) // stride + 1
        values = convolution(values, side, stride, max(0, (outputs - 1) * stride + len(values) - side) // 2, outputs)
    assert values[:, -1].any() or built.sources[-1] < 0, "a board's allocator fails on a last axon that is unused"
    return values @ (built.sources[:, None] == np.arange(sources))


@pytest.mark.parametrize(
    "given",
    [np.asarray, scipy.sparse.coo_matrix, lambda matrix: lambda samples: samples @ matrix.T + 3],
    ids=["dense", "sparse", "function with a bias"],
)
def test_each_connection_does_what_the_model_does(rows, weights, given):
    assert [row["form"] for row in rows.values()] == ["convolution"] * 3 + ["sparse", "dense"]
    assert [rows[name]["input"] for name in ("conv1", "conv2")] == ["14x14x2", "11x11x3"]
    for (source, target), matrix in weights.items():
        built = snnmap.nengo_weights(rows[target], given(matrix), SIZES[source], SIZES[target])
        np.testing.assert_allclose(as_matrix(rows[target], built, SIZES[source]), matrix, atol=1e-12)


def test_a_transposed_kernel_gets_its_zeros_with_the_channels_first():
    columns = "from,to,form,kernel,stride,padding,channels,input,output,before,taken,start,steps,margin"
    cells = "a,b,transposed,5x5,2x2,same,first,2x3x3,4x6x6,2x2,2x3x3,0,9x3x1,0x0"
    kernel = np.random.default_rng(2).normal(size=(4, 4, 2, 4))
    matrix = convolution(kernel, 3, 2, 1, 6, transposed=True).reshape(36, 4, 9, 2).transpose(1, 0, 3, 2)
    built = snnmap.nengo_weights(dict(zip(columns.split(","), cells.split(","))), matrix.reshape(144, 18), 18, 144)
    np.testing.assert_array_equal(built.values, np.pad(kernel, [(1, 0), (1, 0), (0, 0), (0, 0)]))
    np.testing.assert_array_equal(built.sources, np.arange(18))


def test_weights_of_another_model_are_refused(rows, weights):
    kernel, pooling = weights["conv1", "conv2"], weights["conv3", "pool1"]
    uneven = kernel.copy()
    uneven[-1] *= 2
    for source, target, given, phrase in [
        ("conv1", "conv2", kernel.T, r"Give a matrix of \(100, 432\)"),
        ("conv1", "conv2", uneven, "from 'conv1' to 'conv2' are not the convolution"),
        ("conv1", "conv2", lambda samples: samples, "the target has 100 neurons"),
        ("conv2", "conv2", kernel[:, :100], "its ensembles have 100 and 100 neurons"),
        ("conv3", "pool1", pooling + 1, "400 weights from 'conv3' to 'pool1', and the result counts 32"),
        ("conv3", "pool1", lambda samples: (samples[:, None] * pooling).max(axis=2), "is not linear"),
    ]:
        with pytest.raises(ValueError, match=phrase):
            snnmap.nengo_weights(rows[target], given, SIZES[source], SIZES[target])


def ensemble(size, label=None, bias=0):
    import nengo

    neurons = nengo.SpikingRectifiedLinear()
    return nengo.Ensemble(size, 1, neuron_type=neurons, gain=np.ones(size), bias=np.full(size, bias), label=label)


def network_of(result, weights):
    """Each ensemble is in a subnetwork, and two that stay on the host have no label."""
    import nengo

    with nengo.Network(seed=1) as network:
        ensembles = {}
        for name, size in SIZES.items():
            with nengo.Network():
                ensembles[name] = ensemble(size, bias=300) if name == "input" else ensemble(size, name)
        ensemble(3)
        connections = snnmap.connect_nengo(result, ensembles, weights, synapse=None)
    return network, ensembles, connections


@needs_nengo
def test_nengo_loihi_has_the_results_cores(result, weights):
    import nengo_loihi

    network, _, _ = network_of(result, weights)
    assert snnmap.set_nengo_blocks(result, network) == 1
    with nengo_loihi.Simulator(network, target="sim") as sim:
        assert snnmap.check_nengo_board(sim.model) == 1
    loads = [[used for used, _ in block.utilization().values()] for block in sim.model.blocks]
    cores = snnmap.read_table(result, "cores")
    counted = [[*(int(row[key]) for key in ("neurons", "axons", "outbound")), 64 * int(row["words"])] for row in cores]
    assert len(loads) == 8
    assert sorted(loads) == sorted(counted)


@needs_nengo
def test_the_host_pads_an_image_without_losing_or_delaying_a_spike(result, weights):
    import nengo

    network, ensembles, connections = network_of(result, weights)
    with network:
        plain, padded = nengo.Probe(ensembles["input"].neurons), nengo.Probe(connections["input", "conv1"].pre)
    with nengo.Simulator(network, progress_bar=False) as sim:
        sim.run_steps(200)
    assert sim.data[plain].any()
    wanted = np.pad(sim.data[plain].reshape(-1, 10, 10, 2), [(0, 0), (2, 2), (2, 2), (0, 0)])
    np.testing.assert_array_equal(sim.data[padded], wanted.reshape(200, -1))


@needs_nengo
def test_a_network_that_is_not_the_results_is_refused(result, weights):
    network, ensembles, _ = network_of(result, weights)
    with pytest.raises(ValueError, match="no ensemble for 'conv1', 'conv2'"):
        snnmap.connect_nengo(result, {"input": ensembles["input"]}, weights)
    with pytest.raises(ValueError, match=r"no weights: \[\('input', 'conv1'\)"):
        snnmap.connect_nengo(result, ensembles, {})
    with pytest.raises(ValueError, match="from 'input' to 'dense1', and the result counts 0"):
        snnmap.connect_nengo(result, ensembles, {**weights, ("input", "dense1"): np.ones((5, 200))})
    with pytest.raises(ValueError, match="'conv2' has 50 neurons, and 5x5x4"):
        snnmap.set_nengo_blocks(result, network, {**ensembles, "conv2": ensembles["conv3"]})
    ensembles["conv2"].label = "conv1"
    with pytest.raises(ValueError, match="2 ensembles for 'conv1'"):
        snnmap.set_nengo_blocks(result, network)


@needs_nengo
@pytest.mark.filterwarnings("ignore:Lost")
@pytest.mark.parametrize("count", [15, 16])
def test_a_core_takes_15_synapse_formats(count):
    import nengo
    import nengo_loihi

    with nengo.Network() as network:
        source, target = ensemble(100), ensemble(100)
        # A format is an exponent of the weights, a width of the indices, and whether weights are shared.
        for scale, kind in itertools.islice(itertools.product(0.4 / 2.0 ** np.arange(6), range(3)), count):
            shared = nengo.Convolution(1, (10, 10, 1), (1, 1), init=np.full((1, 1, 1, 1), scale))
            sparse = nengo.Sparse((100, 100), [(0, 99)], init=[scale])
            nengo.Connection(source.neurons, target.neurons, transform=[shared, sparse, scale * np.eye(100)][kind])
    with nengo_loihi.Simulator(network, target="sim") as sim:
        if count == 15:
            assert snnmap.check_nengo_board(sim.model) == 1
        else:
            with pytest.raises(ValueError, match="has 16 synapse formats"):
                snnmap.check_nengo_board(sim.model)
