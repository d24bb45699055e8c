package io.github.snnmap.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.run.Rng;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RecordingSampleTest {
    private static final int NEURONS = 10;

    @Property(tries = 200, seed = "43")
    void aSampleHasOneWholeStepFromEachStretchOfTheRun(@ForAll long seed) {
        Rng rng = new Rng(seed);
        int count = 1 + rng.nextInt(12);
        int steps = count + 1 + rng.nextInt(40);
        Recording run = randomRun(steps, 0, rng);
        List<List<String>> all = stepsOf(run);

        Recording sample = run.sample(count, rng);

        List<List<String>> sampled = stepsOf(sample);
        assertEquals(count, sampled.size());
        for (int stretch = 0; stretch < count; stretch++) {
            // A step that lies across the border of two stretches belongs to both.
            int first = stretch * steps / count;
            int end = ((stretch + 1) * steps + count - 1) / count;
            assertTrue(all.subList(first, end).contains(sampled.get(stretch)), "stretch " + stretch);
        }
        for (int neuron = 0; neuron <= NEURONS; neuron++) {
            assertEquals(neuron < NEURONS, sample.covers(neuron));
        }
    }

    @Test
    void everyStepIsSampledEquallyOften() {
        Rng rng = new Rng(44);
        Recording run = randomRun(10, 1, rng);
        List<List<String>> all = stepsOf(run);
        int samples = 2000;
        int[] drawn = new int[all.size()];
        for (int i = 0; i < samples; i++) {
            stepsOf(run.sample(4, rng)).forEach(step -> drawn[all.indexOf(step)]++);
        }
        for (int step = 0; step < drawn.length; step++) {
            assertEquals(0.4, (double) drawn[step] / samples, 0.05, "step " + step);
        }
    }

    @Test
    void aRunOfNoMoreStepsThanAskedForStaysWhole() {
        Rng rng = new Rng(45);
        Recording run = randomRun(7, 0, rng);
        assertEquals(stepsOf(run), stepsOf(run.sample(7, rng)));
        assertEquals(stepsOf(run), stepsOf(run.sample(8, rng)));
    }

    /** No two entries have the same number of spikes, so only silent steps are alike. */
    private static Recording randomRun(int steps, int leastEntries, Rng rng) {
        int[] starts = new int[steps + 1];
        for (int step = 0; step < steps; step++) {
            starts[step + 1] = starts[step] + leastEntries + rng.nextInt(5);
        }
        int[] neurons = new int[starts[steps]];
        float[] spikes = new float[neurons.length];
        for (int entry = 0; entry < neurons.length; entry++) {
            neurons[entry] = rng.nextInt(NEURONS);
            spikes[entry] = entry + 1;
        }
        BitSet covered = new BitSet();
        covered.set(0, NEURONS);
        return new Recording(starts, neurons, spikes, covered);
    }

    private static List<List<String>> stepsOf(Recording recording) {
        return IntStream.range(0, recording.steps())
                .mapToObj(step -> IntStream.range(recording.start(step), recording.end(step))
                        .mapToObj(entry -> recording.neuron(entry) + " fires " + recording.spikes(entry))
                        .toList())
                .toList();
    }
}
