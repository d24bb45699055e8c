package io.github.snnmap.input.recording.arrays;

import io.github.snnmap.input.recording.entry.RecordingEntry;
import io.github.snnmap.input.recording.sheet.Measurement;
import io.github.snnmap.input.recording.sheet.NeuronFinder;
import io.github.snnmap.input.recording.sheet.RateSheet;
import io.github.snnmap.input.recording.sheet.Trace;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.Words;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads what {@code nir.write_data} writes: for each node and sample, spikes on a grid of steps or as events. */
public final class NirData {
    private static final String TYPE = "__type__";
    private static final String GRAPH = "NIRGraphData";
    private static final int MAX_DEPTH = 32;
    private static final int MAX_NODES = 100_000;
    private static final long NO_EVENT = -1;
    private static final double FLOAT_SLACK = 0x1p-22;

    private final Hdf5 hdf;
    private final RecordingEntry entry;
    private final RateSheet sheet;
    private final ReadContext context;
    private final Map<String, Group> nodes = new LinkedHashMap<>();
    private int visited;

    public NirData(Hdf5 hdf, RecordingEntry entry, RateSheet sheet, ReadContext context) {
        this.hdf = hdf;
        this.entry = entry;
        this.sheet = sheet;
        this.context = context;
    }

    public static boolean isIn(Hdf5 hdf) {
        return Hdf5.attribute(hdf.root(), TYPE).filter(GRAPH::equals).isPresent();
    }

    /** The nodes that are populations; or only the one of {@code implied}. */
    public Map<Population, Measurement> read(NeuronFinder finder, @Nullable Population implied) {
        collect(hdf.root(), "", 0);
        Map<Population, List<Group>> recorded = new LinkedHashMap<>();
        nodes.forEach((name, node) -> {
            Optional<String> integrator = sheet.populationOfThreshold(Spelling.name(name));
            Optional<Population> population = finder.population(integrator.orElse(name))
                    .or(() -> Optional.ofNullable(implied).filter(only -> nodes.size() == 1));
            if (population.isEmpty() && implied == null) {
                context.warn(hdf.located(node, "this node's data did not count. " + finder.unknownPopulation(name)));
            }
            population.filter(own -> implied == null || implied.equals(own)).ifPresent(own -> {
                List<Group> candidates = recorded.computeIfAbsent(own, key -> new ArrayList<>());
                // What leaves a population is its Threshold's spikes, so that is asked before the integrator.
                candidates.add(integrator.isPresent() ? 0 : candidates.size(), node);
            });
        });
        Map<Population, Measurement> measured = new LinkedHashMap<>();
        recorded.forEach((own, candidates) -> spikesAmong(candidates)
                .ifPresent(
                        spikes -> measured.put(own, isGrid(spikes) ? readGrid(spikes, own) : readEvents(spikes, own))));
        if (measured.isEmpty()) {
            throw hdf.fault(
                    hdf.root(),
                    "it has no spikes of " + (implied == null ? "any population" : "'" + implied.name() + "'")
                            + ". Record them under the node's name, as an observable called 'spikes'.");
        }
        return measured;
    }

    private void collect(Group graph, String prefix, int depth) {
        Hdf5.findGroup(graph, "nodes").map(Hdf5::groupsIn).orElse(Map.of()).forEach((name, node) -> {
            if (++visited > MAX_NODES || depth > MAX_DEPTH) {
                throw hdf.fault(
                        node,
                        "the data pass the limit of " + Words.count(MAX_NODES) + " nodes or " + MAX_DEPTH
                                + " levels. Record fewer nodes.");
            }
            if (Hdf5.attribute(node, TYPE).filter(GRAPH::equals).isPresent()) {
                collect(node, prefix + name + ".", depth + 1);
            } else {
                nodes.put(prefix + name, node);
            }
        });
    }

    private Optional<Group> spikesAmong(List<Group> candidates) {
        Optional<Group> spikes =
                candidates.stream().flatMap(node -> spikesOf(node).stream()).findFirst();
        if (spikes.isEmpty()) {
            Group node = candidates.get(0);
            context.warn(hdf.located(
                    node,
                    "it is not clear which of the observables "
                            + observablesOf(node).keySet()
                            + " holds spikes, so none counted. If one does, call it 'spikes'."));
        }
        return spikes;
    }

    private static Map<String, Group> observablesOf(Group node) {
        return Hdf5.findGroup(node, "observables").map(Hdf5::groupsIn).orElse(Map.of());
    }

    /** Observables have free names, and may be voltages: those that can only be spikes are plain events and booleans. */
    private Optional<Group> spikesOf(Group node) {
        Map<String, Group> all = observablesOf(node);
        List<String> names = all.keySet().stream()
                .filter(name -> name.matches("(?i)spikes?|spk"))
                .toList();
        if (names.isEmpty()) {
            names = all.entrySet().stream()
                    .filter(named -> isGrid(named.getValue())
                            ? Hdf5.isBoolean(hdf.dataset(named.getValue(), "data"))
                            : Hdf5.findDataset(named.getValue(), "value").isEmpty())
                    .map(Map.Entry::getKey)
                    .toList();
        }
        return names.size() == 1 ? Optional.ofNullable(all.get(names.get(0))) : Optional.empty();
    }

    private static boolean isGrid(Group observable) {
        return Hdf5.attribute(observable, TYPE)
                .filter("TimeGriddedData"::equals)
                .isPresent();
    }

    private Measurement readGrid(Group observable, Population population) {
        Dataset data = hdf.dataset(observable, "data");
        int[] shape = data.getDimensions();
        if (shape.length != 3 || data.getSize() == 0) {
            throw hdf.fault(
                    data,
                    "expected samples, steps and neurons, and at least one of each. Write it with nir.write_data.");
        }
        requireSize(observable, shape[2], population);
        double stepMs = milliseconds(observable, "dt");
        requireDuration(observable, stepMs * shape[1]);
        long rows = (long) shape[0] * shape[1];
        Trace trace = Trace.ofRows(sheet.allowance(), rows, stepMs);
        double[] sums = new double[population.size()];
        hdf.forEachNonZero(data, (sample, step, neuron, value) -> {
            if (!(value > 0) || Double.isInfinite(value)) {
                throw hdf.fault(
                        data,
                        "the value at " + List.of(sample, step, neuron) + " is " + value
                                + ". Activity must be finite and 0 or more: record spikes, not membrane potentials.");
            }
            sums[neuron] += value;
            trace.addRow((long) sample * shape[1] + step, neuron, value);
        });
        Arrays.setAll(sums, neuron -> sums[neuron] * 1000 / ((double) rows * stepMs));
        return Measurement.of(sums, RateSheet.HERTZ, trace);
    }

    /** Each sample is a trial. An event with a value is one spike, whatever it carries. */
    private Measurement readEvents(Group observable, Population population) {
        Dataset neurons = hdf.dataset(observable, "idx");
        Dataset times = hdf.dataset(observable, "time");
        int[] shape = neurons.getDimensions();
        if (shape.length != 2 || shape[0] == 0 || !Arrays.equals(shape, times.getDimensions())) {
            throw hdf.fault(
                    observable, "'idx' and 'time' must both have a row for each sample. Write it with nir.write_data.");
        }
        requireSize(observable, number(observable, "n_neurons"), population);
        double durationMs = milliseconds(observable, "t_max");
        requireDuration(observable, durationMs);
        Trace trace = Trace.ofTimes(sheet.allowance(), durationMs);
        trace.setTrials(shape[0]);
        double[] sums = new double[population.size()];
        double scale = millisecondsInUnit();
        // A float32 may fall just short of the step that it stands for.
        double slack = times.getDataType().getSize() == Float.BYTES ? FLOAT_SLACK : 0;
        long late = 0;
        for (long first = 0, step = Hdf5.rowsPerSlice(neurons); first < shape[0] && shape[1] > 0; first += step) {
            int samples = (int) Math.min(step, shape[0] - first);
            double[] indices = hdf.numbers(neurons, first, samples);
            double[] instants = hdf.numbers(times, first, samples);
            for (int at = 0; at < indices.length; at++) {
                double index = indices[at];
                if (index < NO_EVENT || index >= sums.length || index != Math.rint(index)) {
                    throw hdf.fault(
                            neurons,
                            "it names the neuron " + index + ". Expected -1, or 0 to " + (sums.length - 1) + ".");
                }
                double ms = instants[at] * scale;
                if (index >= 0 && ms >= 0 && ms <= durationMs * (1 + slack)) {
                    sums[(int) index]++;
                    trace.addTime((int) first + at / shape[1], Math.min(durationMs, ms * (1 + slack)), (int) index);
                } else if (index >= 0) {
                    late++;
                }
            }
        }
        if (late > 0) {
            context.warn(hdf.located(
                    observable, Words.count(late, "event") + " outside 0 to t_max did not count. Check t_max."));
        }
        Arrays.setAll(sums, neuron -> sums[neuron] * 1000 / (durationMs * shape[0]));
        return Measurement.of(sums, RateSheet.HERTZ, trace);
    }

    private void requireSize(Group observable, double neurons, Population population) {
        if (neurons != population.size()) {
            throw hdf.fault(
                    observable,
                    "it has " + Words.count((long) neurons, "neuron") + ", and '" + population.name() + "' "
                            + Words.count(population.size()) + ". Check that it is a recording of this network.");
        }
    }

    private void requireDuration(Group observable, double milliseconds) {
        if (entry.durationMs()
                .filter(stated -> Math.abs(stated / milliseconds - 1) > 1e-4)
                .isPresent()) {
            throw hdf.fault(
                    observable,
                    "each sample lasts " + Numbers.rounded(milliseconds) + " ms, which is not the 'duration' given."
                            + " Remove that key; if the file's times are not in seconds, add 'timeUnit'.");
        }
    }

    private double milliseconds(Group observable, String attribute) {
        return number(observable, attribute) * millisecondsInUnit();
    }

    private double millisecondsInUnit() {
        return entry.timeUnitMs().orElse(1000.0);
    }

    private double number(Group observable, String attribute) {
        double value =
                Hdf5.attribute(observable, attribute).map(Spelling::number).orElse(Double.NaN);
        if (!(value > 0) || Double.isInfinite(value)) {
            throw hdf.fault(
                    observable,
                    "its attribute '" + attribute + "' must be a number above 0. Write it with nir.write_data.");
        }
        return value;
    }
}
