package io.github.snnmap.place;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.mapping.Partition;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The groups of parts that exchange no packets with each other. */
final class Components {
    private Components() {}

    /** The parts of each component. */
    static IntLists of(WeightedLists traffic) {
        int[] parent = IntStream.range(0, traffic.count()).toArray();
        for (int part = 0; part < parent.length; part++) {
            for (int at = traffic.start(part); at < traffic.end(part); at++) {
                if (traffic.weight(at) > 0) {
                    parent[root(parent, part)] = root(parent, traffic.item(at));
                }
            }
        }
        int[] roots = new int[parent.length];
        Arrays.setAll(roots, part -> root(parent, part));
        return Partition.of(roots).members();
    }

    private static int root(int[] parent, int part) {
        int node = part;
        while (parent[node] != node) {
            parent[node] = parent[parent[node]];
            node = parent[node];
        }
        return node;
    }
}
