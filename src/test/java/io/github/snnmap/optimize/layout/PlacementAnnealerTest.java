package io.github.snnmap.optimize.layout;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.hardware.Area;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.PacketCost;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Fixtures;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PlacementAnnealerTest {
    @Property(tries = 150, seed = "23")
    void everySwapCostsWhatAFullRecountSays(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Network network = Fixtures.randomNetwork(rng, 60);
        Target target = Fixtures.randomTarget(rng, network);
        Mesh mesh = target.mesh();
        PacketCost cost = target.packetEnergy();
        Mapping start = Mapping.of(network, Fixtures.randomCores(rng, network, mesh));
        PartLinks links = new PartLinks(start.graph().traffic());
        // Links count in whole numbers, on a scale of their own.
        double scale = IntStream.of(links.totals).asLongStream().sum()
                / 2.0
                / start.graph().connectivity();
        PlacementAnnealer annealer =
                new PlacementAnnealer(links, mesh, cost, Area.of(mesh), start.placement(), List.of());
        double energy = new Metrics(start, target).overPackets(cost);
        for (int swap = 0; swap < 40 && scale > 0; swap++) {
            double change = annealer.trySwap(
                    rng.nextInt(start.partCount()),
                    rng.nextInt(mesh.width()),
                    rng.nextInt(mesh.height()),
                    Double.MAX_VALUE);
            double recounted = new Metrics(new Mapping(start.graph(), annealer.cores()), target).overPackets(cost);
            assertEquals(recounted - energy, change / scale, 1e-5 * (energy + 1));
            assertTrue(IntStream.of(annealer.cores()).noneMatch(mesh::isDead));
            energy = recounted;
        }
    }
}
