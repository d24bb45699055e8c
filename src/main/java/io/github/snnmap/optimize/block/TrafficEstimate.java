package io.github.snnmap.optimize.block;

import io.github.snnmap.layers.Grid;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.network.Network;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What an option is likely to cost in traffic, before anything is placed. */
final class TrafficEstimate {
    /** Spikes from the host cost no traffic, but fewer of them are still less work. */
    private static final double HOST_SHARE = 1e-3;

    private final Choices choices;
    private final double[] meanRates;
    private final List<Optional<Grid>> grids;

    TrafficEstimate(Choices choices) {
        this.choices = choices;
        Network network = choices.network;

        meanRates = network.senders().stream()
                .mapToDouble(each ->
                        network.rates(each.first(), each.end()).average().orElse(0))
                .toArray();
        grids = IntStream.range(0, choices.size())
                .mapToObj(index -> network.architecture().flatMap(layers -> layers.gridOf(index)))
                .toList();
    }

    /** Of all senders; never 0. */
    double spikes() {
        return 1e-12
                + IntStream.range(0, meanRates.length)
                        .mapToDouble(index -> meanRates[index]
                                * choices.network.senders().get(index).size())
                        .sum();
    }

    /** Those into a population, which no other population's blocks change. */
    double messages(int population, Option option) {
        double messages = 0;
        for (int inlet = 0; inlet < choices.options.get(population).inlets.size(); inlet++) {
            messages += messages(population, option, inlet);
        }
        return messages;
    }

    /**
     * Messages, each dearer by {@code distanceWeight} for every core that it crosses. In a good placement the layers lie on top of each
     * other, so a block that spans much of the image is far from most that it hears and feeds. {@code usual} is any choice.
     */
    CheapestChoice.Cost withDistance(double distanceWeight, Option[] usual) {
        double side = Math.sqrt((double) Choices.cores(usual));
        double[] sent = new double[usual.length];
        Arrays.setAll(
                sent,
                from -> choices.outletsOf(from).stream()
                        .mapToDouble(outlet -> messages(outlet.to(), usual[outlet.to()], outlet.inlet()))
                        .sum());
        return (population, option) -> {
            double received = messages(population, option);
            double distance = grids.get(population)
                    .map(grid -> distance(grid, option.cut, side))
                    .orElse(Math.sqrt(option.cores));
            return received + distanceWeight * distance * (received + sent[population]);
        };
    }

    /** Blocks that share their pixels and differ in their channels also take up room around them. */
    private static double distance(Grid grid, Cut cut, double side) {
        int channelAxis = grid.channels() == 1 ? -1 : grid.channelsLast() ? cut.rank() - 1 : 0;
        double span = 0;
        int axes = 0;
        for (int axis = 0; axis < cut.rank(); axis++) {
            span += axis == channelAxis ? 0 : (double) cut.size(axis) / cut.extent(axis);
            axes += axis == channelAxis ? 0 : 1;
        }
        return (axes == 0 ? 0 : 0.5 * side * span / axes)
                + Math.sqrt(channelAxis < 0 || cut.rank() == 0 ? 1 : cut.count(channelAxis));
    }

    private double messages(int population, Option option, int inlet) {
        int from = choices.options.get(population).inlets.get(inlet).from();
        return option.pairs(inlet) * meanRates[from] * (from < choices.size() ? 1 : HOST_SHARE);
    }
}
