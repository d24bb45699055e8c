package io.github.snnmap.optimize.move;

import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.cluster.Level;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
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
    private final ConcurrentLinkedQueue<Worker<T>> idle = new ConcurrentLinkedQueue<>();
    private int[] coreOf;

    private record Worker<T>(T tool, GlobalLimits limits) {}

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

    /** Windows that keep the outbound limit each alone may break it together. Those that do are run again, after the others. */
    public void run(int windows, Run run, Task<T> task) {
        int[] next = coreOf.clone();
        List<GlobalLimits.WindowChanges> changes =
                run.workers().map(windows, window -> attempt(window, run, task, next));
        IntArrayList clashing = new IntArrayList();
        for (int window = 0; window < windows; window++) {
            if (!limits.tryChanges(changes.get(window), coreOf, next)) {
                clashing.add(window);
            }
        }
        clashing.forEach(window -> limits.tryChanges(attempt(window, run, task, next), coreOf, next));
        coreOf = next;
    }

    private GlobalLimits.WindowChanges attempt(int window, Run run, Task<T> task, int[] next) {
        Worker<T> worker = Objects.requireNonNullElseGet(idle.poll(), () -> {
            GlobalLimits own = new GlobalLimits(limits);
            return new Worker<>(newWorker.apply(own), own);
        });
        worker.limits().resetTo(limits);
        if (!run.shouldStop()) {
            task.run(worker.tool(), window, next);
        }
        GlobalLimits.WindowChanges changes = worker.limits().changesSince(limits);
        idle.add(worker);
        return changes;
    }
}
