package io.github.snnmap.network;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.testing.Fixtures;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NetworkBuilderTest {
    @Test
    void sharesSetsAndCountsRepeatedContactsOnce() {
        Wiring wiring = Fixtures.network(5, "1>3,2,3", "0>2,3", "3>3").listSynapses();
        assertEquals(2, wiring.setCount());
        assertEquals(5, wiring.synapseCount());
        assertArrayEquals(
                new int[] {0, 0, 2, 3, 0},
                IntStream.range(0, 5).map(wiring::fanIn).toArray());
    }

    @Test
    void theOrderOfAxonsLeavesNoTrace() {
        Wiring shuffled = Fixtures.network(3, "2>0", "0>1,2", "1>2").listSynapses();
        assertArrayEquals(
                new int[] {0, 1, 2}, IntStream.range(0, 3).map(shuffled::setOf).toArray());
        assertArrayEquals(new int[] {1, 2}, shuffled.destinations().toArray(0));
    }

    @Test
    void countsSynapsesBeyondAnInt() {
        NetworkBuilder builder = new NetworkBuilder("dense");
        builder.addPopulation("all", 70_000, RateOrigin.ASSUMED);
        int everyone = builder.destinationSet(IntStream.range(0, 70_000).toArray(), 70_000);
        IntStream.range(0, 70_000).forEach(source -> builder.addAxon(source, everyone, 1));
        assertEquals(4_900_000_000L, builder.build().listSynapses().synapseCount());
    }
}
