package io.github.snnmap.input.descriptor;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.input.connectivity.edges.SynapseCollector;
import io.github.snnmap.network.Population;
import io.github.snnmap.run.Rng;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;

/** The projections that take no account of geometry. */
final class Rules {
    private Rules() {}

    record AllToAll(Population from, Population to) implements Projection {
        @Override
        public double synapses() {
            return (double) from.size() * to.size();
        }

        @Override
        public int run() {
            return from.size();
        }

        @Override
        public void addTargets(int source, IntArrayList targets) {
            for (int target = to.first(); target < to.end(); target++) {
                targets.add(target);
            }
        }
    }

    /** Each source reaches the one target of its channel: global pooling, and one-to-one where the sizes are equal. */
    record ByChannel(Population from, Population to) implements Projection {
        @Override
        public double synapses() {
            return from.size();
        }

        @Override
        public int run() {
            return 1;
        }

        @Override
        public void addTargets(int source, IntArrayList targets) {
            targets.add(to.first() + source % to.size());
        }
    }

    /** The synapses that a file lists, with each end counted within its population. */
    record Listed(Population from, Population to, SynapseCollector listed) implements Projection {
        /** The most targets of any source. */
        int longestRow() {
            IntArrayList row = new IntArrayList();
            int longest = 0;
            for (int source = 0; source < from.size(); source++) {
                row.clear();
                addTargets(source, row);
                longest = Math.max(longest, row.size());
            }
            return longest;
        }

        @Override
        public double synapses() {
            return (double) listed.size();
        }

        @Override
        public int run() {
            return 1;
        }

        @Override
        public void addTargets(int source, IntArrayList targets) {
            listed.addDestinations(source, to.first(), targets);
        }
    }

    /** Draws the gaps between targets, so that time follows the synapses and not the pairs. */
    record FixedProbability(Population from, Population to, double probability, Rng rng) implements Projection {
        @Override
        public double synapses() {
            return probability * from.size() * to.size();
        }

        @Override
        public int run() {
            return 1;
        }

        @Override
        public void addTargets(int source, IntArrayList targets) {
            double logMiss = StrictMath.log1p(-probability);
            for (double target = to.first() + gap(logMiss); target < to.end(); target += 1 + gap(logMiss)) {
                targets.add((int) target);
            }
        }

        private double gap(double logMiss) {
            return Math.floor(StrictMath.log(1 - rng.nextDouble()) / logMiss);
        }
    }

    /** A projection from only {@code size} neurons of its population, from the index {@code first} on. */
    record FromRange(Projection rule, int first, int size) implements Projection {
        @Override
        public double synapses() {
            return rule.synapses();
        }

        @Override
        public int run() {
            return ArithmeticUtils.gcd(rule.run(), first);
        }

        @Override
        public void addTargets(int source, IntArrayList targets) {
            if (source >= first && source < first + size) {
                rule.addTargets(source - first, targets);
            }
        }
    }

    /** Each source draws exactly {@code fanOut} distinct targets, by Floyd's sampling. */
    record FixedFanOut(Population from, Population to, int fanOut, Rng rng) implements Projection {
        @Override
        public double synapses() {
            return (double) fanOut * from.size();
        }

        @Override
        public int run() {
            return 1;
        }

        @Override
        public void addTargets(int source, IntArrayList targets) {
            IntOpenHashSet drawn = new IntOpenHashSet(fanOut);
            for (int last = to.size() - fanOut; last < to.size(); last++) {
                int pick = rng.nextInt(last + 1);
                int target = drawn.contains(pick) ? last : pick;
                drawn.add(target);
                targets.add(to.first() + target);
            }
        }
    }

    /** Each target draws exactly {@code fanIn} distinct sources. */
    static final class FixedFanIn implements Projection {
        private final Population from;
        private final Population to;
        private final int fanIn;
        private final Rng rng;
        private @Nullable IntLists targetsOfSource;

        FixedFanIn(Population from, Population to, int fanIn, Rng rng) {
            this.from = from;
            this.to = to;
            this.fanIn = fanIn;
            this.rng = rng;
        }

        int fanIn() {
            return fanIn;
        }

        @Override
        public double synapses() {
            return (double) fanIn * to.size();
        }

        @Override
        public int run() {
            return 1;
        }

        @Override
        public void addTargets(int source, IntArrayList targets) {
            IntLists drawn = targetsOfSource == null ? draw() : targetsOfSource;
            for (int at = drawn.start(source); at < drawn.end(source); at++) {
                targets.add(to.first() + drawn.item(at));
            }
            targetsOfSource = source + 1 < from.size() ? drawn : null;
        }

        private IntLists draw() {
            int[] pool = IntStream.range(0, from.size()).toArray();
            int[] sources = new int[fanIn * to.size()];
            for (int at = 0; at < sources.length; at++) {
                int slot = at % fanIn;
                IntArrays.swap(pool, slot, slot + rng.nextInt(pool.length - slot));
                sources[at] = pool[slot];
            }
            int[] starts = IntStream.rangeClosed(0, to.size())
                    .map(target -> target * fanIn)
                    .toArray();
            return new IntLists(starts, sources).transposed(from.size());
        }
    }
}
