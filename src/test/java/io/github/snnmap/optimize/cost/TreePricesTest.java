package io.github.snnmap.optimize.cost;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Fixtures;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TreePricesTest {
    /** The energy of one spike, less the router where it starts. */
    private static double recount(Target target, int source, int[] receivers) {
        if (receivers.length == 0) {
            return 0;
        }
        Network network = Fixtures.network(
                receivers.length + 1,
                "0>"
                        + IntStream.rangeClosed(1, receivers.length)
                                .mapToObj(String::valueOf)
                                .collect(Collectors.joining(",")));
        int[] cores =
                IntStream.concat(IntStream.of(source), IntStream.of(receivers)).toArray();
        return new Metrics(Mapping.of(network, cores), target)
                .routed(target.packetEnergy().withFixed(0));
    }

    @Property(tries = 200, seed = "24")
    void everyMarginEqualsAFullRecount(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Target any = Fixtures.randomTarget(rng, Fixtures.network(30));
        Target target =
                Fixtures.target("trees", any.mesh(), any.limits(), any.energy(), any.latency(), Routing.XY_MULTICAST);
        TreePrices prices = new TreePrices(target.mesh(), target.packetEnergy());
        for (int set = 0; set < 3; set++) {
            int[] receivers = IntStream.of(
                            Fixtures.randomCores(rng, Fixtures.network(1 + rng.nextInt(9)), target.mesh()))
                    .distinct()
                    .toArray();
            int source = rng.nextInt(target.mesh().coreCount());
            prices.load(new IntLists(new int[] {0, receivers.length}, receivers), 0);
            assertEquals(recount(target, source, receivers), prices.treeFrom(source), 1e-3);
            for (int core : IntStream.range(0, target.mesh().coreCount()).toArray()) {
                int[] without =
                        IntStream.of(receivers).filter(other -> other != core).toArray();
                int[] with = IntStream.concat(IntStream.of(without), IntStream.of(core))
                        .toArray();
                assertEquals(
                        recount(target, source, with) - recount(target, source, without),
                        prices.margin(source, core, without.length < receivers.length),
                        1e-3);
            }
        }
    }
}
