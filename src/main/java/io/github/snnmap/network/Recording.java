package io.github.snnmap.network;

import java.util.BitSet;

/**
 * The spikes of each step of one recorded run, stored sparsely: step {@code s} has the entries {@code start(s)} up to
 * {@code end(s) - 1}, each a neuron and its spikes. Neurons that were not recorded have no entries, and count at their mean
 * rate. Immutable; it owns the arrays that it is given.
 */
public final class Recording {
    /** Of a network that has only rates. */
    public static final Recording NONE = new Recording(new int[1], new int[0], new float[0], new BitSet());

    private final int[] starts;
    private final int[] neurons;
    private final float[] spikes;
    private final BitSet recorded;

    /**
     * A step's entries may come in any order, and several of one neuron add up.
     *
     * @param starts one more than there are steps
     * @param recorded the neurons that the run covers, silent ones too; the mean of each one's steps is its rate for one step
     */
    public Recording(int[] starts, int[] neurons, float[] spikes, BitSet recorded) {
        this.starts = starts;
        this.neurons = neurons;
        this.spikes = spikes;
        this.recorded = recorded;
    }

    public int steps() {
        return starts.length - 1;
    }

    public int start(int step) {
        return starts[step];
    }

    public int end(int step) {
        return starts[step + 1];
    }

    public int neuron(int entry) {
        return neurons[entry];
    }

    public float spikes(int entry) {
        return spikes[entry];
    }

    public boolean covers(int neuron) {
        return recorded.get(neuron);
    }

    public boolean covers(Population population) {
        return recorded.nextClearBit(population.first()) >= population.end();
    }
}
