package io.github.snnmap.optimize.move;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.cluster.Level;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.run.Run;
import io.github.snnmap.run.Workers;
import java.util.Objects;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;

/**
 * Runs rounds of moves on one level. In each, disjoint windows work against one snapshot.
 *
 * @param <T> what works in one window after another; each thread has its own
 */
public final class Rounds<T> {
    private final ClusterGraph graph;
    private final Mesh mesh;
    private final GlobalLimits limits;
    private final Function<GlobalLimits, T> newWorker;
    private final ConcurrentLinkedQueue<T> idle = new ConcurrentLinkedQueue<>();
    private int[] coreOf;

    /** Moves the nodes of one window, and writes their new cores. */
    @FunctionalInterface
    public interface Task<T> {
        void run(T worker, int window, int[] coreOf);
    }

    public Rounds(Network network, Target target, Level level, int[] coreOfNode, Function<GlobalLimits, T> newWorker) {
        graph = level.graph();
        mesh = target.mesh();
        limits = new GlobalLimits(network, target, level, coreOfNode);
        coreOf = coreOfNode;
        this.newWorker = newWorker;
    }

    public Snapshot snapshot() {
        return new Snapshot(graph, coreOf, mesh);
    }

    /** Only to be read. */
    public int[] coreOfNode() {
        return coreOf;
    }

    public void run(int windows, Run run, Task<T> task) {
        int[] next = coreOf.clone();
        (limits.countsRoutes() ? Workers.single() : run.workers()).run(windows, window -> {
            if (!run.shouldStop()) {
                T worker = Objects.requireNonNullElseGet(idle.poll(), () -> newWorker.apply(limits));
                task.run(worker, window, next);
                idle.add(worker);
            }
        });
        coreOf = next;
    }
}
