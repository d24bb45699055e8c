package io.github.snnmap.chip.spinnaker;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.CoreTiming;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.CoreLoads;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.RateDoubts;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.search.BlockRules;
import io.github.snnmap.search.Search;
import io.github.snnmap.search.SearchTask;
import io.github.snnmap.text.Units;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The toolchain of {@code counting: spinnaker}. A block is a run of a population's neurons, in their flat order. */
public final class Spynnaker extends BlockRules {
    private static final double NANOSECONDS = 1e9;

    private final boolean hasSources;

    public Spynnaker(Target target) {
        hasSources = target.rules().hasSources();
    }

    /** The least {@code time_scale_factor} under which a tick lasts so many ns. */
    static long timeScaleFactor(Network network, double time) {
        return Math.max(1, (long) Math.ceil(time / tick(network)));
    }

    /** In ns. */
    static double tick(Network network) {
        return Math.max(1, Math.rint(NANOSECONDS * network.activity().timeStep()));
    }

    boolean isSource(Network network, Population population) {
        return hasSources && network.hearsNothing(population);
    }

    @Override
    public Search search(SearchTask task) {
        return new RunSearch(task, this);
    }

    @Override
    public Network asLoaded(Network network) {
        return network.flattened();
    }

    @Override
    public CoreTiming timing() {
        return CoreTiming.IN_TURN;
    }

    @Override
    public boolean runsInRealTime() {
        return true;
    }

    @Override
    public List<String> irregularities(Network network, int[] coreOfNeuron, int cores, IntFunction<String> name) {
        List<String> found = super.irregularities(network, coreOfNeuron, cores, name);
        return found.isEmpty() ? Sdram.overlongRows(network, runs(network, coreOfNeuron)) : found;
    }

    @Override
    public CoreLoads count(Network network, int[] coreOfNeuron, int cores) {
        CoreLoads loads = super.count(network, coreOfNeuron, cores);
        List<Population> populations = network.populations();
        int[] runs = runs(network, coreOfNeuron);
        int[][] longestRows = longestRows(network, coreOfNeuron, cores);
        for (int index = 0; index < runs.length; index++) {
            Population population = populations.get(index);
            boolean isSource = isSource(network, population);
            long bytes = Sdram.ofNeurons(network, index, runs, longestRows[index]);
            for (int first = population.first(); first < population.end(); first += runs[index]) {
                loads.of(Resource.SDRAM)[coreOfNeuron[first]] =
                        isSource ? Sdram.ofSources(Math.min(runs[index], population.end() - first)) : bytes;
            }
        }
        return loads;
    }

    /** Each population's neurons a core, in an assignment that is in runs. */
    static int[] runs(Network network, int[] coreOfNeuron) {
        return IntStream.range(0, network.populations().size())
                .map(index -> Cut.ofFirstBlock(network, index, coreOfNeuron).volume())
                .toArray();
    }

    /** By the population that has the synapses, and then by the one that sends. */
    private static int[][] longestRows(Network network, int[] coreOfNeuron, int cores) {
        int populations = network.populations().size();
        int[][] longest = new int[populations][populations];
        int[][] ofCore = new int[cores][];
        for (int neuron = 0; neuron < coreOfNeuron.length; neuron++) {
            ofCore[coreOfNeuron[neuron]] = longest[network.populationIndexOf(neuron)];
        }
        Synapses synapses = network.synapses();
        IntLists axons = synapses.setAxons();
        synapses.tally(coreOfNeuron, cores, (set, reached, counts, size) -> {
            for (int at = axons.start(set), done = -1; at < axons.end(set); at++) {
                int from = network.populationIndexOf(synapses.source(axons.item(at)));
                for (int i = 0; from != done && i < size; i++) {
                    ofCore[reached[i]][from] = Math.max(ofCore[reached[i]][from], counts[i]);
                }
                done = from;
            }
        });
        return longest;
    }

    @Override
    public IntFunction<CoreLimits> limitsByContents(Network network, int[] coreOfNeuron, IntFunction<CoreLimits> own) {
        BitSet ofSources = new BitSet();
        network.populations().stream()
                .filter(population -> isSource(network, population))
                .flatMapToInt(Population::neurons)
                .forEach(neuron -> ofSources.set(coreOfNeuron[neuron]));
        return core -> Sdram.usable(ofSources.get(core) ? own.apply(core).ofSources() : own.apply(core));
    }

    @Override
    public List<String> describe(Metrics mapped) {
        Network network = mapped.mapping().network();
        List<String> lines = new ArrayList<>();
        if (mapped.target().work() != null && !RateDoubts.restsOnAssumptions(network)) {
            double worst = mapped.get(Metric.WORST_STEP_TIME);
            lines.add("The worst tick takes " + Units.time(worst) + ", so steps of " + Units.time(tick(network))
                    + " need a time_scale_factor of " + Words.count(timeScaleFactor(network, worst)) + ".");
        }
        lines.add(
                "Times are estimates, from a model that has not been checked on a board. Recording, plasticity and long delays are not counted.");
        return lines;
    }

    @Override
    public Optional<String> noteOnPlacement() {
        return Optional.of(
                "sPyNNaker places the cores and routes their spikes itself, so no mesh is drawn. Positions and the metrics of traffic are"
                        + " those of chips that are filled in the order of the populations.");
    }

    @Override
    public String remedy() {
        return "Choose other runs, or leave that to map-snn";
    }
}
