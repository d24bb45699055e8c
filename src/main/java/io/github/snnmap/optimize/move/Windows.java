package io.github.snnmap.optimize.move;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.Area;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.run.Rng;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Divides the cores into small groups, within each of which nodes can move for one round. */
public final class Windows {
    private Windows() {}

    /** Squares of the mesh at a random offset. With {@code spare}, they take in the empty cores beside used ones. */
    public static List<int[]> tiles(Snapshot state, Mesh mesh, int side, boolean spare, Rng rng) {
        int[] used = state.usedCores();
        Area area = Area.around(mesh, used).grown(1, mesh);
        int height = Math.min(area.height(), Math.max(side, side * side / area.width()));
        int width = Math.min(area.width(), side * side / height);
        int left = area.x() - (width < area.width() ? rng.nextInt(width) : 0);
        int top = area.y() - (height < area.height() ? rng.nextInt(height) : 0);
        List<int[]> windows = new ArrayList<>();
        for (int y = top; y < area.y() + area.height(); y += height) {
            for (int x = left; x < area.x() + area.width(); x += width) {
                int[] cores = candidates(state, mesh, new Area(x, y, width, height).within(area), spare);
                if (cores.length > 1) {
                    windows.add(cores);
                }
            }
        }
        return windows;
    }

    /** One window over all used cores. */
    static List<int[]> whole(Snapshot state) {
        int[] cores = state.usedCores();
        return cores.length > 1 ? List.of(cores) : List.of();
    }

    private static int[] candidates(Snapshot state, Mesh mesh, Area area, boolean spare) {
        return area.cores(mesh)
                .filter(core -> spare
                        ? !mesh.isDead(core) && isUsedOrBesideUsed(state, mesh, core)
                        : state.members.size(core) > 0)
                .toArray();
    }

    /** Groups of cores that hear the same sets or send to each other, however far apart they are. */
    public static List<int[]> related(Snapshot state, int size, Rng rng) {
        int[] used = state.usedCores();
        BitSet taken = new BitSet();
        List<int[]> windows = new ArrayList<>();
        for (int seed : rng.permutation(used.length)) {
            IntArrayList cores = new IntArrayList();
            int core = used[seed];
            for (int tries = 8 * size; tries > 0 && cores.size() < size; tries--) {
                if (!taken.get(core)) {
                    taken.set(core);
                    cores.add(core);
                }
                if (cores.isEmpty()) {
                    break;
                }
                // Drawing from the first few keeps the group tight.
                core = relative(state, cores.getInt(rng.nextInt(1 + cores.size() / 4)), rng);
            }
            if (cores.size() > 1) {
                windows.add(cores.toIntArray());
            }
        }
        return windows;
    }

    private static int relative(Snapshot state, int core, Rng rng) {
        int node = any(state.members, core, rng);
        boolean sends = state.graph.outbound().size(node) > 0;
        if (state.graph.inbound().size(node) == 0 || (sends && rng.nextInt(4) == 0)) {
            return sends ? any(state.receivers, any(state.graph.outbound().lists(), node, rng), rng) : core;
        }
        int set = any(state.graph.inbound(), node, rng);
        return (state.receivers.size(set) == 1 || rng.nextInt(8) == 0)
                        && state.graph.sources().size(set) > 0
                ? state.coreOf[any(state.graph.sources().lists(), set, rng)]
                : any(state.receivers, set, rng);
    }

    private static int any(IntLists lists, int list, Rng rng) {
        return lists.item(lists.start(list) + rng.nextInt(lists.size(list)));
    }

    private static boolean isUsedOrBesideUsed(Snapshot state, Mesh mesh, int core) {
        int x = mesh.x(core);
        int y = mesh.y(core);
        return isUsed(state, mesh, x, y)
                || isUsed(state, mesh, x - 1, y)
                || isUsed(state, mesh, x + 1, y)
                || isUsed(state, mesh, x, y - 1)
                || isUsed(state, mesh, x, y + 1);
    }

    private static boolean isUsed(Snapshot state, Mesh mesh, int x, int y) {
        return mesh.contains(x, y) && state.members.size(mesh.core(x, y)) > 0;
    }
}
