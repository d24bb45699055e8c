"""On PyNN's mock back end, which makes real synapses and no real spikes."""

from collections import Counter
from types import SimpleNamespace

import numpy as np
import pyNN.mock as sim
import pytest
from pyNN.connectors import IndexBasedExpression
from pyNN.random import NumpyRNG, RandomDistribution

import snnmap

expects_warnings = pytest.mark.filterwarnings("ignore::snnmap.SnnMapWarning")


@pytest.fixture(autouse=True)
def simulation():
    sim.setup(timestep=1.0)


@pytest.fixture
def fire(monkeypatch):
    """Lets a test say what the back end has recorded: a list of times for each neuron of a population."""
    spikes = {}
    monkeypatch.setattr(sim.simulator, "name", "Real")
    monkeypatch.setattr(
        sim.recording.Recorder,
        "_get_spiketimes",
        lambda _, ids, clear=False: {int(each): np.array(spikes[each], float) for each in ids},
    )
    return lambda population, trains: spikes.update(zip(map(int, population.all_cells), trains))


def neurons(size, label=None):
    return sim.Population(size, sim.IF_curr_exp(), label=label)


def source(size, label="source", **parameters):
    return sim.Population(size, sim.SpikeSourcePoisson(**{"rate": 10, **parameters}), label=label)


def join(pre, post, connector=None, synapse=None):
    synapse = synapse or sim.StaticSynapse(weight=0.1, delay=1.0)
    return sim.Projection(pre, post, connector or sim.AllToAllConnector(), synapse, receptor_type="excitatory")


def pairs_of(projections, first):
    """By the cells' ids, which count through the populations."""
    return {
        (int(each.pre.all_cells[c.presynaptic_index]) - first, int(each.post.all_cells[c.postsynaptic_index]) - first)
        for each in projections
        for c in each.connections
    }


def random_group(rng, populations):
    one, other = (populations[index] for index in rng.permutation(len(populations))[:2])
    first = int(rng.integers(1, one.size - 3))
    scattered = one[np.sort(rng.permutation(one.size)[:5])]
    return [one, one[first:], one[first:][1:3], one[::3], scattered, one + other, one[:first] + other][rng.integers(7)]


@expects_warnings
@pytest.mark.parametrize("exact", [False, True])
def test_the_plugin_reads_the_synapses_of_views_and_assemblies(plugin, descriptor, exact):
    rng = np.random.default_rng(28)
    populations = [neurons(int(size)) for size in rng.integers(8, 30, 40)]
    projections = [join(populations[0], populations[-1])]
    for _ in range(80):
        pre = random_group(rng, populations)
        post = pre if rng.random() < 0.2 else random_group(rng, populations)
        connectors = [
            sim.AllToAllConnector(),
            sim.AllToAllConnector(allow_self_connections=False),
            sim.OneToOneConnector(),
            sim.FromListConnector(rng.integers(0, (pre.size, post.size), (12, 2))),
            sim.ArrayConnector(rng.random((pre.size, post.size)) < 0.5),
        ]
        if exact:
            connectors += [sim.FixedProbabilityConnector(0.3), sim.FixedNumberPreConnector(2)]
        projections.append(join(pre, post, connectors[rng.integers(len(connectors))]))

    snnmap.write_pynn(descriptor, populations[::-1], projections, default_rate=1, exact=exact)
    assert ("Range" in descriptor.read_text()) != exact
    assert plugin.synapses(descriptor)[0] == pairs_of(projections, int(populations[0].first_id))


def test_random_connectors_become_rules_with_their_counts(plugin, descriptor):
    pre, a, b, c, d = populations = [source(200), *(neurons(100, label) for label in "abcd")]
    projections = [
        join(pre[50:150], a, sim.FixedNumberPreConnector(7)),
        join(pre, b[10:60], sim.FixedNumberPostConnector(5)),
        join(pre, c, sim.FixedTotalNumberConnector(3000)),
        join(pre[:100] + a, d, sim.FixedProbabilityConnector(0.25)),
    ]
    snnmap.write_pynn(descriptor, populations, projections, default_rate=1)
    assert "file:" not in descriptor.read_text()

    pairs, _ = plugin.synapses(descriptor)
    into_a, into_b, into_c, into_d = ([pair for pair in pairs if pair[1] // 100 == at] for at in (2, 3, 4, 5))
    assert Counter(target for _, target in into_a) == dict.fromkeys(range(200, 300), 7)
    assert {sender for sender, _ in into_a} <= set(range(50, 150))
    assert Counter(sender for sender, _ in into_b) == dict.fromkeys(range(200), 5)
    assert {target for _, target in into_b} == set(range(310, 360))
    assert len(into_c) == pytest.approx(3000, abs=200)
    assert len(into_d) == pytest.approx(5000, abs=250)
    assert {sender for sender, _ in into_d} == {*range(100), *range(200, 300)}


def test_a_rule_is_written_without_asking_for_its_synapses(descriptor, monkeypatch):
    monkeypatch.setattr(sim.FixedTotalNumberConnector, "connect", lambda *_: None)
    monkeypatch.setattr(sim.Projection, "get", None)
    layer = neurons(20_000, "layer")
    delay = RandomDistribution("normal_clipped", mu=1.5, sigma=0.75, low=1, high=20)
    projection = join(layer, layer, sim.FixedTotalNumberConnector(10**8), sim.StaticSynapse(weight=0.1, delay=delay))
    snnmap.write_pynn(descriptor, layer, projection, default_rate=1)
    assert "- {from: layer, to: layer, probability: 0.25, redrawn: true}\n" in descriptor.read_text()


class Band(IndexBasedExpression):
    def __call__(self, i, j):
        return 0.4 * (abs(i - j) < 3)


@pytest.mark.parametrize(
    ("connector", "exact", "ending"),
    [
        (sim.OneToOneConnector(), False, "connect: one-to-one}"),
        (sim.FromListConnector([(0, 1)]), False, "layout: edges}"),
        (sim.AllToAllConnector(), False, "connect: all-to-all, redrawn: true}"),
        (sim.AllToAllConnector(), True, "layout: edges, redrawn: 1.0}"),
        (sim.FixedProbabilityConnector(0.3), True, "layout: edges, redrawn: 0.3}"),
        (sim.FixedNumberPostConnector(4), False, "fanOut: 4, redrawn: true}"),
        (sim.FixedNumberPostConnector(4), True, "layout: edges, redrawn: 0.2}"),
        (sim.DistanceDependentProbabilityConnector("0.6 * exp(-d / 3)"), False, "layout: edges, redrawn: 0.6}"),
        (sim.DistanceDependentProbabilityConnector("d < 2"), False, "layout: edges, redrawn: 1.0}"),
        (sim.IndexBasedProbabilityConnector(Band()), False, "layout: edges, redrawn: 0.4}"),
        (sim.ArrayConnector(np.eye(20, dtype=bool)), False, "layout: edges, redrawn: true}"),
    ],
)
def test_a_projection_says_how_spynnaker_draws_it(descriptor, connector, exact, ending):
    a, b = source(20), neurons(20, "b")
    snnmap.write_pynn(descriptor, [a, b], [join(a, b, connector)], default_rate=1, exact=exact)
    assert f"{ending}\nrates:" in descriptor.read_text()


def test_only_a_lists_spikes_stay_away_from_cores_without_synapses(plugin, descriptor):
    drive, listed, drawn = populations = [source(10, rate=100), neurons(600, "listed"), neurons(1000, "drawn")]
    projections = [join(drive, listed, sim.FromListConnector([(0, 0)])), join(drive[:1], drawn[:1])]
    snnmap.write_pynn(descriptor, populations, projections, default_rate=1)
    # One spike a tick, to one of the three cores of 'listed' and all four of 'drawn'.
    assert snnmap.read_metrics(plugin.map(descriptor, "spinnaker"))["messages"] == pytest.approx(5)


def test_rates_come_from_recordings_then_sources_then_the_user(plugin, descriptor, fire):
    rng = np.random.default_rng(1)
    recorded, poisson = source(20, "recorded"), source(3, "poisson", rate=[1.234, 0, 1e-5])
    array = sim.Population(2, sim.SpikeSourceArray(spike_times=[[5, 90, 250, 999], []]), label="array")
    same = sim.Population(2, sim.SpikeSourceArray(spike_times=[1, 150, 280]), label="same")
    sampled, silent, given, rest = (neurons(4, label) for label in ("sampled", "silent", "given", "rest"))
    populations = [recorded, poisson, array, same, sampled, silent, given, rest]
    projections = [join(each, rest) for each in populations]
    for each in (recorded, sampled[1:3], silent):
        each.record("spikes")
    rest.record("v")
    counts = np.zeros(20)
    for length in (100, 300):
        if sim.get_current_time():
            sim.reset()
        trains = [np.sort(rng.permutation(length)[: rng.integers(1, 30)]) for _ in range(20)]
        counts += [len(train) for train in trains]
        fire(recorded, trains)
        fire(sampled, [[], [10, 20], [], []])
        fire(silent, [[]] * 4)
        sim.run(length)

    with pytest.warns(snnmap.SnnMapWarning) as caught:
        snnmap.write_pynn(
            descriptor, populations, projections, rates={"given": [1, 2, 3, 4], "poisson": 9}, default_rate=7
        )
    said = " ".join(str(each.message) for each in caught)
    assert "Only 2 of the 4 neurons of 'sampled'" in said
    assert "'poisson' has spikes or a rate of its own" in said

    expected = [*counts / 0.4, 1.234, 0, 1e-5, 12.5, 0, 10, 10, 5, 10, 0, 5, 0, 0, 0, 0, 1, 2, 3, 4, 7, 7, 7, 7]
    assert plugin.synapses(descriptor)[1] == pytest.approx(dict(enumerate(expected)))


def test_spikes_keep_their_steps(plugin, descriptor):
    sim.setup(timestep=0.1)
    steps = np.random.default_rng(2).random((30, 200)) < 0.2
    steps[0, -1] = True
    times = [np.flatnonzero(row) * 0.1 for row in steps]
    inputs, cells = sim.Population(30, sim.SpikeSourceArray(spike_times=times), label="inputs"), neurons(3, "cells")
    with pytest.warns(snnmap.SnnMapWarning, match=r"0.1 ms.*-Dsnn.budget=worstStepTime=100us"):
        snnmap.write_pynn(descriptor, [inputs, cells], [join(inputs, cells)], default_rate=0)
    energy = snnmap.read_frame(plugin.map(descriptor, "loihi"), "steps")["energy"]
    assert np.corrcoef(energy, steps.sum(axis=0))[0, 1] == pytest.approx(1)


def test_trains_marked_only_by_id_are_counted(descriptor, fire, monkeypatch):
    """As NEST's back end gives them."""
    cells = neurons(3, "cells")
    cells.record("spikes")
    ids = np.array([int(cells[2]), int(cells[0]), int(cells[2])])
    monkeypatch.setattr(sim.recording.Recorder, "_get_spiketimes", lambda *_, **__: (ids, np.array([1.0, 2, 3])))
    sim.run(10)
    snnmap.write_pynn(descriptor, [cells], [join(cells, cells)])
    assert np.load(descriptor.parent / "net.data/spikes0.npy").tolist() == [(0, 2), (2, 1), (2, 3)]


def test_the_mocks_made_up_spikes_are_no_rates(descriptor):
    cells = neurons(3, "cells")
    cells.record("spikes")
    sim.run(100)
    with pytest.warns(snnmap.SnnMapWarning, match="makes up its spikes"):
        snnmap.write_pynn(descriptor, [cells], [join(cells, cells)], default_rate=3)
    assert "cells: 3.0" in descriptor.read_text()


def as_on_spinnaker(populations, most=256):
    """Returns the dict in which each population's neurons a core will be, by its id."""
    chosen = {}
    for each in populations:
        each.set_max_atoms_per_core = lambda count, each=each: chosen.update({id(each): count})
        each.celltype.absolute_max_atoms_per_core = most
        each._vertex = SimpleNamespace(atoms_shape=(each.size,))
    return chosen


def test_any_labels_come_back_from_the_plugin(plugin, descriptor, tmp_path):
    labels = ["x", "x", "x_2", "X", None, " ", "007", "1e3", "null", "-a", "'=b", 'a: "b", #c', "a\nb", "a b", "a_b"]
    labels += ["e\u0301\u00a0\U0001f9e0", "file", "default", "<<", "L2/3"]
    populations = [neurons(3 + at, label) for at, label in enumerate(labels)]
    projections = [join(each, each) for each in populations]
    with pytest.warns(snnmap.SnnMapWarning, match="labelled 'x' is called 'x_3'"):
        snnmap.write_pynn(descriptor, populations, projections, default_rate=1)
    (tmp_path / "runs.target.yaml").write_text("extends: loihi\ncore: {neurons: 8, holds: block}")
    folder = plugin.map(descriptor, "runs.target.yaml")

    chosen = as_on_spinnaker(populations)
    returned = snnmap.set_neurons_per_core(folder, populations[::-1])
    blocks = {int(row["shape"]): int(row["block"]) for row in snnmap.read_table(folder, "blocks")}
    assert chosen == {id(each): blocks[each.size] for each in populations}
    assert list(returned)[:4] == ["x", "x_3", "x_2", "X"]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("a,10,5,2", "is of the populations 'a', and the script has 'a', 'b'"),
        ("a,10,5,2 b,20,5,4 c,1,1,1", "is of the populations 'a', 'b', 'c'"),
        ("a,10,5,2 b,20,5,4 a,10,10,1", "one row for each population"),
        ("", "one row for each population"),
        ("a,10,5,2 b,21,5,5", "'b' has 20 neurons, and 21 in"),
        ("a,10,5,2 b,4x5,2x5,2", "'b' has blocks of 2x5 in 4x5, not runs"),
    ],
)
def test_a_result_of_another_network_sets_nothing(tmp_path, rows, message):
    (tmp_path / "blocks.csv").write_text("\n".join(["population,shape,block,cores", *rows.split()]))
    named = {"a": neurons(10), "b": neurons(20)}
    chosen = as_on_spinnaker(named.values())
    with pytest.raises(ValueError, match=message):
        snnmap.set_neurons_per_core(tmp_path, named)
    assert chosen == {}


def test_a_block_over_the_models_limit_is_cut_with_a_warning(tmp_path):
    (tmp_path / "blocks.csv").write_text("population,shape,block,cores\na,600,300,2")
    cells = neurons(600, "a")
    with pytest.raises(TypeError, match="has no set_max_atoms_per_core"):
        snnmap.set_neurons_per_core(tmp_path, [cells])
    as_on_spinnaker([cells])
    with pytest.warns(snnmap.SnnMapWarning, match="at most 256 neurons of 'a' a core, not the result's 300"):
        assert snnmap.set_neurons_per_core(tmp_path, [cells]) == {"a": 256}


def delayed(delay):
    return sim.StaticSynapse(weight=0.1, delay=delay)


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda a, b: [join(a, b, synapse=sim.TsodyksMarkramSynapse(weight=0.1, delay=1.0))], "plasticity"),
        (lambda a, b: [join(a, b, synapse=delayed(33.0))], "up to 33 ticks"),
        (lambda a, b: [join(a, b, synapse=delayed(RandomDistribution("uniform", (1, 40), NumpyRNG(1))))], "40 ticks"),
        (lambda a, b: [join(a, b, synapse=delayed("40 + 0 * d"))], "up to 40 ticks"),
        (lambda a, b: [join(a, b, sim.FromListConnector([(0, 0, 0.1, 50.0)]))], "up to 50 ticks"),
        (lambda a, b: [join(a, b, sim.FromListConnector([(0, 1), (0, 1), (1, 1)]))], "a pair in 1 of its 3 synapses"),
        (lambda a, b: [join(a, b, sim.FixedNumberPreConnector(6, with_replacement=True))], "draws 6 synapses"),
        (lambda a, b: [join(a, b), join(a[1:3], b)], "not the only one between these neurons"),
        (lambda a, b: [join(a, b), join(b, b, sim.FromListConnector([]))], "from 'b' to 'b' has no synapses"),
        (lambda a, b: [join(b, b)], "'source' has no synapses"),
        (lambda a, b: [a.set(start=5.0) or join(a, b)], "'source' counts as if it fired at its highest rate"),
    ],
)
def test_what_is_not_counted_gets_a_warning(descriptor, build, message):
    populations = [source(4), neurons(5, "b")]
    with pytest.warns(snnmap.SnnMapWarning, match=message) as caught:
        snnmap.write_pynn(descriptor, populations, build(*populations), default_rate=1)
    assert [each.filename for each in caught if each.category is snnmap.SnnMapWarning] == [__file__]


def test_neurons_that_only_send_get_a_warning(descriptor):
    a, b = neurons(4, "a"), neurons(4, "b")
    with pytest.warns(snnmap.SnnMapWarning, match="'a' only sends"):
        snnmap.write_pynn(descriptor, a + b, [join(a[:2], b, synapse=delayed(32.0)), join(a[2:], b)], default_rate=1)


@pytest.mark.parametrize(
    ("change", "error", "message"),
    [
        ({"default_rate": None}, ValueError, r"no rates for 'b'. .*rates=\{'b': 10\}"),
        ({"rates": {"c": 1}}, ValueError, "'rates' has 'c', but the populations are 'source', 'b'"),
        ({"rates": {"b": [1, 2]}}, ValueError, "one for each of its 5 neurons"),
        ({"rates": {"b": -1}}, ValueError, "0 Hz or more"),
        ({"default_rate": float("nan")}, ValueError, "0 Hz or more"),
        ({"rates": 5}, TypeError, "pass 'default_rate'"),
        ({"populations": []}, ValueError, "no populations"),
        ({"populations": ["b"]}, TypeError, "got a str"),
        ({"projections": [None]}, TypeError, "got a NoneType"),
        ({"projections": None}, ValueError, "Pass them as 'projections'"),
        ({"path": "net.yaml"}, ValueError, "such as network.snn.yaml"),
    ],
)
def test_a_refusal_leaves_the_last_export(descriptor, change, error, message):
    a, b = source(4), neurons(5, "b")
    arguments = {"path": descriptor, "populations": [a, b], "default_rate": 1}
    snnmap.write_pynn(projections=[join(a, b, sim.FromListConnector([(0, 1)]))], **arguments)
    before = {file: file.read_bytes() for file in descriptor.parent.rglob("*.*") if file.is_file()}
    with pytest.raises(error, match=message):
        snnmap.write_pynn(**{**arguments, "projections": [join(a, b, sim.FromListConnector([(2, 3)]))], **change})
    assert {file: file.read_bytes() for file in descriptor.parent.rglob("*.*") if file.is_file()} == before


def test_a_population_that_was_left_out_is_refused(descriptor):
    a, b = source(4), neurons(5, "b")
    with pytest.raises(ValueError, match="joins 'source', which is not among the populations"):
        snnmap.write_pynn(descriptor, [b], [join(a, b)], default_rate=1)


def test_an_export_replaces_only_its_own_files(descriptor):
    a, b = source(4), neurons(5, "b")
    snnmap.write_pynn(descriptor, [a, b], [join(a, b)], default_rate=1, exact=True)
    notes = descriptor.parent / "net.data/notes.txt"
    notes.write_text("mine")
    snnmap.write_pynn(descriptor, [a, b], [join(a, b)], default_rate=1)
    assert list(notes.parent.iterdir()) == [notes]
    descriptor.write_text("model: mine.nir")
    with pytest.raises(FileExistsError, match="was not written by snnmap"):
        snnmap.write_pynn(descriptor, [a, b], [join(a, b)], default_rate=1)
    assert descriptor.read_text() == "model: mine.nir"
