package io.github.snnmap.chip.nengo;

import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.network.Network;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;

/** What users must know of how nengo-loihi takes a network. */
final class NengoWarnings {
    /** A core's table has 16 entries, of which the first stays unused. */
    private static final int FORMATS = 15;

    /** Kernels with a smaller share of zeros change the figures too little to be named. */
    private static final double NOTABLE_ZEROS = 0.1;

    private NengoWarnings() {}

    static List<String> of(Network network) {
        List<String> warnings = new ArrayList<>();
        if (network.architecture().isEmpty()) {
            warnings.add("'" + network.name()
                    + "' has no layers, so all its synapses count as sparse connections, with no shared weights.");
        }
        NengoLoihi.connections(network).stream()
                .filter(connection -> SharedKernel.of(network, connection).isEmpty())
                .forEach(connection -> JoinedKernel.of(connection)
                        .ifPresent(kernel -> warnings.add("The convolution from " + name(network, connection.from())
                                + " to " + name(network, connection.to())
                                + " counts as sparse weights, which can take many more cores. "
                                + (kernel.holdsAtRim() ? onPadding(kernel) : onRim()))));
        // Whether formats differ depends on the sizes of the weights, which no reader keeps.
        if (network.senders().size() > FORMATS) {
            NengoConnection.of(network).stream()
                    .collect(Collectors.groupingBy(NengoConnection::to, TreeMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .filter(inlets -> inlets.getValue() > FORMATS)
                    .forEach(inlets -> warnings.add(onFormats(name(network, inlets.getKey()), inlets.getValue())));
        }
        return warnings;
    }

    /** The metrics count a network's synapses, and a core reads every weight of a shared kernel. */
    static Optional<String> onZeros(Network network) {
        List<String> shares = new ArrayList<>();
        for (NengoConnection built : NengoConnection.of(network)) {
            SharedKernel kernel = built.kernel();
            double zeros = kernel == null ? 0 : 1 - (double) built.synapses() / kernel.pairs();
            if (zeros >= NOTABLE_ZEROS) {
                shares.add(Math.round(100 * zeros) + "% of those from " + name(network, built.from()) + " to "
                        + name(network, built.to()));
            }
        }
        return shares.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "Time and energy are too low, since they leave out the zeros among the weights that a convolution reads: "
                                + String.join(", ", shares) + ".");
    }

    private static String onPadding(JoinedKernel kernel) {
        boolean fitsUnpadded = kernel.lines().stream().allMatch(line -> Padding.VALID.outputs(line) > 0);
        return "Its padding turns " + size(kernel, KernelLine::taken) + " pixels into "
                + size(kernel, KernelLine::outputs)
                + ", and Nengo pads all axes 'same' or all 'valid'. To share its weights, pad it 'same', which gives "
                + size(kernel, Padding.SAME::outputs)
                + (fitsUnpadded ? ", or not at all, which gives " + size(kernel, Padding.VALID::outputs) : "") + ".";
    }

    private static String onRim() {
        return "It joins layers with no neurons between them, and a later one is padded, so its rim needs other weights than"
                + " its middle. To share its weights, put neurons between those layers, or pad only the first.";
    }

    private static String onFormats(String population, long connections) {
        return population + " has " + Words.count(connections, "connection") + ", and a core takes " + FORMATS
                + " synapse formats. Connections share one only if their largest weights are of a size, so this was not"
                + " checked. Call check_nengo_board of snnmap.py on the built model, or join some of the sources.";
    }

    private static String size(JoinedKernel kernel, ToLongFunction<KernelLine> extent) {
        return Shapes.text(kernel.lines().stream()
                .map(line -> Shapes.extent(extent.applyAsLong(line)))
                .toList());
    }

    private static String name(Network network, int sender) {
        return "'" + network.senders().get(sender).name() + "'";
    }
}
