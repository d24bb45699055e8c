package io.github.snnmap.optimize.move;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.cluster.Level;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.PacketCost;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.cost.SpikeCost;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class WindowTest {
    private static int[] neuronCores(Partition clusters, int[] coreOfNode) {
        return IntStream.range(0, clusters.neuronCount())
                .map(neuron -> coreOfNode[clusters.partOf(neuron)])
                .toArray();
    }

    @Property(tries = 300, seed = "21")
    void everyPriceAndLimitEqualsAFullRecount(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Network network = Fixtures.randomNetwork(rng, 60);
        Target target = Fixtures.randomTarget(rng, network);
        CoreLimits limits = target.limits();
        boolean single = rng.nextInt(2) == 0;
        Partition clusters = Partition.of(IntStream.range(0, network.neuronCount())
                .map(neuron -> single ? neuron : rng.nextInt(20))
                .toArray());
        ClusterGraph graph =
                single ? ClusterGraph.of(network) : ClusterGraph.of(network).contract(clusters);
        int[] used = IntStream.of(Fixtures.randomCores(rng, network, target.mesh()))
                .distinct()
                .limit(8)
                .toArray();
        int[] coreOf = IntStream.range(0, graph.nodeCount())
                .map(node -> used[rng.nextInt(used.length)])
                .toArray();
        PacketCost cost = target.packetEnergy();
        PacketCost tree = target.routing() == Routing.UNICAST
                ? null
                : target.packetLatency().withFixed(0);
        SpikeCost whole = new SpikeCost(cost, tree);
        Window window = new Window(
                graph, target.mesh(), whole, limits, new GlobalLimits(network, target, new Level(graph, null), coreOf));

        // The second load meets the tables that the first has left.
        for (int[] cores : List.of(used, Arrays.copyOf(used, Math.min(4, used.length)))) {
            Snapshot state = new Snapshot(graph, coreOf.clone(), target.mesh());
            window.load(state, cores);
            for (int move = 0; move < 25 && window.nodes() > 0 && cores.length > 1; move++) {
                int node = rng.nextInt(window.nodes());
                int to = (window.slotOf(node) + 1 + rng.nextInt(cores.length - 1)) % cores.length;
                double before = whole.total(new Metrics(Mapping.of(network, neuronCores(clusters, coreOf)), target));
                float predicted = window.change(node, to);
                List<Boolean> room = List.of(window.hasRoom(to, node), window.hasAxonRoom(to, node));
                window.move(node, to);
                window.store(coreOf);

                Mapping after = Mapping.of(network, neuronCores(clusters, coreOf));
                assertEquals(whole.total(new Metrics(after, target)) - before, predicted, 1e-5 * (before + 100));
                int part = IntStream.of(after.placement()).boxed().toList().indexOf(cores[to]);
                Predicate<Resource> fits = resource -> after.graph().load(resource, part) <= limits.of(resource);
                assertEquals(
                        List.of(fits.test(Resource.NEURONS) && fits.test(Resource.SYNAPSES), fits.test(Resource.AXONS)),
                        room);
                assertEquals(fits.test(Resource.AXONS), window.keepsLimits(to));
            }
        }
    }

    @Property(tries = 100, seed = "22")
    void theCountOfOutboundRoutesEqualsAFullRecount(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Network network = Fixtures.randomNetwork(rng, 60);
        int[] cores = {0, 1, 2, 3, 4, 5};
        int[] coreOf = IntStream.range(0, network.neuronCount())
                .map(neuron -> rng.nextInt(cores.length))
                .toArray();
        IntSupplier mostRoutes = () -> (int) Mapping.of(network, coreOf).graph().mostLoad(Resource.OUTBOUND);
        Target loose = Fixtures.target(3, 2, 99, 999, 999);
        CoreLimits limits = new CoreLimits(99, 999, 999, mostRoutes.getAsInt());
        Target target = Fixtures.target("tight", loose.mesh(), limits, loose.energy(), loose.latency());
        ClusterGraph graph = ClusterGraph.of(network);
        GlobalLimits rules = new GlobalLimits(network, target, new Level(graph, null), coreOf);
        Window window = new Window(graph, target.mesh(), new SpikeCost(target.packetEnergy(), null), limits, rules);
        window.load(new Snapshot(graph, coreOf.clone(), target.mesh()), cores);
        boolean hasBroken = false;
        for (int move = 0; move < 40; move++) {
            int node = rng.nextInt(window.nodes());
            int to = (window.slotOf(node) + 1 + rng.nextInt(5)) % 6;
            boolean checksFirst = !window.keepsLimits(to) || hasBroken;
            hasBroken = checksFirst;
            boolean foreseen = window.mayKeepRoutes(node, to, -1);
            window.move(node, to);
            window.store(coreOf);
            assertEquals(mostRoutes.getAsInt() <= limits.outbound(), rules.hold());
            assertEquals(!checksFirst || rules.hold(), foreseen);
        }
    }
}
