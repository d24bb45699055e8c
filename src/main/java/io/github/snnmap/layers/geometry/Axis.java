package io.github.snnmap.layers.geometry;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Which outputs see which inputs along one axis of an array, and through which tap of a kernel. */
public interface Axis {
    int inputs();

    /** The number of outputs; 0 or less if a kernel does not fit. */
    long outputs();

    /** The number of taps. */
    int kernel();

    /** The pairs of an input and an output that see each other. */
    long contacts();

    /** Whether no input is seen by two outputs. */
    boolean isSingleValued();

    /** Appends the outputs that see an input, ascending, and the tap through which each does. */
    void reach(int input, IntArrayList seeing, IntArrayList taps);
}
