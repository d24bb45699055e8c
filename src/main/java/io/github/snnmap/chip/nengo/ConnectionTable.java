package io.github.snnmap.chip.nengo;

import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.mapping.ChipTable;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Makes {@code connections.csv}, which says how each connection must be built for the counts to hold. */
final class ConnectionTable {
    private static final List<String> COLUMNS = List.of(
            "from",
            "to",
            "form",
            "kernel",
            "stride",
            "padding",
            "synapses",
            "channels",
            "input",
            "output",
            "before",
            "taken",
            "start",
            "steps",
            "margin",
            "taps",
            "zeros");

    private ConnectionTable() {}

    static ChipTable of(Network network) {
        return new ChipTable(
                ChipTable.TableName.CONNECTIONS,
                COLUMNS,
                NengoConnection.of(network).stream()
                        .map(built -> row(network, built))
                        .toList());
    }

    private static List<String> row(Network network, NengoConnection built) {
        Population from = network.senders().get(built.from());
        Population to = network.senders().get(built.to());
        Map<String, String> cells = new HashMap<>();
        cells.put("from", from.name());
        cells.put("to", to.name());
        cells.put("synapses", Long.toString(built.synapses()));
        SharedKernel kernel = built.kernel();
        if (kernel == null) {
            cells.put("form", built.synapses() < (long) from.size() * to.size() ? "sparse" : "dense");
        } else {
            putKernel(kernel, cells);
            putImages(kernel, Shapes.squeezed(network.blockedShape(built.from())), cells);
        }
        return COLUMNS.stream().map(column -> cells.getOrDefault(column, "")).toList();
    }

    private static void putKernel(SharedKernel kernel, Map<String, String> cells) {
        cells.put("form", kernel.model().isTransposed() ? "transposed" : "convolution");
        cells.put("kernel", ofSides(kernel, side -> side.axis().kernel()));
        cells.put("stride", ofSides(kernel, side -> side.line().slide().stride()));
        cells.put("padding", Words.key(kernel.padding()));
        cells.put("before", ofSides(kernel, side -> (int) side.before()));
        cells.put("taps", ofSides(kernel, side -> side.line().slide().kernel()));
        cells.put("zeros", ofSides(kernel, SharedKernel.Side::zeros));
    }

    private static void putImages(SharedKernel kernel, List<Integer> source, Map<String, String> cells) {
        JoinedKernel model = kernel.model();
        ToIntFunction<SharedKernel.Side> step =
                side -> KernelCounter.step(source, side.line().fromAxis());
        int start = kernel.sides().stream()
                .mapToInt(side -> side.line().first() * step.applyAsInt(side))
                .sum();
        cells.put("channels", model.hasChannelsLast() ? "last" : "first");
        cells.put("input", ofImage(kernel, model.channels(), side -> side.axis().inputs()));
        cells.put("output", ofImage(kernel, model.filters(), side -> side.line().outputs()));
        cells.put("taken", ofImage(kernel, model.channels(), side -> side.line().taken()));
        cells.put("start", Integer.toString(start));
        cells.put("steps", ofImage(kernel, KernelCounter.step(source, model.channelAxis()), step));
        cells.put("margin", ofSides(kernel, SharedKernel.Side::margin));
    }

    private static String ofSides(SharedKernel kernel, ToIntFunction<SharedKernel.Side> figure) {
        return figure.applyAsInt(kernel.rows()) + "x" + figure.applyAsInt(kernel.columns());
    }

    private static String ofImage(SharedKernel kernel, int ofChannels, ToIntFunction<SharedKernel.Side> figure) {
        String sides = ofSides(kernel, figure);
        return kernel.model().hasChannelsLast() ? sides + "x" + ofChannels : ofChannels + "x" + sides;
    }
}
