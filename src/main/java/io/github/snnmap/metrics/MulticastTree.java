package io.github.snnmap.metrics;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.PacketCost;
import io.github.snnmap.mapping.Mapping;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The X-then-Y tree of one spike: a trunk along the sender's row, and a branch in each column that it must reach. */
final class MulticastTree {
    private static final int NO_BRANCH = -1;

    private final Mesh mesh;
    private final int[] branchTop;
    private final int[] branchBottom;
    private final IntArrayList columns = new IntArrayList();
    private int row;
    private int left;
    private int right;

    MulticastTree(Mesh mesh) {
        this.mesh = mesh;
        branchTop = new int[mesh.routers().width()];
        branchBottom = new int[mesh.routers().width()];
        Arrays.fill(branchTop, NO_BRANCH);
    }

    double totalCost(Mapping mapping, PacketCost cost) {
        WeightedLists hyperedges = mapping.graph().hyperedges();

        double total = 0;
        for (int part = 0; part < hyperedges.count(); part++) {
            for (int edge = hyperedges.start(part); edge < hyperedges.end(part); edge++) {
                total += hyperedges.weight(edge) * cost(mapping, part, hyperedges.item(edge), cost);
            }
        }
        return total;
    }

    /** Of one spike from a part to a spread. */
    double cost(Mapping mapping, int part, int spread, PacketCost cost) {
        if (!grow(mapping, part, spread)) {
            return 0;
        }
        int tileWidth = mesh.tile().width();
        int tileHeight = mesh.tile().height();
        double tree = cost.fixed() + cost.alongX(right * tileWidth) - cost.alongX(left * tileWidth);
        for (int i = 0; i < columns.size(); i++) {
            int x = columns.getInt(i);
            tree += cost.alongY(branchBottom[x] * tileHeight) - cost.alongY(branchTop[x] * tileHeight);
        }
        return tree;
    }

    double[] routerLoads(Mapping mapping) {
        WeightedLists hyperedges = mapping.graph().hyperedges();
        int width = mesh.routers().width();
        double[] loads = new double[mesh.routers().area()];
        for (int part = 0; part < hyperedges.count(); part++) {
            for (int edge = hyperedges.start(part); edge < hyperedges.end(part); edge++) {
                if (!grow(mapping, part, hyperedges.item(edge))) {
                    continue;
                }
                for (int x = left; x <= right; x++) {
                    boolean branches = branchTop[x] != NO_BRANCH;
                    for (int y = branches ? branchTop[x] : row; y <= (branches ? branchBottom[x] : row); y++) {
                        loads[y * width + x] += hyperedges.weight(edge);
                    }
                }
            }
        }
        return loads;
    }

    /** Makes this the tree from a part to a spread, and tells whether the spike leaves its core at all. */
    private boolean grow(Mapping mapping, int sender, int spread) {
        for (int i = 0; i < columns.size(); i++) {
            branchTop[columns.getInt(i)] = NO_BRANCH;
        }
        columns.clear();
        row = mesh.routerY(mapping.coreOfPart(sender));
        left = mesh.routerX(mapping.coreOfPart(sender));
        right = left;
        IntLists spreads = mapping.graph().spreads();
        for (int at = spreads.start(spread); at < spreads.end(spread); at++) {
            if (spreads.item(at) != sender) {
                int core = mapping.coreOfPart(spreads.item(at));
                reach(mesh.routerX(core), mesh.routerY(core));
            }
        }
        return !columns.isEmpty();
    }

    private void reach(int x, int y) {
        if (branchTop[x] == NO_BRANCH) {
            columns.add(x);
            branchTop[x] = row;
            branchBottom[x] = row;
            left = Math.min(left, x);
            right = Math.max(right, x);
        }
        branchTop[x] = Math.min(branchTop[x], y);
        branchBottom[x] = Math.max(branchBottom[x], y);
    }
}
