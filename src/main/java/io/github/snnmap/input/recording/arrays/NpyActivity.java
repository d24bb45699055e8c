package io.github.snnmap.input.recording.arrays;

import io.github.snnmap.input.recording.entry.RecordingEntry;
import io.github.snnmap.input.recording.sheet.Measurement;
import io.github.snnmap.input.recording.sheet.RateSheet;
import io.github.snnmap.input.recording.sheet.Trace;
import io.github.snnmap.input.syntax.array.NpyArray;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.network.Population;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Averages recorded activity over every axis that is not the population's own. */
public final class NpyActivity {
    private static final String UNIT = "spikes per time step";

    private static final int MOST_ORDERS = 24;

    private NpyActivity() {}

    /** The mean of each neuron, and the spikes of each step. Axes of neurons that the entry does not name are inferred. */
    public static Measurement read(
            Path file, Population population, RecordingEntry entry, RateSheet sheet, ReadContext context) {
        List<Integer> neuronAxes = entry.neuronAxes();
        double stepMs = entry.stepMs().orElse(Trace.IN_STEPS);
        InputFiles.refuseImpostorOrHdf5(file, "a NumPy .npy array", context);
        try (InputStream in = InputFiles.open(file)) {
            NpyArray array = new NpyArray(file, in, InputFiles.mostBytes(file));
            if (array.size() == 0) {
                throw Faults.in(
                        file,
                        "its shape " + Shapes.text(array.shape()) + " is empty. Record some steps, and save it again.");
            }
            List<Integer> axes = neuronAxes.isEmpty()
                    ? inferAxes(file, array.shape(), population)
                    : checkAxes(file, array.shape(), population, neuronAxes);
            long rows = Shapes.size(array.shape()) / population.size();
            Trace trace = Trace.ofRows(sheet.allowance(), rows, stepMs);
            Sums sums = new Sums(file, array, axes, population.size(), trace);
            array.forEach(sums);
            if (neuronAxes.isEmpty() && !axes.isEmpty() && sums.hasAmounts && mayListSpikes(array.shape())) {
                context.warn(file + ": it was taken as the activity in each step. To confirm that, add 'neuronAxes: "
                        + axes + "'; if it lists the neuron and time of each spike, add a 'duration' instead.");
            }
            boolean timed = !Double.isNaN(stepMs);
            double[] rates = Arrays.stream(sums.sums)
                    .map(sum -> timed ? sum / (double) rows * 1000 / stepMs : sum / (double) rows)
                    .toArray();
            return Measurement.of(rates, timed ? RateSheet.HERTZ : UNIT, trace);
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        }
    }

    private static boolean mayListSpikes(List<Integer> shape) {
        return shape.size() == 2 && shape.contains(2);
    }

    private static List<Integer> inferAxes(Path file, List<Integer> shape, Population population) {
        List<Integer> own = Shapes.squeezed(population.shape());
        List<Integer> axes = IntStream.range(0, shape.size())
                .filter(axis -> shape.get(axis) > 1)
                .boxed()
                .toList();
        List<List<Integer>> readings = new ArrayList<>();
        for (int from = 0; from < axes.size(); from++) {
            for (int to = from + 1; to <= axes.size(); to++) {
                List<Integer> extents =
                        axes.subList(from, to).stream().map(shape::get).toList();
                if (Shapes.size(extents) == population.size()
                        && (extents.equals(own) || extents.size() == 1 || own.size() == 1)) {
                    readings.add(axes.subList(from, to));
                }
            }
        }
        // For a flat population, a single axis of its size beats a chance product of others.
        if (own.size() == 1 && readings.stream().anyMatch(reading -> reading.size() == 1)) {
            readings.removeIf(reading -> reading.size() > 1);
        }
        if (readings.size() == 1 || population.size() == 1) {
            return population.size() == 1 ? List.of() : readings.get(0);
        }
        throw Faults.in(
                file,
                describe(shape, population)
                        + (readings.isEmpty()
                                ? otherOrders(shape, own)
                                : "Its neurons could be on axes "
                                        + readings.stream().map(String::valueOf).collect(Collectors.joining(" or "))
                                        + ". Say which, counting from 0, as in {file: ..., neuronAxes: "
                                        + readings.get(readings.size() - 1) + "}."));
    }

    /** What to do about an array that does not have the population's axes in their order. */
    private static String otherOrders(List<Integer> shape, List<Integer> own) {
        List<List<Integer>> orders = List.of(List.of());
        for (int extent : own) {
            orders = orders.stream()
                    .flatMap(order -> IntStream.range(0, shape.size())
                            .filter(axis -> shape.get(axis) == extent && !order.contains(axis))
                            .mapToObj(axis -> Shapes.joined(order, List.of(axis))))
                    .limit(MOST_ORDERS)
                    .toList();
        }
        if (orders.isEmpty()) {
            return "No axes match it, in any order. Check that this is its recording."
                    + (shape.size() == 2 ? " If it lists spikes or camera events, add a 'duration'." : "");
        }
        return orders.size() == 1
                ? "Only another order of its axes matches. If that is right, name it: {file: ..., neuronAxes: "
                        + orders.get(0) + "}."
                : "No axes match it in that order, but "
                        + orders.stream().map(String::valueOf).collect(Collectors.joining(" or "))
                        + " would. Name the axes in the population's order, counting from 0, as in {file: ..., neuronAxes: "
                        + orders.get(0) + "}.";
    }

    private static List<Integer> checkAxes(Path file, List<Integer> shape, Population population, List<Integer> given) {
        List<Integer> axes = given.stream()
                .map(axis -> axis < 0 ? axis + shape.size() : axis)
                .toList();
        if (axes.stream().allMatch(axis -> axis >= 0 && axis < shape.size())
                && Set.copyOf(axes).size() == axes.size()) {
            List<Integer> extents =
                    Shapes.squeezed(axes.stream().map(shape::get).toList());
            List<Integer> own = Shapes.squeezed(population.shape());
            if (Shapes.size(extents) == population.size() && (extents.size() != own.size() || extents.equals(own))) {
                return axes;
            }
        }
        throw Faults.in(
                file,
                describe(shape, population) + "neuronAxes " + given
                        + " does not give that. Name each of the population's axes once, in its order, counting from 0.");
    }

    private static String describe(List<Integer> shape, Population population) {
        return "the array has shape " + Shapes.text(shape) + ", and '" + population.name() + "' has "
                + Shapes.text(population.shape()) + ". ";
    }

    /** Follows the file's order like an odometer, keeping the neuron and the step that the current value belongs to. */
    private static final class Sums implements DoubleConsumer {
        final double[] sums;
        /** Whether a value is neither 0 nor 1. */
        boolean hasAmounts;

        private final Path file;
        private final int[] fastestFirst;
        private final int[] extents;
        private final int[] strides;
        private final int[] index;
        private final long[] rowStrides;
        private final Trace trace;
        private int neuron;
        private long row;

        Sums(Path file, NpyArray array, List<Integer> neuronAxes, int neurons, Trace trace) {
            this.trace = trace;
            this.file = file;
            sums = new double[neurons];
            fastestFirst = array.axesFastestFirst();
            extents = array.shape().stream().mapToInt(Integer::intValue).toArray();
            strides = new int[extents.length];
            index = new int[extents.length];
            for (int i = neuronAxes.size() - 1, stride = 1; i >= 0; i--) {
                strides[neuronAxes.get(i)] = stride;
                stride *= extents[neuronAxes.get(i)];
            }
            rowStrides = new long[extents.length];
            long stride = 1;
            for (int axis = extents.length - 1; axis >= 0; axis--) {
                if (!neuronAxes.contains(axis)) {
                    rowStrides[axis] = stride;
                    stride *= extents[axis];
                }
            }
        }

        @Override
        public void accept(double value) {
            if (!(value >= 0) || Double.isInfinite(value)) {
                throw Faults.in(
                        file,
                        "the value at " + Arrays.toString(index) + " is " + value
                                + ". Activity must be finite and 0 or more: record spikes, not membrane potentials.");
            }
            if (value > 0) {
                hasAmounts |= value != 1;
                sums[neuron] += value;
                trace.addRow(row, neuron, value);
            }
            for (int axis : fastestFirst) {
                neuron += strides[axis];
                row += rowStrides[axis];
                if (++index[axis] < extents[axis]) {
                    return;
                }
                neuron -= strides[axis] * extents[axis];
                row -= rowStrides[axis] * extents[axis];
                index[axis] = 0;
            }
        }
    }
}
