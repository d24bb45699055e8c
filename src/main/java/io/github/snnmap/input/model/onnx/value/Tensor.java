package io.github.snnmap.input.model.onnx.value;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import io.github.snnmap.collect.SetTable;
import io.github.snnmap.input.model.graph.Site;
import io.github.snnmap.input.model.graph.StoredWeights;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Strides;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An array that is known before the model runs: weights, or the outcome of arithmetic on shapes. A large one is a view
 * that computes each value on demand, so that transposing or dequantising weights copies nothing.
 */
public final class Tensor {
    /** Up to this size, values are computed once and kept. */
    public static final int SMALL = 4096;

    private static final int MAX_COST = 64;
    static final int MAX_RANK = 32;
    private static final int MAX_GROWTH = 1 << 20;
    /** Up to this size even an inflated tensor is scanned for zeros: a large layer may have a factor per neuron. */
    private static final int MAX_SCANNED_GROWTH = 1 << 23;

    /** What is known about the values. A computed tensor takes the latest in this order among its operands'. */
    public enum Storage {
        /** All values are the same, so one stands for all. */
        UNIFORM,
        STORED,
        /** The file does not hold the values. */
        ABSENT
    }

    private final List<Integer> shape;
    private final int type;
    private final Storage storage;
    private final IntToDoubleFunction values;
    /** The number of views that one value passes. */
    private final int cost;

    /** Whether it is far larger than its sources. Reading it all would let a small file cause any amount of work. */
    private boolean inflated;

    private @Nullable BitSet knownNonZeros;

    private Tensor(List<Integer> shape, int type, Storage storage, IntToDoubleFunction values, int cost) {
        this.shape = List.copyOf(shape);
        this.type = type;
        this.storage = storage;
        this.values = values;
        this.cost = cost;
    }

    /** {@code type} is a number of ONNX's {@code TensorProto.DataType}. */
    public static Tensor of(Site site, List<Integer> shape, int type, Storage storage, IntToDoubleFunction values) {
        if (shape.size() > MAX_RANK
                || shape.stream().anyMatch(extent -> extent < 0)
                || Shapes.size(shape) > SetTable.MAX_ITEMS) {
            throw site.fault("it has a constant of shape " + Shapes.text(shape) + ". Expected from 0 to "
                    + Words.count(SetTable.MAX_ITEMS) + " values: export the model again.");
        }
        return new Tensor(shape, type, storage, values, 1);
    }

    public static Tensor absent(Site site, List<Integer> shape) {
        return of(site, shape, DataType.FLOAT_VALUE, Storage.ABSENT, index -> 1);
    }

    public static Tensor zeros(Site site, List<Integer> shape) {
        return of(site, shape, DataType.FLOAT_VALUE, Storage.UNIFORM, index -> 0);
    }

    public static Tensor ofIntegers(List<? extends Number> numbers) {
        return listOf(numbers, DataType.INT64_VALUE);
    }

    public static Tensor listOf(List<? extends Number> numbers, int type) {
        return new Tensor(
                List.of(numbers.size()),
                type,
                Storage.STORED,
                index -> numbers.get(index).doubleValue(),
                1);
    }

    /** A tensor whose values all come from those of the operands by one rule. */
    public static Tensor computed(
            Site site, List<Integer> shape, int type, List<Tensor> operands, IntToDoubleFunction values) {
        Storage storage = operands.stream()
                .map(Tensor::spread)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return derived(site, shape, type, storage, operands, values);
    }

    /** A tensor that holds the values of its parts side by side, and so is not uniform even if each of them is. */
    public static Tensor joined(Site site, List<Integer> shape, List<Tensor> parts, IntToDoubleFunction values) {
        Storage storage = parts.stream().anyMatch(Tensor::isAbsent) ? Storage.ABSENT : Storage.STORED;
        return derived(site, shape, parts.get(0).type, storage, parts, values);
    }

    private static Tensor derived(
            Site site,
            List<Integer> shape,
            int type,
            Storage storage,
            List<Tensor> operands,
            IntToDoubleFunction values) {
        Tensor view = of(site, shape, type, storage, values);
        if (storage == Storage.ABSENT || view.size() == 0) {
            return of(site, shape, type, storage, index -> 1);
        }
        if (storage == Storage.UNIFORM) {
            double value = values.applyAsDouble(0);
            return of(site, shape, type, storage, index -> value);
        }
        if (view.size() <= SMALL) {
            double[] kept = IntStream.range(0, view.size()).mapToDouble(values).toArray();
            return of(site, shape, type, storage, index -> kept[index]);
        }
        int cost = 1 + operands.stream().mapToInt(operand -> operand.cost).sum();
        long operandSize = operands.stream()
                .filter(operand -> operand.spread() == Storage.STORED)
                .mapToLong(Tensor::size)
                .sum();
        if (cost > MAX_COST) {
            throw tooMuchWork(site);
        }
        Tensor result = new Tensor(shape, type, storage, values, cost);
        result.inflated =
                view.size() > operandSize + MAX_GROWTH || operands.stream().anyMatch(operand -> operand.inflated);
        return result;
    }

    public static UserException tooMuchWork(Site site) {
        return site.fault("it computes a large constant from small ones, or in very many steps."
                + " Export the model with its constants folded.");
    }

    /** Call it before using the values as weights. A bias or a threshold is never read, and may be of any size. */
    public void requireStored(Site site) {
        if (inflated) {
            throw tooMuchWork(site);
        }
    }

    private Storage spread() {
        return storage == Storage.STORED && size() == 1 ? Storage.UNIFORM : storage;
    }

    /** The same values, each taken from the place that {@code source} gives. */
    public Tensor rearranged(Site site, List<Integer> newShape, IntUnaryOperator source) {
        return computed(site, newShape, type, List.of(this), index -> get(source.applyAsInt(index)));
    }

    /** The new shape must have the same size. */
    public Tensor reshaped(List<Integer> newShape) {
        Tensor result = new Tensor(newShape, type, storage, values, cost);
        result.inflated = inflated;
        return result;
    }

    public List<Integer> shape() {
        return shape;
    }

    public int size() {
        return (int) Shapes.size(shape);
    }

    public int type() {
        return type;
    }

    public boolean isAbsent() {
        return storage == Storage.ABSENT;
    }

    public double get(int index) {
        return values.applyAsDouble(index);
    }

    /** The values as seen from an array of a shape to which this one broadcasts. */
    public IntToDoubleFunction stretchedTo(List<Integer> larger) {
        if (spread() != Storage.STORED) {
            return index -> get(0);
        }
        Strides source = Strides.ofBroadcast(larger, shape);
        return Shapes.size(larger) == size() ? values : index -> get(source.applyAsInt(index));
    }

    /** Which values are not zero; empty if that is all of them. */
    public Optional<BitSet> nonZeros(Site site) {
        int distinct = storage == Storage.STORED ? size() : Math.min(1, size());
        if (knownNonZeros == null) {
            knownNonZeros = findNonZeros(site, distinct);
        }
        return knownNonZeros.cardinality() == distinct ? Optional.empty() : Optional.of(knownNonZeros);
    }

    private BitSet findNonZeros(Site site, int distinct) {
        if (size() > MAX_SCANNED_GROWTH) {
            requireStored(site);
        }
        BitSet nonZeros = new BitSet();
        for (int index = 0; index < distinct; index++) {
            double value = get(index);
            if (Double.isNaN(value)) {
                throw site.fault(StoredWeights.notANumber(index));
            }
            if (value != 0) {
                nonZeros.set(index);
            }
        }
        return nonZeros;
    }
}
