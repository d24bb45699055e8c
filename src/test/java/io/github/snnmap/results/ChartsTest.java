package io.github.snnmap.results;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.results.Charts.PopulationFlow;
import io.github.snnmap.search.FreeToolchain;
import io.github.snnmap.testing.Fixtures;
import java.util.List;
import org.junit.jupiter.api.Test;

class ChartsTest {
    /** Three cores in a row hold neurons 0 and 2, 1 and 3, and 4 and 5. Each two neurons by number are a population. */
    private static Charts charts() {
        NetworkBuilder builder = new NetworkBuilder("test");
        List.of("a", "b", "c").forEach(name -> builder.addPopulation(name, 2, RateOrigin.DECLARED));
        builder.addAxon(0, builder.destinationSet(new int[] {2, 3}, 2), 2);
        builder.addAxon(1, builder.destinationSet(new int[] {2, 3, 4, 5}, 4), 0.5);
        builder.addAxon(2, builder.destinationSet(new int[] {4, 5}, 2), 8);
        builder.addAxon(4, builder.destinationSet(new int[] {5}, 1), 16);
        Mapping mapping = Mapping.of(builder.build(), new int[] {0, 1, 0, 1, 2, 2});
        Metrics metrics = new Metrics(mapping, Fixtures.target(3, 1, 9, 9, 9));
        return Charts.of(metrics, CoreUse.of(metrics, new FreeToolchain()));
    }

    @Test
    void flowsCountOnePacketForEachOtherCoreOfAPopulation() {
        assertEquals(
                List.of(
                        new PopulationFlow("b", "c", 8),
                        new PopulationFlow("a", "b", 2 + 0.5),
                        new PopulationFlow("a", "c", 0.5)),
                charts().flows());
    }

    @Test
    void packetsAreCountedByTheirHops() {
        assertEquals(List.of(0.0, 2 + 0.5 + 0.5, 8.0), charts().packetsByHops());
    }
}
