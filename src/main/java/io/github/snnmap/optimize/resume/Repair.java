package io.github.snnmap.optimize.resume;

import io.github.snnmap.cluster.Affinity;
import io.github.snnmap.cluster.ClusterGraph;
import io.github.snnmap.cluster.Level;
import io.github.snnmap.cluster.PartLoads;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.optimize.move.NodePins;
import io.github.snnmap.optimize.problem.Problem;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes an assignment keep some limits, pins and dead cores: nodes that break one, and new ones, go where they lose least. */
final class Repair {
    /** Each move changes other cores' outbound routes, so mending those can take several passes. */
    private static final int MOST_PASSES = 8;

    private final Network network;
    private final Mesh mesh;
    private final CoreLimits limits;
    private final Level level;
    private final ClusterGraph graph;

    /** Its parts are the mesh's cores. */
    private final PartLoads loads;

    private final Affinity affinity;
    private final long[] routes;
    private final NodePins pins;

    private Repair(Problem problem, CoreLimits limits, Level level) {
        network = problem.network();
        mesh = problem.target().mesh();
        this.limits = limits;
        this.level = level;
        graph = level.graph();

        loads = new PartLoads(graph, limits);
        for (int core = 0; core < mesh.coreCount(); core++) {
            loads.openPart();
        }
        affinity = new Affinity(graph, loads);
        routes = new long[mesh.coreCount()];
        pins = new NodePins(network, mesh, level);
    }

    /** Each neuron's core; none if some neuron finds no room. {@code cores} may hold anything for a neuron that needs one. */
    static Optional<Mapping> of(Problem problem, CoreLimits limits, int[] cores) {
        return new Repair(problem, limits, problem.finest()).repair(cores);
    }

    /** Moves whole groups, each of which must lie on one core and under one pin. It leaves the outbound routes as they come. */
    static Optional<Mapping> ofGroups(Problem problem, Level groups, Mapping overfull) {
        CoreLimits limits = problem.target().limits();
        return new Repair(problem, new CoreLimits(limits.neurons(), limits.axons(), limits.synapses()), groups)
                .repair(groups.labelsOfNodes(overfull.neuronCores()));
    }

    private Optional<Mapping> repair(int[] cores) {
        int[] near = cores.clone();
        IntArrayList homeless = new IntArrayList();
        for (int node = 0; node < cores.length; node++) {
            near[node] = cores[node] >= 0 && cores[node] < mesh.coreCount() ? cores[node] : Mapping.NO_CORE;
            if (near[node] != Mapping.NO_CORE && mayStand(node, near[node])) {
                loads.add(node, near[node]);
            } else {
                homeless.add(node);
            }
        }
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            evict(homeless);
            if (homeless.isEmpty()) {
                int[] repaired = new int[cores.length];
                Arrays.setAll(repaired, loads::partOf);
                return Optional.of(Mapping.of(network, level.labelsOfNeurons(repaired)));
            }
            // The largest first, since small ones still fit the gaps that those leave.
            homeless.sort((a, b) -> graph.synapses(a) == graph.synapses(b)
                    ? Integer.compare(a, b)
                    : Long.compare(graph.synapses(b), graph.synapses(a)));
            int last = mesh.core(mesh.width() / 2, mesh.height() / 2);
            for (int i = 0; i < homeless.size(); i++) {
                int node = homeless.getInt(i);
                last = bestCore(node, near[node] == Mapping.NO_CORE ? last : near[node]);
                if (last == Mapping.NO_CORE) {
                    return Optional.empty();
                }
                loads.add(node, last);
                routes[last] += routesOf(node);
            }
            homeless.clear();
        }
        return Optional.empty();
    }

    /** Takes nodes off each overloaded core, those first that free most of the broken limit for the least loss. */
    private void evict(IntArrayList evicted) {
        int[] coreOrNone = new int[graph.nodeCount()];
        Arrays.setAll(coreOrNone, node -> loads.partOf(node) + 1);
        IntLists members = IntLists.groupedBy(coreOrNone, mesh.coreCount() + 1);
        for (int core = 0; core < mesh.coreCount(); core++) {
            routes[core] = 0;
            for (int at = members.start(core + 1);
                    limits.outbound() != CoreLimits.UNLIMITED && at < members.end(core + 1);
                    at++) {
                routes[core] += routesOf(members.item(at));
            }
            for (Resource broken = brokenLimit(core); broken != null; broken = brokenLimit(core)) {
                int[] order = cheapestFirst(members.toArray(core + 1), core, broken);
                for (int i = 0; i < order.length && load(broken, core) > limits.of(broken); i++) {
                    routes[core] -= routesOf(order[i]);
                    loads.remove(order[i]);
                    evicted.add(order[i]);
                }
                // A core that has given up all its senders has no routes, however the counts have drifted.
                routes[core] = broken == Resource.OUTBOUND ? Math.min(routes[core], limits.outbound()) : routes[core];
            }
        }
    }

    private int[] cheapestFirst(int[] members, int core, Resource broken) {
        int[] nodes = IntStream.of(members)
                .filter(node -> loads.partOf(node) == core && demand(broken, node) > 0)
                .toArray();
        double[] losses = new double[nodes.length];
        for (int i = 0; i < nodes.length; i++) {
            SparseSums savings = affinity.of(nodes[i]);
            int other = affinity.bestPart(nodes[i], savings, 0);
            losses[i] = (savings.sum(core) - (other == PartLoads.UNASSIGNED ? 0 : savings.sum(other)))
                    / demand(broken, nodes[i]);
        }
        int[] order = IntStream.range(0, nodes.length).toArray();
        DoubleArrays.radixSortIndirect(order, losses, true);
        return IntStream.of(order).map(index -> nodes[index]).toArray();
    }

    /** The core with room that shares most with the node, or else the nearest with room to where it would best be. */
    private int bestCore(int node, int fallback) {
        SparseSums savings = affinity.of(node);
        int wanted = fallback;
        int best = Mapping.NO_CORE;
        for (int i = 0; i < savings.size(); i++) {
            int core = savings.key(i);
            wanted = savings.sum(core) > savings.sum(wanted) ? core : wanted;
            if ((best == Mapping.NO_CORE || savings.sum(core) > savings.sum(best)) && takes(core, node)) {
                best = core;
            }
        }
        return best == Mapping.NO_CORE
                ? mesh.nearest(wanted, core -> takes(core, node)).orElse(Mapping.NO_CORE)
                : best;
    }

    private boolean takes(int core, int node) {
        return mayStand(node, core) && loads.fits(node, core) && routes[core] <= limits.outbound() - routesOf(node);
    }

    private boolean mayStand(int node, int core) {
        return !mesh.isDead(core) && pins.allow(node, core);
    }

    private @Nullable Resource brokenLimit(int core) {
        for (Resource resource : Resource.values()) {
            if (load(resource, core) > limits.of(resource)) {
                return resource;
            }
        }
        return null;
    }

    private long load(Resource resource, int core) {
        return switch (resource) {
            case NEURONS -> loads.neurons(core);
            case AXONS -> loads.axons(core);
            case SYNAPSES -> loads.synapses(core);
            case OUTBOUND -> routes[core];
            case WORDS, SDRAM -> 0;
        };
    }

    private long demand(Resource resource, int node) {
        return switch (resource) {
            case NEURONS -> graph.neurons(node);
            case AXONS -> graph.mostAxons(node);
            case SYNAPSES -> graph.synapses(node);
            case OUTBOUND -> routesOf(node);
            case WORDS, SDRAM -> 0;
        };
    }

    private long routesOf(int node) {
        Wiring wiring = network.listSynapses();
        long count = 0;
        for (int axon = wiring.firstAxon(node);
                limits.outbound() != CoreLimits.UNLIMITED && axon < wiring.endAxon(node);
                axon++) {
            count += loads.receiverCount(wiring.setOf(axon));
        }
        return count;
    }
}
