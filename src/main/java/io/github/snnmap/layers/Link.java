package io.github.snnmap.layers;

import java.util.List;

/**
 * What a layer does between neurons: which of its outputs each input has a non-zero weight to. Inputs and outputs are
 * numbered in C order. Creating a link allocates nothing of their size. Not thread-safe.
 */
public interface Link {
    long inputSize();

    List<Integer> outputShape();

    /** The pairs of an input and an output that are joined; it may be an estimate. */
    double pairs();

    /** Appends {@code offset} plus each output that an input reaches. */
    void reach(int input, int offset, Reached outputs);

    /** Whether no input reaches two outputs. */
    default boolean isSingleValued() {
        return false;
    }

    /** The link with every weight of its kernel, if scattered zeros keep its inputs from sharing their outputs. */
    default Link unpruned() {
        return this;
    }

    /** The number of classes of inputs. All inputs of one class reach the same outputs. */
    default int classCount() {
        return (int) inputSize();
    }

    default int classOf(int input) {
        return input;
    }
}
