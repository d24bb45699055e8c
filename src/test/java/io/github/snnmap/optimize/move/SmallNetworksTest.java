package io.github.snnmap.optimize.move;

import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.HopCosts;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Fixtures;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SmallNetworksTest {
    private static final int SIDE = 4;
    private static final int NEURONS = 60;
    private static final int ON_A_CORE = 4;
    private static final int MOVES = 200_000;

    /** Annealing of moves and swaps, with each axon that they touch counted afresh. A hop costs 1. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record PlainAnnealing(int[][] targets, double[] rates, boolean multicast, int[] coreOf) {
        double cost(int source) {
            int x = coreOf[source] % SIDE;
            int y = coreOf[source] / SIDE;
            BitSet reached = new BitSet();
            BitSet links = new BitSet();
            int hops = 0;
            for (int target : targets[source]) {
                int toX = coreOf[target] % SIDE;
                int toY = coreOf[target] / SIDE;
                hops += reached.get(coreOf[target]) ? 0 : Math.abs(toX - x) + Math.abs(toY - y);
                reached.set(coreOf[target]);
                links.set(Math.min(x, toX), Math.max(x, toX));
                links.set(SIDE * (toX + 1) + Math.min(y, toY), SIDE * (toX + 1) + Math.max(y, toY));
            }
            return rates[source] * (multicast ? links.cardinality() : hops);
        }

        double cost(int[] sources) {
            return IntStream.of(sources).mapToDouble(this::cost).sum();
        }

        double anneal(Rng rng) {
            int[][] touched = IntStream.range(0, NEURONS)
                    .mapToObj(neuron -> IntStream.range(0, NEURONS)
                            .filter(source -> source == neuron
                                    || IntStream.of(targets[source]).anyMatch(target -> target == neuron))
                            .toArray())
                    .toArray(int[][]::new);
            // Places from NEURONS on are empty, so a swap with one is a move.
            Arrays.setAll(coreOf, place -> place / ON_A_CORE);
            for (int move = 0; move < MOVES; move++) {
                int neuron = rng.nextInt(NEURONS);
                int other = rng.nextInt(coreOf.length);
                int[] sources = other < NEURONS
                        ? IntStream.concat(IntStream.of(touched[neuron]), IntStream.of(touched[other]))
                                .distinct()
                                .toArray()
                        : touched[neuron];
                double before = cost(sources);
                IntArrays.swap(coreOf, neuron, other);
                double temperature = 2 * Math.pow(0.02, (double) move / MOVES);
                if (cost(sources) - before > -temperature * Math.log(1 - rng.nextDouble())) {
                    IntArrays.swap(coreOf, neuron, other);
                }
            }
            return cost(IntStream.range(0, NEURONS).toArray());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"UNICAST", "XY_MULTICAST"})
    void theDefaultIsAsGoodAsPlainAnnealing(Routing routing) {
        Target target = Fixtures.target(
                "hops",
                Fixtures.mesh(SIDE, SIDE),
                new CoreLimits(ON_A_CORE, 999, 999),
                HopCosts.of(0, 1),
                HopCosts.of(1, 1),
                routing);
        double searched = 0;
        double annealed = 0;
        for (int seed = 0; seed < 4; seed++) {
            Rng rng = new Rng(seed);
            int[][] targets = new int[NEURONS][];
            double[] rates = new double[NEURONS];
            NetworkBuilder builder = new NetworkBuilder("drawn");
            builder.addPopulation("all", NEURONS, RateOrigin.DECLARED);
            for (int source = 0; source < NEURONS; source++) {
                targets[source] = IntStream.range(0, 1 + rng.nextInt(7))
                        .map(i -> rng.nextInt(NEURONS))
                        .toArray();
                rates[source] = 0.1 + 2 * rng.nextDouble();
                builder.addAxon(
                        source, builder.destinationSet(targets[source].clone(), targets[source].length), rates[source]);
            }
            searched += Fixtures.map(builder.build(), target, Plan.of(Effort.BALANCED, Metric.ENERGY, seed), 2)
                    .metrics()
                    .get(Metric.ENERGY);
            annealed += new PlainAnnealing(targets, rates, routing != Routing.UNICAST, new int[SIDE * SIDE * ON_A_CORE])
                    .anneal(rng);
        }
        assertTrue(searched <= 1.01 * annealed, searched + " against " + annealed);
    }
}
