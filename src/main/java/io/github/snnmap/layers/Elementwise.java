package io.github.snnmap.layers;

import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Strides;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A link that sends each input to one output at most. */
public record Elementwise(List<Integer> outputShape, double share, IntUnaryOperator outputOf) implements Link {
    private static final int NOWHERE = -1;

    /** Output axis i is input axis {@code order.get(i)}. */
    public static Elementwise transposition(List<Integer> shape, List<Integer> order) {
        List<Integer> transposed = order.stream().map(shape::get).toList();
        List<Integer> inverse =
                IntStream.range(0, order.size()).mapToObj(order::indexOf).toList();
        return new Elementwise(transposed, 1, Strides.ofTransposition(shape, transposed, inverse));
    }

    /** A product with factors that broadcast to {@code shape}; a factor of zero cuts the path. */
    public static Elementwise scale(List<Integer> shape, List<Integer> factorShape, BitSet nonZeros) {
        Strides factorOf = Strides.ofBroadcast(shape, factorShape);
        return new Elementwise(
                shape,
                (double) nonZeros.cardinality() / Shapes.size(factorShape),
                input -> nonZeros.get(factorOf.applyAsInt(input)) ? input : NOWHERE);
    }

    @Override
    public long inputSize() {
        return Shapes.size(outputShape);
    }

    @Override
    public List<Integer> outputShape() {
        return outputShape;
    }

    @Override
    public double pairs() {
        return share * (double) inputSize();
    }

    @Override
    public boolean isSingleValued() {
        return true;
    }

    @Override
    public void reach(int input, int offset, Reached outputs) {
        int output = outputOf.applyAsInt(input);
        if (output != NOWHERE) {
            outputs.add(offset + output);
        }
    }
}
