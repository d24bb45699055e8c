package io.github.snnmap.collect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.run.Rng;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CollectionsTest {
    @Test
    void equalSetsGetOneNumberInAnyOrder() {
        SetTable table = new SetTable();
        assertEquals(0, table.intern(new int[] {3, 1, 3}, 3));
        for (int i = 1; i < 500; i++) {
            assertEquals(i, table.intern(new int[] {i, 1000}, 2));
        }
        assertEquals(0, table.intern(new int[] {1, 3, 9}, 2));
        assertArrayEquals(new int[] {1, 3}, table.toLists().toArray(0));
    }

    @Test
    void theHeapPopsByItsRaisedKeys() {
        MaxHeap heap = new MaxHeap(100);
        double[] keys = new double[100];
        Rng rng = new Rng(1);
        for (int i = 0; i < 2000; i++) {
            double key = rng.nextDouble();
            keys[i % 100] = Math.max(keys[i % 100], key);
            heap.raise(i % 100, key);
        }
        double[] popped =
                IntStream.range(0, 100).mapToDouble(i -> -keys[heap.pop()]).toArray();
        assertArrayEquals(Arrays.stream(keys).map(key -> -key).sorted().toArray(), popped);
    }
}
