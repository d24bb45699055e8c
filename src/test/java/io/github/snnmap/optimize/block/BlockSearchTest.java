package io.github.snnmap.optimize.block;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.chip.Toolchains;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.CoreRules;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Strides;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.Validator;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Checks;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.PlainCount;
import io.github.snnmap.text.UserException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlockSearchTest {
    private static final List<Metric> OBJECTIVES =
            List.of(Metric.CORES_USED, Metric.ENERGY_LATENCY_PRODUCT, Metric.STEP_ENERGY, Metric.ENERGY_DELAY_PRODUCT);

    private static Target randomTarget(Rng rng, int scale) {
        boolean nengo = rng.nextInt(2) == 0;
        long unlimited = CoreLimits.UNLIMITED;
        long memory = scale * (3L + rng.nextInt(12));
        return Fixtures.withRules(
                Fixtures.withLoihisWork(Fixtures.target(24, 24, 1, 1, 1)),
                new CoreRules(
                        CoreRules.Holds.BLOCK,
                        nengo ? CoreRules.Counting.NENGO_LOIHI : CoreRules.Counting.SYNAPSES,
                        rng.nextInt(2) == 0 ? CoreRules.Inputs.HOST : CoreRules.Inputs.CORES),
                new CoreLimits(
                        scale * (1L + rng.nextInt(4)),
                        scale * (3L + rng.nextInt(8)),
                        nengo ? unlimited : memory,
                        rng.nextInt(4) == 0 ? unlimited : scale * (1L + rng.nextInt(6)),
                        nengo ? memory / 2 : unlimited));
    }

    private static Network on(Target target, Network whole) {
        return target.rules().hostsInputs() ? whole.withInputsOnHost() : whole;
    }

    @Test
    void everyCoreHoldsOneRegularBlockWithinItsLimits() {
        int mapped = 0;
        for (int seed = 0; seed < 300; seed++) {
            Rng rng = new Rng(seed);
            Target target = randomTarget(rng, 16);
            Network network =
                    on(target, Fixtures.randomlyRecorded(RandomModels.of(rng, 1 + rng.nextInt(5), 7, 5), 4, rng));
            Metrics metrics;
            try {
                metrics = Fixtures.map(network, target, Plan.of(Effort.FAST, OBJECTIVES.get(seed % 4), seed), 1)
                        .metrics();
            } catch (UserException refusal) {
                Checks.assertContains(refusal.getMessage(), "does not fit");
                continue;
            }
            mapped++;
            assertRegular(metrics.mapping());
            PlainCount.assertValid(network, target, metrics.mapping().neuronCores());
        }
        assertTrue(mapped > 200, mapped + " mapped");
    }

    /** By the definition: each core has a whole box of one population, which starts at a multiple of the first one's size. */
    private static void assertRegular(Mapping mapping) {
        Network network = mapping.network();
        IntLists members = mapping.graph().partition().members();
        for (int part = 0; part < members.count(); part++) {
            int[] neurons = members.toArray(part);
            Population population = network.populationOf(neurons[0]);
            assertEquals(population, network.populationOf(neurons[neurons.length - 1]));
            int[] first = members.toArray(mapping.graph().partition().partOf(population.first()));
            int volume = 1;
            for (int axis = 0; axis < population.shape().size(); axis++) {
                int[] lines = lines(neurons, population, axis);
                int size = lines(first, population, axis).length;
                assertEquals(0, lines[0] % size);
                assertArrayEquals(
                        IntStream.range(
                                        lines[0],
                                        Math.min(
                                                lines[0] + size,
                                                population.shape().get(axis)))
                                .toArray(),
                        lines);
                volume *= lines.length;
            }
            assertEquals(volume, neurons.length);
        }
    }

    private static int[] lines(int[] neurons, Population population, int axis) {
        return IntStream.of(neurons)
                .map(neuron -> (neuron - population.first())
                        / Strides.step(population.shape(), axis)
                        % population.shape().get(axis))
                .distinct()
                .sorted()
                .toArray();
    }

    @Test
    void onTinyGraphsItTakesAsFewCoresAsAnExhaustiveSearch() {
        int solved = 0;
        int refused = 0;
        for (int seed = 0; seed < 500; seed++) {
            Rng rng = new Rng(seed);
            Target target = randomTarget(rng, 4);
            Network network = on(target, RandomModels.of(rng, 1 + rng.nextInt(3), 3, 2));
            if (network.populations().stream().mapToDouble(Population::size).reduce(1, (a, b) -> a * b) > 3000) {
                continue;
            }
            int fewest = fewestByTrial(network, target, new ArrayList<>(), Integer.MAX_VALUE);
            Plan plan = Plan.of(Effort.BALANCED, Metric.CORES_USED, 1);
            if (fewest == Integer.MAX_VALUE) {
                Checks.assertRefused(() -> Fixtures.map(network, target, plan, 1), " block of '");
                refused++;
            } else {
                assertEquals(fewest, Fixtures.fewestBlocks(network, target), "seed " + seed);
                solved++;
            }
        }
        assertTrue(solved > 250 && refused > 10, solved + " and " + refused);
    }

    /** The validator judges every combination of blocks that has fewer cores than the best so far. */
    private static int fewestByTrial(Network network, Target target, List<Cut> cuts, int known) {
        int cores = cuts.stream().mapToInt(Cut::count).sum();
        if (cores >= known) {
            return known;
        }
        if (cuts.size() == network.populations().size()) {
            return Validator.violations(network, target, Toolchains.of(target), Cut.partition(network, cuts))
                            .isEmpty()
                    ? cores
                    : known;
        }
        List<Integer> shape = network.populations().get(cuts.size()).shape();
        int fewest = known;
        for (int number = (int) Shapes.size(shape) - 1; number >= 0; number--) {
            int corner = number;
            cuts.add(Cut.of(
                    shape,
                    IntStream.range(0, shape.size())
                            .mapToObj(axis -> 1 + corner / Strides.step(shape, axis) % shape.get(axis))
                            .toList()));
            fewest = fewestByTrial(network, target, cuts, fewest);
            cuts.remove(cuts.size() - 1);
        }
        return fewest;
    }

    @Test
    void listedSynapsesTakeAsFewCoresToo() {
        int mapped = 0;
        for (int seed = 0; seed < 60; seed++) {
            Rng rng = new Rng(seed);
            Target target = randomTarget(rng, 8);
            Network network = on(target, Fixtures.withoutLayers(RandomModels.of(rng, 2, 3, 2)));
            int fewest = network.neuronCount() == 0
                    ? Integer.MAX_VALUE
                    : fewestByTrial(network, target, new ArrayList<>(), Integer.MAX_VALUE);
            if (fewest < Integer.MAX_VALUE) {
                assertEquals(
                        fewest,
                        Fixtures.map(network, target, Plan.of(Effort.BALANCED, Metric.CORES_USED, 1), 1)
                                .mapping()
                                .partCount(),
                        "seed " + seed);
                mapped++;
            }
        }
        assertTrue(mapped > 40);
    }
}
