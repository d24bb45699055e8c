package io.github.snnmap.optimize.cost;

import io.github.snnmap.cluster.Level;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.Partition;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/** The cores that neurons had in an earlier mapping, and what it costs to leave them. Immutable. */
public final class Anchors {
    public static final Anchors NONE = new Anchors(new int[0]);

    /** Moving some share of the neurons must lower the objective by this many times that share. */
    private static final double WEIGHT = 0.2;

    /** Any share that moves beyond this must gain as much again: it is then no longer the earlier mapping. */
    private static final double FEW = 0.15;

    private final int[] homes;

    /** {@code homes} has {@link Mapping#NO_CORE} for a neuron that is free to go anywhere; it is not copied. */
    public Anchors(int[] homes) {
        this.homes = homes;
    }

    public boolean exist() {
        return homes.length > 0;
    }

    /** The factor on a mapping's objective for the neurons that it has moved. */
    public double surcharge(Mapping mapping) {
        int moved = 0;
        for (int neuron = 0; neuron < homes.length; neuron++) {
            moved += homes[neuron] != Mapping.NO_CORE && homes[neuron] != mapping.coreOfNeuron(neuron) ? 1 : 0;
        }
        return 1 + pricePerNeuron(1) * moved + Math.max(0, (double) moved / Math.max(1, homes.length) - FEW);
    }

    /** What one moved neuron costs, where the whole objective is worth {@code total}. */
    public double pricePerNeuron(double total) {
        return exist() ? WEIGHT * total / homes.length : 0;
    }

    /** Splits each part by its neurons' homes, so that a group of them has one. */
    public Partition split(Partition parts) {
        if (!exist()) {
            return parts;
        }
        Long2IntOpenHashMap labelOfPair = new Long2IntOpenHashMap();
        int[] labels = new int[homes.length];
        for (int neuron = 0; neuron < labels.length; neuron++) {
            long pair = ((long) parts.partOf(neuron) << 32) | Integer.toUnsignedLong(homes[neuron]);
            labelOfPair.putIfAbsent(pair, labelOfPair.size());
            labels[neuron] = labelOfPair.get(pair);
        }
        return Partition.of(labels);
    }

    /** The home of each node, or none at all. The level's groups must lie within the parts of {@link #split}. */
    public int[] homesOf(Level level) {
        return exist() ? level.labelsOfNodes(homes) : homes;
    }
}
