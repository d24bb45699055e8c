package io.github.snnmap.layers.geometry;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/** For each input of an axis, the run of outputs that it reaches. Immutable. */
public final class Runs {
    private final int[] firsts;
    private final int[] ends;
    private final int outputs;
    private final boolean exact;

    private Runs(int[] firsts, int[] ends, int outputs, boolean exact) {
        this.firsts = firsts;
        this.ends = ends;
        this.outputs = outputs;
        this.exact = exact;
    }

    public static Runs of(Axis axis) {
        int[] firsts = new int[axis.inputs()];
        int[] ends = new int[firsts.length];
        IntArrayList seeing = new IntArrayList();
        IntArrayList taps = new IntArrayList();
        boolean exact = true;
        for (int input = 0; input < firsts.length; input++) {
            seeing.clear();
            taps.clear();
            axis.reach(input, seeing, taps);
            if (!seeing.isEmpty()) {
                firsts[input] = seeing.getInt(0);
                ends[input] = seeing.getInt(seeing.size() - 1) + 1;
                exact &= ends[input] - firsts[input] == seeing.size();
            }
        }
        return new Runs(firsts, ends, (int) axis.outputs(), exact);
    }

    /** Both sides fall into equal groups, and each input reaches all outputs of its group. */
    public static Runs grouped(int inputs, int outputs, int groups) {
        int[] firsts = IntStream.range(0, inputs)
                .map(input -> input / (inputs / groups) * (outputs / groups))
                .toArray();
        return new Runs(
                firsts,
                IntStream.of(firsts).map(first -> first + outputs / groups).toArray(),
                outputs,
                true);
    }

    public Runs then(Runs next) {
        int[] newFirsts = new int[inputs()];
        int[] newEnds = new int[inputs()];
        boolean gapless = exact && next.exact;
        for (int input = 0; input < inputs(); input++) {
            boolean repeated = input > 0 && firsts[input] == firsts[input - 1] && ends[input] == ends[input - 1];
            int first = repeated ? newFirsts[input - 1] : 0;
            int end = repeated ? newEnds[input - 1] : 0;
            for (int middle = firsts[input]; !repeated && middle < ends[input]; middle++) {
                if (next.ends[middle] > 0) {
                    gapless &= end == 0 || (next.firsts[middle] <= end && next.ends[middle] >= first);
                    first = end == 0 ? next.firsts[middle] : Math.min(first, next.firsts[middle]);
                    end = Math.max(end, next.ends[middle]);
                }
            }
            newFirsts[input] = first;
            newEnds[input] = end;
        }
        return new Runs(newFirsts, newEnds, next.outputs, gapless);
    }

    public int inputs() {
        return firsts.length;
    }

    public int outputs() {
        return outputs;
    }

    public int first(int input) {
        return firsts[input];
    }

    /** One past an input's last output; 0 if it reaches none. */
    public int end(int input) {
        return ends[input];
    }

    /** Whether no run has gaps, as those of a dilated kernel have. */
    public boolean isExact() {
        return exact;
    }

    public boolean dropsNoInput() {
        return IntStream.of(ends).allMatch(end -> end > 0);
    }
}
