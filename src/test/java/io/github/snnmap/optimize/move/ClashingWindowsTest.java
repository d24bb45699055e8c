package io.github.snnmap.optimize.move;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.optimize.cost.SpikeCost;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Run;
import io.github.snnmap.run.Workers;
import io.github.snnmap.testing.Fixtures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Windows that keep the outbound limit each alone, and break it together. */
class ClashingWindowsTest {
    private static final int CORES = 8;

    /**
     * Neuron 0 has two routes. Each window adds one if it moves a neuron to its empty core.
     *
     * <pre>
     * core      0      1     2      3     4
     * neurons   0    [1 2    -]   [3 4    -]
     * </pre>
     */
    private static final Network FAN = Fixtures.network(5, "0>1,2,3,4");

    private final List<Integer> attempts = new ArrayList<>();

    @Test
    void windowsThatKeepTheLimitTogetherAllMove() {
        assertArrayEquals(new int[] {0, 1, 2, 3, 4}, spreadFan(4, Run.plain(1)));
        assertEquals(List.of(0, 1), attempts);
    }

    @Test
    void theLaterOfTwoClashingWindowsRunsAgainAndFindsTheRouteTaken() {
        assertArrayEquals(new int[] {0, 1, 2, 3, 3}, spreadFan(3, Run.plain(1)));
        assertEquals(List.of(0, 1, 1), attempts);
    }

    @Test
    void aClashingWindowIsUndoneWhenNoTimeIsLeftToRunItAgain() {
        Run stopping = new Run(1, Workers.single(), Progress.NONE, () -> attempts.size() == 2);
        assertArrayEquals(new int[] {0, 1, 2, 3, 3}, spreadFan(3, stopping));
        assertEquals(List.of(0, 1), attempts);
    }

    @Test
    void randomMovesKeepTheLimitByAPlainRecount() {
        int clashes =
                IntStream.range(0, 100).map(seed -> moveAtRandom(new Rng(seed))).sum();
        assertTrue(clashes >= 20, "only " + clashes + " windows clashed");
    }

    private int[] spreadFan(int limit, Run run) {
        Rounds<Window> rounds = rounds(FAN, limit, new int[] {0, 1, 1, 3, 3});
        Snapshot state = rounds.snapshot();
        rounds.run(2, run, (window, index, next) -> {
            attempts.add(index);
            window.load(state, new int[] {2 * index + 1, 2 * index + 2});
            moveIfAllowed(window, 1, 1);
            window.store(next);
        });
        return rounds.coreOfNode();
    }

    /** Checks some rounds under a limit that the start just keeps, and returns how many windows had to run again. */
    private int moveAtRandom(Rng rng) {
        Network network = Fixtures.randomNetwork(rng, 60);
        int[] start = IntStream.range(0, network.neuronCount())
                .map(neuron -> rng.nextInt(CORES))
                .toArray();
        int limit = mostRoutes(network, start);
        Rounds<Window> rounds = rounds(network, limit, start);
        int clashes = 0;
        for (int round = 0; round < 6; round++) {
            Snapshot state = rounds.snapshot();
            int[] cores = rng.permutation(CORES);
            attempts.clear();
            rounds.run(CORES / 2, Run.plain(1), (window, index, next) -> {
                attempts.add(index);
                window.load(state, Arrays.copyOfRange(cores, 2 * index, 2 * index + 2));
                for (int node : rng.permutation(window.nodes())) {
                    if (rng.nextInt(2) == 0) {
                        moveIfAllowed(window, node, 1 - window.slotOf(node));
                    }
                }
                window.store(next);
            });
            int routes = mostRoutes(network, rounds.coreOfNode());
            assertTrue(routes <= limit, "a core has " + routes + " routes, and takes " + limit);
            clashes += attempts.size() - CORES / 2;
        }
        return clashes;
    }

    private static void moveIfAllowed(Window window, int node, int to) {
        int from = window.slotOf(node);
        window.move(node, to);
        if (!window.keepsLimits(to)) {
            window.move(node, from);
        }
    }

    private static Rounds<Window> rounds(Network network, int outboundLimit, int[] coreOf) {
        Target loose = Fixtures.target(CORES, 1, 99, 999, 999);
        CoreLimits limits = new CoreLimits(99, 999, 999, outboundLimit);
        Target target = Fixtures.target("tight", loose.mesh(), limits, loose.energy(), loose.latency());
        Problem problem = Fixtures.problem(network, target);
        SpikeCost cost = new SpikeCost(target.packetEnergy(), null);
        return new Rounds<>(
                network,
                target,
                problem.finest(),
                coreOf,
                global -> new Window(problem.neurons(), target.mesh(), cost, limits, global));
    }

    private static int mostRoutes(Network network, int[] coreOf) {
        Wiring wiring = network.listSynapses();
        int[] routes = new int[CORES];
        for (int axon = 0; axon < wiring.axonCount(); axon++) {
            routes[coreOf[wiring.source(axon)]] +=
                    (int) IntStream.of(wiring.destinations().toArray(wiring.setOf(axon)))
                            .map(neuron -> coreOf[neuron])
                            .distinct()
                            .count();
        }
        return IntStream.of(routes).max().orElseThrow();
    }
}
