package io.github.snnmap.network;

import io.github.snnmap.run.Rng;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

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

    /** At most {@code count} steps, one at random from each of that many equal stretches of the run. */
    public Recording sample(int count, Rng rng) {
        if (steps() <= count) {
            return this;
        }
        int[] chosen = new int[count];
        Arrays.setAll(chosen, i -> (int) Math.min(steps() - 1, (i + rng.nextDouble()) * steps() / count));
        return only(chosen);
    }

    public Recording only(int[] chosen) {
        int count = chosen.length;
        int[] newStarts = new int[count + 1];
        for (int i = 0; i < count; i++) {
            newStarts[i + 1] = newStarts[i] + end(chosen[i]) - start(chosen[i]);
        }
        int[] newNeurons = new int[newStarts[count]];
        float[] newSpikes = new float[newStarts[count]];
        for (int i = 0; i < count; i++) {
            System.arraycopy(neurons, start(chosen[i]), newNeurons, newStarts[i], newStarts[i + 1] - newStarts[i]);
            System.arraycopy(spikes, start(chosen[i]), newSpikes, newStarts[i], newStarts[i + 1] - newStarts[i]);
        }
        return new Recording(newStarts, newNeurons, newSpikes, recorded);
    }

    /** Other steps of the same neurons. */
    public Recording withSteps(int[] newStarts, int[] newNeurons, float[] newSpikes) {
        return new Recording(newStarts, newNeurons, newSpikes, recorded);
    }

    Recording renumbered(int[] newNumbers) {
        BitSet covered = new BitSet();
        recorded.stream().forEach(neuron -> covered.set(newNumbers[neuron]));
        return new Recording(
                starts,
                IntStream.of(neurons)
                        .limit(starts[steps()])
                        .map(neuron -> newNumbers[neuron])
                        .toArray(),
                spikes,
                covered);
    }

    public boolean covers(int neuron) {
        return recorded.get(neuron);
    }

    public boolean covers(Population population) {
        return recorded.nextClearBit(population.first()) >= population.end();
    }
}
