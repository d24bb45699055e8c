package io.github.snnmap.metrics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Fixtures;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Walks every packet router by router, sharing no code with the metrics. */
class PacketSimulationTest {
    private record Router(int x, int y) {}

    private Target target;
    private Map<Router, Double> loads;
    private double energy;
    private double crossings;

    @Property(tries = 200, seed = "1")
    void confirmsEnergyCrossingsAndRouterLoads(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Network network = Fixtures.randomNetwork(rng, 24);
        target = Fixtures.randomTarget(rng, network);
        int[] cores = Fixtures.randomCores(rng, network, target.mesh());
        loads = new HashMap<>();
        energy = 0;
        crossings = 0;
        Wiring wiring = network.listSynapses();
        for (int axon = 0; axon < wiring.axonCount(); axon++) {
            int home = cores[wiring.source(axon)];
            List<Router> goals = IntStream.of(wiring.destinations().toArray(wiring.setOf(axon)))
                    .map(neuron -> cores[neuron])
                    .filter(core -> core != home)
                    .distinct()
                    .mapToObj(this::routerOf)
                    .toList();
            for (int i = 0; target.routing() == Routing.UNICAST && i < goals.size(); i++) {
                tossCoins(routerOf(home), goals.get(i), network.rate(axon));
            }
            if (target.routing() == Routing.XY_MULTICAST && !goals.isEmpty()) {
                forward(routerOf(home), goals, network.rate(axon));
            }
        }
        Metrics metrics = new Metrics(Mapping.of(network, cores), target);
        assertEquals(energy, metrics.get(Metric.ENERGY), 1e-7);
        assertEquals(crossings, metrics.get(Metric.INTER_CHIP_TRAFFIC), 1e-7);
        assertEquals(
                loads.values().stream().mapToDouble(load -> load).sum(), metrics.get(Metric.TOTAL_CONGESTION), 1e-7);
        for (int core = 0; core < target.mesh().coreCount(); core++) {
            assertEquals(
                    loads.getOrDefault(routerOf(core), 0.0),
                    metrics.routerLoad(target.mesh().router(core)),
                    1e-7);
        }
    }

    private Router routerOf(int core) {
        Mesh mesh = target.mesh();
        return new Router(
                core % mesh.width() / mesh.tile().width(),
                core / mesh.width() / mesh.tile().height());
    }

    private void tossCoins(Router at, Router goal, double packets) {
        pass(at, packets);
        List<Router> ways = Stream.of(stepX(at, goal), stepY(at, goal))
                .filter(next -> !next.equals(at))
                .toList();
        for (Router next : ways) {
            cross(at, next, packets / ways.size());
            tossCoins(next, goal, packets / ways.size());
        }
    }

    /** One copy goes out on each link that some goal needs. */
    private void forward(Router at, List<Router> goals, double packets) {
        pass(at, packets);
        goals.stream()
                .filter(goal -> !goal.equals(at))
                .collect(Collectors.groupingBy(goal -> goal.x() == at.x() ? stepY(at, goal) : stepX(at, goal)))
                .forEach((next, onward) -> {
                    cross(at, next, packets);
                    forward(next, onward, packets);
                });
    }

    private void pass(Router router, double packets) {
        loads.merge(router, packets, Double::sum);
        energy += packets * target.energy().router();
    }

    private void cross(Router from, Router to, double packets) {
        int chipWidth = target.mesh().chip().width() / target.mesh().tile().width();
        int chipHeight = target.mesh().chip().height() / target.mesh().tile().height();
        boolean leavesChip = from.x() / chipWidth != to.x() / chipWidth || from.y() / chipHeight != to.y() / chipHeight;
        energy += packets
                * (leavesChip
                        ? target.energy().chipLinkX()
                        : from.y() == to.y()
                                ? target.energy().linkX()
                                : target.energy().linkY());
        crossings += leavesChip ? packets : 0;
    }

    private static Router stepX(Router at, Router goal) {
        return new Router(at.x() + Integer.signum(goal.x() - at.x()), at.y());
    }

    private static Router stepY(Router at, Router goal) {
        return new Router(at.x(), at.y() + Integer.signum(goal.y() - at.y()));
    }
}
