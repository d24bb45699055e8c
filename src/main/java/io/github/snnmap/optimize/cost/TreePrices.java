package io.github.snnmap.optimize.cost;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.PacketCost;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * What one set's multicast trees cost at the margin, for each slot of a window: a core that a tree passes anyway is free,
 * and any other pays for the branch that only it needs. The rest of the tree is taken as it was in the snapshot.
 */
public final class TreePrices {
    private final Mesh mesh;
    private final PacketCost cost;
    /** Where the receiving cores lie, in units of cost: across the mesh, and down each column of routers. */
    private final Span across = new Span();

    private final Span[] down;
    private final IntArrayList columns = new IntArrayList();

    /** The two lowest and two highest of some values, so that any one of them can be left out. */
    private static final class Span {
        private static final float FAR = Float.MAX_VALUE;

        private float low = FAR;
        private float nextLow = FAR;
        private float high = -FAR;
        private float nextHigh = -FAR;

        void clear() {
            low = FAR;
            nextLow = FAR;
            high = -FAR;
            nextHigh = -FAR;
        }

        boolean isEmpty() {
            return low == FAR;
        }

        void add(float value) {
            nextLow = Math.min(nextLow, Math.max(low, value));
            low = Math.min(low, value);
            nextHigh = Math.max(nextHigh, Math.min(high, value));
            high = Math.max(high, value);
        }

        float length(float source) {
            return Math.max(high, source) - Math.min(low, source);
        }

        /** How much longer the span from a source is with a value than without; {@code held} tells whether it is in already. */
        float margin(float value, boolean held, float source) {
            float from = Math.min(source, held && value == low ? nextLow : low);
            float to = Math.max(source, held && value == high ? nextHigh : high);
            return Math.max(0, from - value) + Math.max(0, value - to);
        }
    }

    public TreePrices(Mesh mesh, PacketCost cost) {
        this.mesh = mesh;
        this.cost = cost;
        down = new Span[mesh.routers().width()];
        Arrays.setAll(down, column -> new Span());
    }

    /** Makes this the prices of one set. */
    public void load(IntLists receivers, int set) {
        across.clear();
        for (int i = 0; i < columns.size(); i++) {
            down[columns.getInt(i)].clear();
        }
        columns.clear();
        for (int at = receivers.start(set); at < receivers.end(set); at++) {
            int core = receivers.item(at);
            int column = mesh.routerX(core);
            if (down[column].isEmpty()) {
                columns.add(column);
            }
            down[column].add(y(core));
            across.add(x(core));
        }
    }

    /** What a spike from {@code source} costs more if {@code core} hears it than if not; {@code hears} tells which is so now. */
    public float margin(int source, int core, boolean hears) {
        return across.margin(x(core), hears, x(source)) + down[mesh.routerX(core)].margin(y(core), hears, y(source));
    }

    /** What the hops of a spike's whole tree cost. */
    public float treeFrom(int source) {
        float length = across.length(x(source));
        float row = y(source);
        for (int i = 0; i < columns.size(); i++) {
            length += down[columns.getInt(i)].length(row);
        }
        return length;
    }

    private float x(int core) {
        return (float) cost.alongX(mesh.x(core));
    }

    private float y(int core) {
        return (float) cost.alongY(mesh.y(core));
    }
}
