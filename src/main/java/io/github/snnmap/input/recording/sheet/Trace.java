package io.github.snnmap.input.recording.sheet;

import java.util.ArrayList;
import java.util.List;

/** When the neurons of one population fired in one recording. It is kept until the chip's time step is known. */
public final class Trace {
    /** Stands for the length of an array whose rows are the chip's steps, however long those are. */
    public static final double IN_STEPS = Double.NaN;

    private static final int BLOCK = 1 << 10;
    /** A time on the edge between two steps belongs to the later one, even where rounding puts it just below. */
    private static final double EDGE = 1e-6;

    private final Allowance allowance;
    private final double trialMs;
    private final long rows;
    private final double rowMs;
    private final List<SpikeBlock> blocks = new ArrayList<>();
    private SpikeBlock last = new SpikeBlock(0);
    private int size;
    private long trials = 1;
    private boolean lost;

    /** Small blocks, since a list that doubles would need twice the memory while it grows. */
    private static final class SpikeBlock {
        final int[] indices;
        final double[] places;
        final float[] spikes;
        int size;

        SpikeBlock(int capacity) {
            indices = new int[capacity];
            places = new double[capacity];
            spikes = new float[capacity];
        }
    }

    /** The entries that all traces of a network may hold together. */
    static final class Allowance {
        static final int ENTRIES = 30_000_000;

        private int left = ENTRIES;
        private boolean exceeded;

        boolean isExceeded() {
            return exceeded;
        }
    }

    @FunctionalInterface
    interface SpikeVisitor {
        void accept(int step, int index, float spikes);
    }

    private Trace(Allowance allowance, double trialMs, long rows, double rowMs) {
        this.allowance = allowance;
        this.trialMs = trialMs;
        this.rows = rows;
        this.rowMs = rowMs;
    }

    /** Of an array with a row for each step of {@code rowMs}, which may be {@link #IN_STEPS}. */
    public static Trace ofRows(Allowance allowance, long rows, double rowMs) {
        return new Trace(allowance, (double) rows * rowMs, rows, rowMs);
    }

    /** Of spike times, in trials of this length. */
    public static Trace ofTimes(Allowance allowance, double trialMs) {
        return new Trace(allowance, trialMs, 0, Double.NaN);
    }

    public void addRow(long row, int index, double spikes) {
        if (spikes > Float.MAX_VALUE) {
            discard();
        }
        add(index, (double) row, (float) spikes);
    }

    /** One spike, {@code ms} after the start of its trial. */
    public void addTime(int trial, double ms, int index) {
        // One double holds both: the trial, and in its first half the share of the trial that has passed.
        add(index, trial + ms / trialMs / 2, 1);
    }

    /** With 1, spikes that were added under several trials all belong to one. */
    public void setTrials(long count) {
        trials = count;
    }

    /** For a recording that turns out not to say in which step each spike fell. */
    public void discard() {
        allowance.left += size;
        size = 0;
        blocks.clear();
        lost = true;
    }

    /** The length of an array's rows, or NaN. */
    double rowMs() {
        return rowMs;
    }

    /** The number of steps of this length; 0 if the spikes cannot be told apart so finely. */
    long steps(double stepMs) {
        if (lost || rows == 1 || rowMs() > stepMs * (1 + EDGE)) {
            return 0;
        }
        return Double.isNaN(trialMs) ? rows : (long) (stepsOfTrial(stepMs) * (double) trials);
    }

    /** Visits the entries. Where the last step is only partly recorded, spikes are scaled so that their mean holds. */
    void forEach(double stepMs, SpikeVisitor visitor) {
        boolean timed = !Double.isNaN(trialMs);
        int perTrial = (int) (timed ? stepsOfTrial(stepMs) : (double) rows);
        float scale = timed ? (float) (perTrial * stepMs / trialMs) : 1;
        double stretch = !timed ? 1 : (rows > 0 ? rowMs() : 2 * trialMs) / stepMs;
        for (SpikeBlock block : blocks) {
            for (int i = 0; i < block.size; i++) {
                int trial = rows > 0 ? 0 : (int) block.places[i];
                int step = Math.min(perTrial - 1, (int) ((block.places[i] - trial) * stretch + EDGE));
                visitor.accept((trials == 1 ? 0 : trial) * perTrial + step, block.indices[i], block.spikes[i] * scale);
            }
        }
    }

    private double stepsOfTrial(double stepMs) {
        return Math.max(1, Math.ceil(trialMs / stepMs - EDGE));
    }

    private void add(int index, double place, float spikes) {
        if (lost) {
            return;
        }
        if (allowance.left == 0) {
            allowance.exceeded = true;
            discard();
            return;
        }
        if (last.size == last.indices.length) {
            last = new SpikeBlock(BLOCK);
            blocks.add(last);
        }
        last.indices[last.size] = index;
        last.places[last.size] = place;
        last.spikes[last.size++] = spikes;
        size++;
        allowance.left--;
    }
}
