package io.github.snnmap.cluster;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.layers.Architecture;
import io.github.snnmap.layers.Grid;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Wiring;
import java.util.Arrays;
import java.util.Optional;

/**
 * Sorts neurons into kinds that belong together whatever the mapping, such as the channels of a pixel.
 *
 * @param members for each kind its neurons, ascending; some kinds are empty
 * @param repeat whether the kinds show the repeated structure of layers: many neurons with the same inputs, or targets
 */
public record Kinds(IntLists members, boolean repeat) {
    /** From the network's layers, or else from its wiring. */
    public static Kinds of(Network network, Twins twins) {
        Wiring wiring = network.listSynapses();
        boolean repeat =
                2L * twins.inboundSets().totalSize() < wiring.inboundSets().totalSize()
                        || 2L * wiring.setCount() < wiring.axonCount()
                        || 2L * wiring.destinations().totalSize() < wiring.synapseCount();
        int[] kinds = new int[wiring.neuronCount()];
        Arrays.setAll(kinds, neuron -> byEqualSets(wiring, twins, neuron));
        int count = twins.groupCount() + wiring.setCount();
        Optional<Architecture> layers = network.locatingLayers();
        if (layers.isPresent()) {
            return new Kinds(IntLists.groupedBy(kinds, byPixels(network, layers.get(), twins, kinds, count)), true);
        }
        return NearTwins.find(wiring, twins)
                .map(near -> new Kinds(near.members(), true))
                .orElseGet(() -> new Kinds(IntLists.groupedBy(kinds, count), repeat));
    }

    /** A neuron's kind: its group of twins or, if it has no twin, the set that it sends to. */
    private static int byEqualSets(Wiring wiring, Twins twins, int neuron) {
        int group = twins.groupOf(neuron);
        boolean sends = wiring.endAxon(neuron) > wiring.firstAxon(neuron);
        return twins.members().size(group) == 1 && sends
                ? twins.groupCount() + wiring.setOf(wiring.firstAxon(neuron))
                : group;
    }

    /** Makes each pixel a kind, unless it lies within a larger one or falls into groups of twins, and returns the new number of kinds. */
    private static int byPixels(Network network, Architecture layers, Twins twins, int[] kinds, int known) {
        int count = known;
        for (int index = 0; index < network.populations().size(); index++) {
            Grid grid = layers.gridOf(index).orElse(null);
            for (int pixel = 0, pixels = grid == null ? 0 : grid.pixels(); grid != null && pixel < pixels; pixel++) {
                int first = network.populations().get(index).first() + pixel * grid.pixelStep();
                int step = grid.channelStep();
                int last = first + (grid.channels() - 1) * step;
                if (kinds[first] != kinds[last] && twins.members().size(twins.groupOf(first)) == 1) {
                    for (int neuron = first; neuron <= last; neuron += step) {
                        kinds[neuron] = count;
                    }
                    count++;
                }
            }
        }
        return count;
    }
}
