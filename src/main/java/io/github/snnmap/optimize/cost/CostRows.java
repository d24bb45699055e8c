package io.github.snnmap.optimize.cost;

import io.github.snnmap.hardware.PacketCost;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;

/** The cost of a packet between any core and each core of one window, computed once for each core that is asked about. */
public final class CostRows {
    private final PacketCost cost;
    private final int[] cores;
    private final Int2ObjectOpenHashMap<float[]> rows = new Int2ObjectOpenHashMap<>();

    public CostRows(PacketCost cost, int[] cores) {
        this.cost = cost;
        this.cores = cores;
    }

    /** Adds the cost of {@code packets} between a core and each slot to the sums from {@code offset} on. */
    public void add(int core, float packets, float[] sums, int offset) {
        float[] row = rows.get(core);
        if (row == null) {
            row = new float[cores.length];
            for (int slot = 0; slot < row.length; slot++) {
                row[slot] = (float) cost.between(core, cores[slot]);
            }
            rows.put(core, row);
        }
        for (int slot = 0; slot < row.length; slot++) {
            sums[offset + slot] += packets * row[slot];
        }
    }
}
