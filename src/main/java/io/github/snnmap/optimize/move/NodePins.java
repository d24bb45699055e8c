package io.github.snnmap.optimize.move;

import io.github.snnmap.cluster.Level;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Population;
import org.jspecify.annotations.Nullable;

/** Which cores the nodes of a level may stand on. All neurons of a node must have the same pin. */
public final class NodePins {
    private final Mesh mesh;
    /** Empty if nothing is pinned. */
    private final @Nullable Pin[] pinOfNode;

    public NodePins(Network network, Mesh mesh, Level level) {
        this.mesh = mesh;
        pinOfNode = new Pin[network.pins().isEmpty() ? 0 : level.graph().nodeCount()];
        for (Pin pin : network.pins()) {
            Population pinned = network.population(pin.population());
            for (int neuron = pinned.first(); neuron < pinned.end(); neuron++) {
                pinOfNode[level.nodeOf(neuron)] = pin;
            }
        }
    }

    public boolean allow(int node, int core) {
        Pin pin = pinOfNode.length == 0 ? null : pinOfNode[node];
        return pin == null || pin.contains(mesh.x(core), mesh.y(core));
    }
}
