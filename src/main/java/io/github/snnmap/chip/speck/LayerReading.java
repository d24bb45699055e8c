package io.github.snnmap.chip.speck;

import io.github.snnmap.network.Network;
import java.util.Arrays;
import java.util.List;

/**
 * A network as Speck's layers, in the order of its populations.
 *
 * @param faults a sentence for each broken rule that no choice of cores would mend
 */
record LayerReading(List<SpeckLayer> layers, List<String> faults, List<String> warnings) {
    static LayerReading of(Network network) {
        return network.architecture()
                .map(architecture -> new LayerFinder(network, architecture).read())
                .orElseGet(() -> new LayerReading(
                        List.of(),
                        List.of(
                                "its file lists synapses or projections, and Speck runs only convolutions and dense layers."
                                        + " Give the trained model, or a descriptor with 'input' and 'layers'."),
                        List.of()));
    }

    /** Each neuron's core, from each layer's. There must be no faults. */
    int[] neuronCores(Network network, int[] coreOfLayer) {
        int[] cores = new int[network.neuronCount()];
        for (int layer = 0; layer < layers.size(); layer++) {
            int core = coreOfLayer[layer];
            layers.get(layer).populations().forEach(each -> Arrays.fill(cores, each.first(), each.end(), core));
        }
        return cores;
    }
}
