package io.github.snnmap.optimize.move;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.Mesh;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Where every node is at the start of a round. Windows only read it, so they can run side by side. */
public final class Snapshot {
    public final ClusterGraph graph;
    public final int[] coreOf;

    /** For each core of the mesh, its nodes. */
    public final IntLists members;

    /** For each set, the cores that hear it. */
    public final IntLists receivers;

    public Snapshot(ClusterGraph graph, int[] coreOf, Mesh mesh) {
        this.graph = graph;
        this.coreOf = coreOf;
        members = IntLists.groupedBy(coreOf, mesh.coreCount());
        IntLists destinations = graph.destinations();
        int[] seenInSet = new int[mesh.coreCount()];
        Arrays.fill(seenInSet, -1);
        int[] starts = new int[graph.setCount() + 1];
        int[] cores = new int[graph.setCount() + 1];
        int count = 0;
        for (int set = 0; set < graph.setCount(); set++) {
            cores = IntArrays.grow(cores, count + destinations.size(set) + 1);
            for (int at = destinations.start(set), end = destinations.end(set); at < end; at++) {
                int core = coreOf[destinations.item(at)];
                cores[count] = core;
                count += seenInSet[core] == set ? 0 : 1;
                seenInSet[core] = set;
            }
            starts[set + 1] = count;
        }
        receivers = new IntLists(starts, cores);
    }

    public int[] usedCores() {
        return IntStream.range(0, members.count())
                .filter(core -> members.size(core) > 0)
                .toArray();
    }
}
