"""On a virtual board. Neither Debian nor conda-forge has sPyNNaker, so these tests run only where it is installed."""

from collections import Counter

import numpy as np
import pytest

import snnmap

expects_warnings = pytest.mark.filterwarnings("ignore::snnmap.SnnMapWarning")


@pytest.fixture
def sim(tmp_path, monkeypatch):
    """No configuration is in reach but that of a virtual board."""
    for variable in ("HOME", "XDG_CONFIG_HOME", "XDG_CONFIG_DIRS"):
        monkeypatch.setenv(variable, str(tmp_path))
    monkeypatch.chdir(tmp_path)
    (tmp_path / ".spynnaker.cfg").write_text("[Machine]\nvirtual_board = True\nversion = 5\nwidth = 8\nheight = 8\n")
    sim = pytest.importorskip("spynnaker.pyNN")
    sim.setup(timestep=1.0)
    yield sim
    sim.end()


@expects_warnings
@pytest.mark.parametrize("exact", [False, True])
def test_the_plugin_reads_the_synapses_that_the_toolchain_makes(sim, plugin, descriptor, exact):
    rng = np.random.default_rng(28)
    connectors = [
        sim.AllToAllConnector(),
        sim.OneToOneConnector(),
        sim.FromListConnector(sorted(rng.integers(0, 16, (30, 2)).tolist())),
        sim.ArrayConnector(rng.random((16, 16)) < 0.3),
        sim.KernelConnector((4, 4), (4, 4), (3, 3)),
        sim.IndexBasedProbabilityConnector("i < j"),
    ]
    if exact:
        connectors.append(sim.FixedProbabilityConnector(0.3))
    chain = [sim.Population(16, sim.IF_curr_exp()) for _ in range(len(connectors) + 1)]
    projections = [sim.Projection(*ends, sim.StaticSynapse(0.1, 1)) for ends in zip(chain, chain[1:], connectors)]
    with pytest.raises(ValueError, match=r"only when it runs. Export after sim.run\(1\)"):
        snnmap.write_pynn(descriptor, default_rate=1, exact=exact)

    sim.run(1)
    snnmap.write_pynn(descriptor, default_rate=1, exact=exact)
    assert plugin.synapses(descriptor)[0] == {
        (16 * at + int(source), 16 * (at + 1) + int(target))
        for at, projection in enumerate(projections)
        for source, target, _ in projection.get("weight", "list")
    }


def test_a_script_gets_the_cores_of_its_result(sim, plugin, descriptor):
    drive = sim.Population(600, sim.SpikeSourcePoisson(rate=40), label="007")
    exc, inh = (sim.Population(size, sim.IF_curr_exp(), label="cells") for size in (1000, 300))
    sim.Projection(drive, exc, sim.FixedProbabilityConnector(0.3))
    sim.Projection(exc, inh, sim.FixedNumberPreConnector(400))
    sim.Projection(inh, exc, sim.FixedNumberPostConnector(300))
    sim.Projection(exc, exc, sim.FixedTotalNumberConnector(200_000))
    snnmap.write_pynn(descriptor, default_rate=100)
    folder = plugin.map(descriptor, "spinnaker")

    assert min(snnmap.set_neurons_per_core(folder).values()) < 200
    sim.run(1)
    theirs = [
        core.sdram_required.get_total_sdram(1) for each in (drive, exc, inh) for core in each._vertex.machine_vertices
    ]
    assert snnmap.read_frame(folder, "cores")["sdram"].sum() == pytest.approx(sum(theirs), rel=0.05)
    cores = {each.label: len(each._vertex.machine_vertices) for each in (drive, exc, inh)}
    assert cores == {row["population"]: int(row["cores"]) for row in snnmap.read_table(folder, "blocks")}


@expects_warnings
def test_only_neurons_with_a_recorder_count(sim, plugin, descriptor, monkeypatch):
    cells = sim.Population(4, sim.IF_curr_exp(), label="cells")
    cells[1:3].record("spikes")
    sim.Projection(cells, cells, sim.AllToAllConnector())
    sim.run(100)
    with pytest.raises(ValueError, match="A virtual board records nothing"):
        snnmap.write_pynn(descriptor)

    block = cells.get_data("spikes")
    empty = block.segments[0].spiketrains
    block.segments[0].spiketrains = [
        type(train)(times, t_stop=100, units="ms", **train.annotations)
        for train, times in zip(empty, [[], [10, 20], [], []])
    ]
    monkeypatch.setattr(type(cells), "get_data", lambda *_: block)
    snnmap.write_pynn(descriptor)
    assert plugin.synapses(descriptor)[1] == {0: 10, 1: 20, 2: 0, 3: 10}


def test_what_is_not_counted_gets_a_warning(sim, descriptor):
    source = sim.Population(4, sim.extra_models.SpikeSourcePoissonVariable(rates=[3, 8], starts=[0, 10]), label="in")
    a, b, _left_out = (sim.Population(4, sim.IF_curr_exp(), label=label) for label in "abc")
    learning = sim.STDPMechanism(sim.SpikePairRule(), sim.AdditiveWeightDependence(), weight=0.1, delay=1)
    sim.Projection(source, a, sim.AllToAllConnector(), learning)
    sim.Projection(a[1:3], b, sim.AllToAllConnector(), sim.StaticSynapse(0.1, 40))
    sim.Projection(b, b, sim.FromListConnector([(1, 0), (0, 1)]))
    with pytest.warns(snnmap.SnnMapWarning) as caught:
        snnmap.write_pynn(descriptor, [source, a, b], default_rate=1)
    topics = ["3 of the script's 4 populations", "plasticity", "40 ticks", "sort its list", "highest rate"]
    assert Counter(topic for each in caught for topic in topics if topic in str(each.message)) == Counter(topics)
    assert "in: 8.0" in descriptor.read_text()


def test_a_list_between_views_is_refused(sim, descriptor):
    cells = sim.Population(4, sim.IF_curr_exp())
    sim.Projection(cells[2:], cells, sim.FromListConnector([(0, 1)]))
    with pytest.raises(ValueError, match="ignores where a view starts"):
        snnmap.write_pynn(descriptor, default_rate=1)
