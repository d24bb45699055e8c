package io.github.snnmap.input.descriptor;

import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.run.Rng;
import io.github.snnmap.text.Words;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The paper's random recurrent network: points in the unit square, a Poisson number of targets each, and a chance that
 * falls as exp(-distance / decay). Points are binned on a grid with about one to a cell, and a target is drawn by drawing
 * an offset of cells, so time is linear in the synapses.
 */
final class Reservoir implements Projection {
    /** A cell has this many places, and a draw picks one, so a point's chance does not depend on how crowded its cell is. */
    private static final int PLACES = 4;

    private static final int QUANTILE_BITS = 17;

    private static final int DRAWS_PER_TARGET = 400;
    private static final double REACH_IN_DECAYS = 14;
    private static final double DEFAULT_DECAY = 0.03;

    private final int neurons;
    private final double fanOut;
    private final double decay;
    private final Rng rng;
    private final int side;
    private final int leastFanOut;
    private final double[] fanOuts;
    private @Nullable NeuronGrid grid;

    private Reservoir(int neurons, double fanOut, double decay, Rng rng) {
        this.neurons = neurons;
        this.fanOut = fanOut;
        this.decay = decay;
        this.rng = rng;
        side = (int) Math.ceil(Math.sqrt(neurons));
        leastFanOut = (int) Math.max(0, fanOut - 8 * Math.sqrt(fanOut));
        fanOuts = poissonTable(fanOut, leastFanOut);
    }

    static void read(Value settings, long seed, Blueprint blueprint) {
        settings.only("neurons", "fanOut", "decay", "seed");
        int neurons = settings.get("neurons").count(1, NetworkBuilder.MAX_NEURONS);
        double fanOut = settings.get("fanOut").amount();
        if (fanOut > neurons - 1) {
            throw settings.get("fanOut")
                    .expected("a mean number of targets below the " + Words.count(neurons, "neuron"));
        }
        double decay = settings.find("decay").map(Value::positive).orElse(DEFAULT_DECAY);
        blueprint.connect(
                blueprint.add("reservoir", List.of(neurons), settings),
                new Reservoir(neurons, fanOut, decay, new Rng(settings.seed(seed))));
    }

    @Override
    public double synapses() {
        return neurons * fanOut;
    }

    @Override
    public int run() {
        return 1;
    }

    @Override
    public void addTargets(int source, IntArrayList targets) {
        if (grid == null) {
            grid = new NeuronGrid();
        }
        grid.draw(source, Math.min(neurons - 1, poisson()), targets);
    }

    /** The cumulative Poisson distribution, unnormalised, from {@code fewest} on until the tail is negligible. */
    private static double[] poissonTable(double mean, int fewest) {
        double[] cumulative = new double[(int) (2 * (mean - fewest)) + 40];
        double chance = 1;
        double total = 0;
        for (int i = 0; i < cumulative.length; i++) {
            total += chance;
            cumulative[i] = total;
            chance *= mean / (fewest + i + 1);
        }
        return cumulative;
    }

    private int poisson() {
        int found = Arrays.binarySearch(fanOuts, rng.nextDouble() * fanOuts[fanOuts.length - 1]);
        return leastFanOut + (found < 0 ? ~found : found);
    }

    private final class NeuronGrid {
        private static final int NOBODY = -1;

        private final int[] placeOf = new int[neurons];
        private final int[] places = new int[PLACES * side * side];

        /** A bit for each place whose neuron can still be chosen, and a last one, never set, for all places off the grid. */
        private final long[] open = new long[places.length / Long.SIZE + 1];

        /** Equally likely offsets into one quadrant: cells across in the low half, cells down in the high half. */
        private final int[] offsets = new int[1 << QUANTILE_BITS];

        NeuronGrid() {
            Arrays.fill(places, NOBODY);
            for (int neuron = 0; neuron < neurons; neuron++) {
                int place = PLACES * rng.nextInt(side * side);
                // One point in 250 finds its cell full, and moves on to the next.
                while (places[place] != NOBODY) {
                    place = (place + 1) % places.length;
                }
                places[place] = neuron;
                placeOf[neuron] = place;
                flip(place);
            }
            tabulateOffsets((int) Math.min(side, Math.ceil(REACH_IN_DECAYS * decay * side) + 1));
        }

        private void tabulateOffsets(int span) {
            double[] cumulative = new double[span * span];
            double total = 0;
            for (int offset = 0; offset < cumulative.length; offset++) {
                int across = offset % span;
                int down = offset / span;
                // An offset on an axis has fewer mirror images.
                int images = (across > 0 ? 2 : 1) * (down > 0 ? 2 : 1);
                total += images * StrictMath.exp(-StrictMath.hypot(across, down) / side / decay);
                cumulative[offset] = total;
            }
            for (int quantile = 0, offset = 0; quantile < offsets.length; quantile++) {
                while (cumulative[offset] < total * (quantile + 0.5) / offsets.length) {
                    offset++;
                }
                offsets[quantile] = (offset % span) | ((offset / span) << Short.SIZE);
            }
        }

        void draw(int source, int wanted, IntArrayList targets) {
            flip(placeOf[source]);
            int x = placeOf[source] / PLACES % side;
            int y = placeOf[source] / PLACES / side;
            targets.size(wanted);
            int[] found = targets.elements();
            int count = 0;
            for (long draws = (long) DRAWS_PER_TARGET * wanted; count < wanted && draws > 0; draws--) {
                int bits = (int) rng.nextLong();
                int offset = offsets[bits >>> (Integer.SIZE - QUANTILE_BITS)];
                int across = (offset & 0xffff) * ((bits & 2) - 1);
                int down = (offset >>> Short.SIZE) * ((bits >> 1 & 2) - 1);
                count = choose(at(x + across, y + down, bits >> 3 & (PLACES - 1)), found, count);
            }
            // With a decay far too short for the fan-out, the rule tends to the nearest neighbours; go there directly.
            for (int ring = 0; count < wanted; ring++) {
                for (int down = -ring; down <= ring; down++) {
                    for (int across = -ring; across <= ring; across += Math.abs(down) == ring ? 1 : 2 * ring) {
                        for (int place = 0; place < PLACES && count < wanted; place++) {
                            count = choose(at(x + across, y + down, place), found, count);
                        }
                    }
                }
            }
            flip(placeOf[source]);
            for (int i = 0; i < wanted; i++) {
                flip(found[i]);
                found[i] = places[found[i]];
            }
        }

        private int at(int x, int y, int place) {
            int outside = (x | y | (side - 1 - x) | (side - 1 - y)) >> 31;
            return ((PLACES * (y * side + x) + place) & ~outside) | (places.length & outside);
        }

        /** Branch-free, since most draws miss and the processor cannot predict which. */
        private int choose(int place, int[] found, int count) {
            found[count] = place;
            long word = open[place >>> 6];
            open[place >>> 6] = word & ~(1L << place);
            return count + (int) (word >>> place & 1);
        }

        private void flip(int place) {
            open[place >>> 6] ^= 1L << place;
        }
    }
}
