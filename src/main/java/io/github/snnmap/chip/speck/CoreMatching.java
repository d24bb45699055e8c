package io.github.snnmap.chip.speck;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Gives each layer a core of its own. It is exact, by going through the subsets of the cores, of which a chip has 512. */
final class CoreMatching {
    /** In place of a share, where a layer may not go. */
    static final double BARRED = Double.POSITIVE_INFINITY;

    private CoreMatching() {}

    /**
     * The matching whose fullest core is least full. Of several, it is one that moves the fewest layers from their homes, and
     * then that with the least sum of the shares' squares.
     *
     * @param fills for each layer, the share of each core that it would take, which is at most 1
     * @param homes for each layer, its core in an earlier mapping, or any other number
     */
    static Optional<int[]> best(double[][] fills, int[] homes, int cores) {
        return cheapest(fills, cores, Math::max).flatMap(first -> {
            double fullest = IntStream.range(0, fills.length)
                    .mapToDouble(layer -> fills[layer][first[layer]])
                    .max()
                    .orElse(0);
            double[][] costs = new double[fills.length][cores];
            for (int layer = 0; layer < fills.length; layer++) {
                double[] row = fills[layer];
                int home = homes[layer];
                // The squares add up to no more than the number of cores, so a move outweighs them.
                Arrays.setAll(
                        costs[layer],
                        core -> row[core] > fullest ? BARRED : row[core] * row[core] + (core == home ? 0 : cores + 1));
            }
            return cheapest(costs, cores, Double::sum);
        });
    }

    private static Optional<int[]> cheapest(double[][] costs, int cores, DoubleBinaryOperator total) {
        // For each set of cores, the cheapest way to put as many of the first layers on it, and the core of the last of
        // them.
        double[] least = new double[1 << cores];
        int[] last = new int[least.length];
        Arrays.fill(least, 1, least.length, BARRED);
        int best = -1;
        for (int taken = 0; taken < least.length; taken++) {
            int layer = Integer.bitCount(taken) - 1;
            for (int core = cores - 1; core >= 0 && layer < costs.length; core--) {
                if ((taken >> core & 1) == 1) {
                    double cost = total.applyAsDouble(least[taken - (1 << core)], costs[layer][core]);
                    if (cost < least[taken]) {
                        least[taken] = cost;
                        last[taken] = core;
                    }
                }
            }
            if (layer == costs.length - 1 && least[taken] < (best < 0 ? BARRED : least[best])) {
                best = taken;
            }
        }
        if (best < 0) {
            return Optional.empty();
        }
        int[] coreOfLayer = new int[costs.length];
        for (int layer = costs.length - 1; layer >= 0; layer--) {
            coreOfLayer[layer] = last[best];
            best -= 1 << last[best];
        }
        return Optional.of(coreOfLayer);
    }
}
