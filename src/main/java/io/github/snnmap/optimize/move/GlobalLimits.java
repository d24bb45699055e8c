package io.github.snnmap.optimize.move;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Wiring;
import org.jspecify.annotations.Nullable;

/** The constraints that reach beyond one core's contents: pins, and the limit on outbound routes. */
final class GlobalLimits {
    private final Network network;
    private final Mesh mesh;
    private final @Nullable Pin[] pinOfPopulation;

    /** For pinned groups, one neuron of each, whose pin is that of all; otherwise empty. */
    private final int[] neuronOfNode;

    private final long outboundLimit;
    private final int[] coreOf;
    private final int[] receiverCounts;
    private final long[] outbound;
    private int overloadedCores;

    /** Routes are counted only among single neurons, so the caller must check the outbound limit after moving groups. */
    GlobalLimits(Network network, Target target, Level level, int[] coreOfNeuron) {
        this.network = network;
        neuronOfNode = level.clusters() == null || network.pins().isEmpty()
                ? new int[0]
                : level.labelsOfNodes(network.neuronCount(), neuron -> neuron);
        mesh = target.mesh();
        pinOfPopulation =
                new Pin[network.pins().isEmpty() ? 0 : network.populations().size()];
        network.pins()
                .forEach(pin ->
                        pinOfPopulation[network.populations().indexOf(network.population(pin.population()))] = pin);
        outboundLimit = level.clusters() == null ? target.limits().outbound() : CoreLimits.UNLIMITED;
        coreOf = countsRoutes() ? coreOfNeuron.clone() : new int[0];
        receiverCounts = new int[countsRoutes() ? network.wiring().setCount() : 0];
        outbound = new long[countsRoutes() ? mesh.coreCount() : 0];
        if (countsRoutes()) {
            IntLists spreads = Partition.of(coreOf).spreadsOf(network.wiring().destinations(), receiverCounts);
            for (int set = 0; set < receiverCounts.length; set++) {
                int receivers = spreads.size(receiverCounts[set]);
                receiverCounts[set] = 0;
                receiversChanged(set, receivers);
            }
        }
    }

    /** Whether outbound routes are limited. A move then changes the load of cores outside its window, so windows cannot run in parallel. */
    boolean countsRoutes() {
        return outboundLimit != CoreLimits.UNLIMITED;
    }

    boolean allows(int node, int core) {
        Pin pin = pinOfPopulation.length == 0
                ? null
                : pinOfPopulation[network.populationIndexOf(neuronOfNode.length == 0 ? node : neuronOfNode[node])];
        return pin == null || pin.contains(mesh.x(core), mesh.y(core));
    }

    /** Whether no core is over the outbound limit. */
    boolean hold() {
        return overloadedCores == 0;
    }

    void moved(int neuron, int core) {
        if (countsRoutes()) {
            Wiring wiring = network.wiring();
            for (int axon = wiring.firstAxon(neuron); axon < wiring.endAxon(neuron); axon++) {
                add(coreOf[neuron], -receiverCounts[wiring.setOf(axon)]);
                add(core, receiverCounts[wiring.setOf(axon)]);
            }
            coreOf[neuron] = core;
        }
    }

    void receiversChanged(int set, int change) {
        if (countsRoutes()) {
            receiverCounts[set] += change;
            IntLists axons = network.wiring().setAxons();
            for (int at = axons.start(set); at < axons.end(set); at++) {
                add(coreOf[network.wiring().source(axons.item(at))], change);
            }
        }
    }

    private void add(int core, int routes) {
        overloadedCores -= outbound[core] > outboundLimit ? 1 : 0;
        outbound[core] += routes;
        overloadedCores += outbound[core] > outboundLimit ? 1 : 0;
    }
}
