package io.github.snnmap.place;

import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.mapping.GreedyOrder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The order in which the Hilbert and minimum-distance placers take the parts. */
final class PartOrder {
    private PartOrder() {}

    /** Topological, heaviest connections first, if the traffic has no cycle; otherwise the greedy order. */
    static int[] of(WeightedLists traffic) {
        int[] inDegrees = new int[traffic.count()];
        for (int at = 0; at < traffic.lists().totalSize(); at++) {
            inDegrees[traffic.item(at)]++;
        }
        IntArrayList topological = topological(traffic, inDegrees.clone());
        return topological.size() == traffic.count() ? topological.toIntArray() : greedy(traffic, inDegrees);
    }

    private static IntArrayList topological(WeightedLists traffic, int[] waiting) {
        IntArrayList order =
                IntArrayList.toList(IntStream.range(0, waiting.length).filter(part -> waiting[part] == 0));
        for (int next = 0; next < order.size(); next++) {
            int part = order.getInt(next);
            int[] links =
                    IntStream.range(traffic.start(part), traffic.end(part)).toArray();
            IntArrays.mergeSort(links, (a, b) -> Double.compare(traffic.weight(b), traffic.weight(a)));
            for (int link : links) {
                if (--waiting[traffic.item(link)] == 0) {
                    order.add(traffic.item(link));
                }
            }
        }
        return order;
    }

    private static int[] greedy(WeightedLists traffic, int[] inDegrees) {
        int[] once = new int[inDegrees.length];
        Arrays.fill(once, 1);
        GreedyOrder greedy = new GreedyOrder(inDegrees, once);
        int[] order = new int[inDegrees.length];
        for (int i = 0; i < order.length; i++) {
            order[i] = greedy.next();
            for (int at = traffic.start(order[i]); at < traffic.end(order[i]); at++) {
                greedy.feed(traffic.item(at), traffic.weight(at));
            }
        }
        return order;
    }
}
