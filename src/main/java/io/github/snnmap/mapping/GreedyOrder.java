package io.github.snnmap.mapping;

import io.github.snnmap.collect.MaxHeap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;

/**
 * Algorithm 2 of the paper: start with the nodes of least in-degree, then always take the node that receives most rate
 * from those already taken. A node may stand for several twins, and is then taken once for each.
 */
public final class GreedyOrder {
    private final MaxHeap queue;
    private final int[] remaining;
    private final int[] inDegrees;
    private final int[] byInDegree;
    private int nextFallback;

    /** Both arrays become this order's own. */
    public GreedyOrder(int[] inDegrees, int[] multiplicities) {
        this.inDegrees = inDegrees;
        remaining = multiplicities;
        queue = new MaxHeap(inDegrees.length);
        byInDegree = IntStream.range(0, inDegrees.length).toArray();
        IntArrays.radixSortIndirect(byInDegree, inDegrees, true);
    }

    /** Takes the next node. There must be one. */
    public int next() {
        while (remaining[byInDegree[nextFallback]] == 0) {
            nextFallback++;
        }
        while (!queue.isEmpty() && remaining[queue.peek()] == 0) {
            queue.pop();
        }
        int fallback = byInDegree[nextFallback];
        int node = queue.isEmpty() || inDegrees[fallback] == inDegrees[byInDegree[0]] ? fallback : queue.peek();
        remaining[node]--;
        return node;
    }

    /** Tells that the node just taken sends to {@code target}. */
    public void feed(int target, double rate) {
        if (remaining[target] > 0 && rate > 0) {
            queue.raise(target, queue.key(target) + rate);
        }
    }
}
