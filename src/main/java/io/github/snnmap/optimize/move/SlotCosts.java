package io.github.snnmap.optimize.move;

import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.PacketCost;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import java.util.Arrays;

/**
 * Sums what packets from any cores cost to each slot of a window. The cost is a sum over the axes, so a core visits only the
 * window's few columns and rows.
 */
final class SlotCosts {
    private final Mesh mesh;
    private final PacketCost cost;

    // The window's columns and then its rows: where each lies, and the cost of all hops along that axis to it.
    private final float[] places;
    private final float[] hops;
    private final int columns;
    private final int[] columnOf;
    private final int[] rowOf;
    private float packets;

    SlotCosts(Mesh mesh, PacketCost cost, int[] cores) {
        this.mesh = mesh;
        this.cost = cost;
        FloatArrayList found = new FloatArrayList();
        columnOf = new int[cores.length];
        rowOf = new int[cores.length];
        Arrays.setAll(columnOf, slot -> number(found, 0, (float) cost.alongX(mesh.x(cores[slot]))));
        columns = found.size();
        Arrays.setAll(rowOf, slot -> number(found, columns, (float) cost.alongY(mesh.y(cores[slot]))));
        places = found.toFloatArray();
        hops = new float[places.length];
    }

    private static int number(FloatArrayList found, int first, float place) {
        if (found.lastIndexOf(place) < first) {
            found.add(place);
        }
        return found.lastIndexOf(place);
    }

    void clear() {
        Arrays.fill(hops, 0);
        packets = 0;
    }

    void add(int core, float rate) {
        float x = (float) cost.alongX(mesh.x(core));
        float y = (float) cost.alongY(mesh.y(core));
        for (int i = 0; i < places.length; i++) {
            hops[i] += rate * Math.abs(places[i] - (i < columns ? x : y));
        }
        packets += rate;
    }

    /** {@code own} is the rate that was added for the slot's own core, which sends it no packets. */
    float to(int slot, float own) {
        return hops[columnOf[slot]] + hops[rowOf[slot]] + (float) cost.fixed() * (packets - own);
    }
}
