package io.github.snnmap.optimize.block;

import io.github.snnmap.mapping.Cut;
import java.util.function.IntConsumer;

/** One block of a {@link Cut}; it steps from block to block, so that loops over them allocate nothing. */
public final class Box {
    /** Along each axis: which block it is, its first neuron, and one past its last. */
    final int[] at;

    final int[] from;
    final int[] to;
    private final Cut cut;

    /** The first block. */
    Box(Cut cut) {
        this.cut = cut;
        at = new int[cut.rank()];
        from = new int[at.length];
        to = new int[at.length];
        for (int axis = 0; axis < at.length; axis++) {
            moveTo(axis, 0);
        }
    }

    /** A full block with neighbours on all sides, where there is one. Most often it is the first to break a limit. */
    static Box inner(Cut cut) {
        Box box = new Box(cut);
        for (int axis = 0; axis < cut.rank(); axis++) {
            box.moveTo(axis, (cut.count(axis) - 1) / 2);
        }
        return box;
    }

    /** Whether there was another block. If not, it is the first again. */
    boolean next() {
        for (int axis = at.length - 1; axis >= 0; axis--) {
            boolean more = to[axis] < cut.extent(axis);
            moveTo(axis, more ? at[axis] + 1 : 0);
            if (more) {
                return true;
            }
        }
        return false;
    }

    public int rank() {
        return at.length;
    }

    /** Which block it is along an axis. */
    public int index(int axis) {
        return at[axis];
    }

    /** Its place among the cut's blocks. */
    int number() {
        int number = 0;
        for (int axis = 0; axis < at.length; axis++) {
            number = number * cut.count(axis) + at[axis];
        }
        return number;
    }

    public int size(int axis) {
        return to[axis] - from[axis];
    }

    /** Visits its neurons, by their places in the population. */
    void forEach(IntConsumer visitor) {
        visit(0, 0, visitor);
    }

    private void visit(int axis, int outer, IntConsumer visitor) {
        if (axis == at.length) {
            visitor.accept(outer);
            return;
        }
        for (int index = from[axis]; index < to[axis]; index++) {
            visit(axis + 1, outer * cut.extent(axis) + index, visitor);
        }
    }

    private void moveTo(int axis, int block) {
        at[axis] = block;
        from[axis] = block * cut.size(axis);
        to[axis] = Math.min(cut.extent(axis), from[axis] + cut.size(axis));
    }
}
