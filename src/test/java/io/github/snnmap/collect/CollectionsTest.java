package io.github.snnmap.collect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.run.Rng;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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

    @Property(tries = 200, seed = "29")
    void aSetOfAnyLengthAndRangeIsStoredSortedAndDistinct(@ForAll long seed) {
        Rng rng = new Rng(seed);
        int bound = 1 + rng.nextInt(1 << (1 + rng.nextInt(30)));
        int[] values = IntStream.generate(() -> rng.nextInt(bound))
                .limit(rng.nextInt(300))
                .toArray();
        int[] expected = IntStream.of(values).distinct().sorted().toArray();
        SetTable table = new SetTable();
        int set = table.intern(values, values.length);
        assertArrayEquals(expected, table.toLists().toArray(set));
    }

    @Property(tries = 200, seed = "30")
    void keysAreSortedHoweverFewOrManyWereTouched(@ForAll long seed) {
        Rng rng = new Rng(seed);
        int count = 1 + rng.nextInt(1000);
        int[] keys = IntStream.generate(() -> rng.nextInt(count))
                .limit(rng.nextInt(1 << rng.nextInt(12)))
                .toArray();
        SparseSums sums = new SparseSums(count);
        IntStream.of(keys).forEach(key -> sums.add(key, 1));
        sums.sortKeys();
        assertArrayEquals(
                IntStream.of(keys).distinct().sorted().toArray(),
                IntStream.range(0, sums.size()).map(sums::key).toArray());
    }
}
