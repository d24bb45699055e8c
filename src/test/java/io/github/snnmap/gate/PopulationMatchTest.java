package io.github.snnmap.gate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.run.Rng;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PopulationMatchTest {
    private static List<StoredMapping.Shape> numbered(List<Integer> sizes) {
        return IntStream.range(0, sizes.size())
                .mapToObj(place -> new StoredMapping.Shape("layer" + place, List.of(sizes.get(place))))
                .toList();
    }

    @Property(tries = 300, seed = "41")
    void oneLayerMoreOrLessIsJustThat(@ForAll long seed) {
        Rng rng = new Rng(seed);
        List<Integer> fewer = IntStream.range(0, 1 + rng.nextInt(20))
                .mapToObj(place -> 1 + rng.nextInt(4))
                .toList();
        List<Integer> more = new ArrayList<>(fewer);
        more.add(rng.nextInt(fewer.size() + 1), 1 + rng.nextInt(5));
        int[] grown = PopulationMatch.of(numbered(fewer), numbered(more));
        assertArrayEquals(
                IntStream.range(0, fewer.size()).toArray(),
                IntStream.of(grown).filter(place -> place >= 0).toArray());
        assertTrue(IntStream.range(0, grown.length)
                .allMatch(place -> grown[place] < 0 || fewer.get(grown[place]).equals(more.get(place))));
        assertEquals(
                fewer,
                IntStream.of(PopulationMatch.of(numbered(more), numbered(fewer)))
                        .mapToObj(more::get)
                        .toList());
    }

    @Test
    void aNameCountsForMoreThanAShapeUnlessItIsANumberThatHasShifted() {
        assertArrayEquals(
                new int[] {0, 1}, PopulationMatch.of(numbered(List.of(64, 128)), numbered(List.of(128, 256))));
        StoredMapping.Shape hidden = new StoredMapping.Shape("hidden", List.of(8));
        assertArrayEquals(
                new int[] {-1, 0},
                PopulationMatch.of(
                        List.of(hidden),
                        List.of(
                                new StoredMapping.Shape("extra", List.of(8)),
                                new StoredMapping.Shape("hidden", List.of(9)))));
    }
}
