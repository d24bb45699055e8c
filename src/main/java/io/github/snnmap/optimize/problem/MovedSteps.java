package io.github.snnmap.optimize.problem;

import io.github.snnmap.layers.Grid;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.network.Recording;
import io.github.snnmap.run.Rng;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A recording shows only where the activity happened to be. The search would pack the quiet neurons onto few cores, and another
 * input would then find them. So it also sees copies of some steps in which the activity is elsewhere: every image is rolled by
 * the same share of its height and width, and any other population by a share of its neurons. Single-use.
 */
final class MovedSteps {
    /** Of all steps that the search sees. */
    private static final double MOVED_SHARE = 0.2;
    /** A recording of fewer steps is repeated, so that the copies can go to enough places. */
    private static final int FEW_STEPS = 16;

    private static final int REPEATED_STEPS = 64;

    private static final int LEAST_AFFORDED = 8;
    private static final double MOST_REPEATED_ENTRIES = 8e6;

    private final Network network;
    private final Recording steps;
    private final Grid[] grids;
    private final IntArrayList starts = IntArrayList.of(0);
    private final IntArrayList neurons = new IntArrayList();
    private final FloatArrayList spikes = new FloatArrayList();

    private MovedSteps(Network network, Recording steps) {
        this.network = network;
        this.steps = steps;
        grids = new Grid[network.senders().size()];
        Arrays.setAll(
                grids,
                index -> network.architecture()
                        .flatMap(layers -> layers.gridOf(index))
                        .filter(grid -> grid.pixels() > 1)
                        .orElseGet(() -> new Grid(
                                List.of(Math.max(1, network.senders().get(index).size())), 1, true)));
    }

    /** The network's recording with moved copies. Measured rates without steps are taken as one step. */
    static Recording of(Network network) {
        Recording recording = network.activity().recording();
        Recording steps = recording.steps() > 0 ? recording : meanStep(network);
        if (steps.steps() == 0) {
            return recording;
        }
        double entriesInStep = 1 + (double) steps.end(steps.steps() - 1) / steps.steps();
        int afforded = (int) Math.min(REPEATED_STEPS, MOST_REPEATED_ENTRIES / entriesInStep);
        if (recording.steps() == 0 && afforded < LEAST_AFFORDED) {
            return recording;
        }
        int repeats = steps.steps() < FEW_STEPS ? Math.max(1, afforded / steps.steps()) : 1;
        return new MovedSteps(network, steps).mixed(repeats * steps.steps());
    }

    private static Recording meanStep(Network network) {
        BitSet measured = new BitSet();
        network.senders().stream()
                .filter(each -> each.rateOrigin() == RateOrigin.MEASURED)
                .forEach(each -> measured.set(each.first(), each.end()));
        int[] firing = measured.stream()
                .filter(neuron -> network.firingRate(neuron) > 0)
                .toArray();
        float[] spikes = new float[firing.length];
        for (int i = 0; i < firing.length; i++) {
            spikes[i] = (float) (network.firingRate(firing[i]) * network.stepLength());
        }
        return measured.isEmpty()
                ? Recording.NONE
                : new Recording(new int[] {0, firing.length}, firing, spikes, measured);
    }

    private Recording mixed(int plainSteps) {
        for (int step = 0; step < plainSteps; step++) {
            add(step % steps.steps(), 0, 0);
        }
        // The activity's places are a property of the problem, so they do not follow the seed of the search.
        Rng rng = new Rng(0);
        int copies = (int) Math.round(plainSteps * MOVED_SHARE / (1 - MOVED_SHARE));
        for (int copy = 0; copy < copies; copy++) {
            add((int) ((copy + rng.nextDouble()) * steps.steps() / copies), rng.nextDouble(), rng.nextDouble());
        }
        return steps.withSteps(starts.toIntArray(), neurons.toIntArray(), spikes.toFloatArray());
    }

    private void add(int step, double down, double across) {
        for (int entry = steps.start(step); entry < steps.end(step); entry++) {
            int moved = down == 0 && across == 0 ? steps.neuron(entry) : rolled(steps.neuron(entry), down, across);
            neurons.add(steps.covers(moved) ? moved : steps.neuron(entry));
            spikes.add(steps.spikes(entry));
        }
        starts.add(neurons.size());
    }

    private int rolled(int neuron, double down, double across) {
        int population = network.populationIndexOf(neuron);
        Grid grid = grids[population];
        int pixel = (neuron - network.senders().get(population).first()) / grid.pixelStep();
        int column = pixel % grid.width();
        int row = pixel / grid.width() % grid.height();
        int columns = (column + (int) (across * grid.width())) % grid.width() - column;
        int rows = (row + (int) (down * grid.height())) % grid.height() - row;
        return neuron + (rows * grid.width() + columns) * grid.pixelStep();
    }
}
