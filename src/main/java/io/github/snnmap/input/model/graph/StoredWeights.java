package io.github.snnmap.input.model.graph;

import io.github.snnmap.collect.SetTable;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.network.Network;
import io.github.snnmap.text.Words;
import io.jhdf.api.Dataset;
import java.nio.file.Path;
import java.util.BitSet;

/** What the readers of all models check in the weights of a file. */
public final class StoredWeights {
    private StoredWeights() {}

    /** Which elements of a dataset are not zero, in C order. */
    public static BitSet nonZeros(Hdf5 file, Dataset dataset) {
        if (dataset.getSize() > SetTable.MAX_ITEMS) {
            throw file.fault(
                    dataset,
                    "it has over " + Words.count(SetTable.MAX_ITEMS) + " values, which is the limit. Split the layer.");
        }
        BitSet nonZeros = new BitSet();
        int[] index = {0};
        file.forEachNumber(dataset, value -> {
            if (Double.isNaN(value)) {
                throw file.fault(dataset, notANumber(index[0]));
            }
            if (value != 0) {
                nonZeros.set(index[0]);
            }
            index[0]++;
        });
        return nonZeros;
    }

    public static String notANumber(int element) {
        return "element " + element + " of the weights is NaN. Training may have diverged: export finite weights.";
    }

    /** For the network of a file that has weights. */
    public static void warnIfUnconnected(Network network, Path file, ReadContext context) {
        if (network.synapses().synapseCount() == 0) {
            context.warn(
                    file + ": every weight is zero, so there are no synapses. Was the model exported before training?");
        }
    }
}
