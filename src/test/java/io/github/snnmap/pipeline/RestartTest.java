package io.github.snnmap.pipeline;

import static io.github.snnmap.testing.Checks.assertContains;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.gate.StoredMapping;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Population;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Workers;
import io.github.snnmap.search.EarlierMapping;
import io.github.snnmap.testing.Changes;
import io.github.snnmap.testing.Checks;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.PlainCount;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RestartTest {
    private static final Plan PLAN = Plan.of(Effort.BALANCED, Metric.ENERGY_LATENCY_PRODUCT, 1);

    @TempDir
    Path folder;

    private static Result remap(Metrics before, Network network, Target target, Plan plan, int threads) {
        return new Pipeline(network, target, plan, new Workers(threads), Progress.NONE)
                .map(StoredMapping.of(before, plan).matchedTo(network, target.mesh(), plan, "before"));
    }

    private Network layers(int filters) {
        return Fixtures.load(Checks.write(folder, "net.snn.yaml", """
                input: [12, 12, 2]
                layers: [conv: {filters: %d, kernel: 3}, pool: {size: 2}, dense: {units: 20}]
                rates: {default: 0.3}
                """.formatted(filters)));
    }

    @Property(tries = 120, seed = "51")
    void anyChangeGivesAValidMappingAndATrueCountOfMoves(@ForAll long seed) {
        Rng rng = new Rng(seed);
        Network network = Fixtures.randomNetwork(rng, 60);
        Network changed = Changes.grown(
                Changes.pruned(Changes.retrained(network, rng), 0.1 * rng.nextInt(3), rng),
                "b",
                0.2 * rng.nextInt(3),
                rng);
        Target roomy = Fixtures.withLoihisWork(Fixtures.randomTarget(rng, Changes.grown(network, "b", 1, rng)));
        Plan plan = Plan.of(
                Effort.BALANCED,
                rng.nextInt(3) == 0 ? Metric.ENERGY_DELAY_PRODUCT : Metric.ENERGY_LATENCY_PRODUCT,
                seed);
        Metrics before = Fixtures.map(network, roomy, plan, 2).metrics();
        CoreLimits limits = new CoreLimits(
                Math.max(1, roomy.limits().neurons() - rng.nextInt(2)),
                Math.max(changed.listSynapses().maxFanIn(), roomy.limits().axons() - rng.nextInt(4)),
                Math.max(changed.listSynapses().maxFanIn(), roomy.limits().synapses() - rng.nextInt(8)),
                rng.nextInt(3) == 0 ? 25 : CoreLimits.UNLIMITED);
        Target target = Changes.withDeadCore(
                Fixtures.target("tighter", roomy.mesh(), limits, roomy.energy(), roomy.latency(), roomy.routing())
                        .withWork(roomy.work()),
                before.mapping().coreOfNeuron(0));
        int live = Fixtures.randomCores(rng, network, target.mesh())[0];
        Network pinned = changed.withPins(
                rng.nextInt(2) == 0
                        ? List.of()
                        : List.of(new Pin(
                                "d", target.mesh().x(live), target.mesh().y(live), 1, 1)));

        Result result = remap(before, pinned, target, plan, 1);
        int[] cores = result.mapping().neuronCores();
        PlainCount.assertValid(pinned, target, cores);
        assertArrayEquals(
                cores, remap(before, pinned, target, plan, 3).mapping().neuronCores());
        int moved = 0;
        for (Population old : network.populations()) {
            for (int index = 0; index < old.size(); index++) {
                moved += cores[pinned.population(old.name()).first() + index]
                                == before.mapping().coreOfNeuron(old.first() + index)
                        ? 0
                        : 1;
            }
        }
        assertEquals(moved, result.metrics().get(Metric.NEURONS_MOVED));
        assertEquals(
                pinned.neuronCount() - network.neuronCount(), result.start().neuronsAdded());
        assertEquals(0, remap(before, network, roomy, plan, 1).start().neuronsMoved());
    }

    @Test
    void smallChangesMoveFewNeurons() {
        Network network = layers(10);
        Target target = Fixtures.target(8, 8, 128, 512, 1024);
        Metrics before = Fixtures.map(network, target, PLAN, 2).metrics();
        assertEquals(
                0,
                remap(before, Changes.retrained(network, new Rng(1)), target, PLAN, 2)
                        .start()
                        .neuronsMoved());
        for (Result result : List.of(
                remap(before, layers(9), target, PLAN, 2),
                remap(
                        before,
                        network,
                        Changes.withDeadCore(target, before.mapping().coreOfNeuron(500)),
                        PLAN,
                        2))) {
            assertNull(result.start().dropped());
            assertTrue(
                    result.start().neuronsMoved() < 0.25 * network.neuronCount(),
                    result.start().sentence());
        }
    }

    @Test
    void aGrownLayerEndsNoFarWorseThanAQuickFreshMapping() {
        Target target = Fixtures.target(8, 8, 128, 512, 1024);
        Result resumed = remap(Fixtures.map(layers(10), target, PLAN, 2).metrics(), layers(11), target, PLAN, 2);
        Result quick = Fixtures.map(layers(11), target, Plan.of(Effort.FAST, PLAN.objective(), 1), 2);
        assertEquals(layers(10).neuronCount(), resumed.start().neuronsMatched());
        assertTrue(
                resumed.metrics().get(PLAN.objective()) <= 1.1 * quick.metrics().get(PLAN.objective()));
    }

    @Test
    void aStartThatIsOfNoUseIsDroppedWithTheReason() {
        Network network = layers(4);
        Target target = Fixtures.target(60, 60, 64, 512, 1024);
        int[] scattered = Arrays.copyOf(new Rng(1).permutation(3600), network.neuronCount());
        int[] fresh = Fixtures.map(network, target, PLAN, 2).mapping().neuronCores();
        int[] unknown = new int[network.neuronCount()];
        Arrays.fill(unknown, 10, unknown.length, Mapping.NO_CORE);
        Map.of("a quick fresh mapping", scattered, "only 10 of", unknown).forEach((reason, cores) -> {
            Result result = new Pipeline(network, target, PLAN, new Workers(2), Progress.NONE)
                    .map(new EarlierMapping("old.csv", cores, null));
            assertContains(result.start().sentence(), "Mapped afresh, not from old.csv", reason);
            assertArrayEquals(fresh, result.mapping().neuronCores());
        });
    }
}
