package io.github.snnmap.place;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.mapping.PartGraph;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The hyperedges between parts as a weighted graph: each pair of pins weighs the rate over the pins less one. Large
 * hyperedges stay factored, so the matrix never holds the square of one.
 */
final class CliqueModel {
    private static final int MOST_EXPANDED_PINS = 96;

    private final IntLists spreads;
    private final double[] cliqueWeights;
    private final int[] factoredSpreads;
    private final WeightedLists pairs;
    private final double[] degrees;

    CliqueModel(PartGraph graph) {
        spreads = graph.spreads();
        cliqueWeights = new double[spreads.count()];
        WeightedLists stars = WeightedLists.build(
                        graph.partCount(),
                        graph.partCount(),
                        (part, row) -> addHyperedges(graph.hyperedges(), part, row))
                .symmetric();
        IntLists spreadsOfPart = spreads.transposed(graph.partCount());
        pairs = WeightedLists.build(graph.partCount(), graph.partCount(), (part, row) -> {
            stars.addRowTo(part, row);
            for (int at = spreadsOfPart.start(part); at < spreadsOfPart.end(part); at++) {
                int spread = spreadsOfPart.item(at);
                if (spreads.size(spread) <= MOST_EXPANDED_PINS) {
                    addOthers(spread, part, cliqueWeights[spread], row);
                }
            }
        });
        factoredSpreads = IntStream.range(0, spreads.count())
                .filter(spread -> spreads.size(spread) > MOST_EXPANDED_PINS)
                .toArray();
        double[] ones = new double[graph.partCount()];
        Arrays.fill(ones, 1);
        degrees = new double[graph.partCount()];
        multiply(ones, degrees);
    }

    int size() {
        return degrees.length;
    }

    double degree(int part) {
        return degrees[part];
    }

    void multiply(double[] vector, double[] product) {
        for (int part = 0; part < product.length; part++) {
            double sum = 0;
            for (int at = pairs.start(part), end = pairs.end(part); at < end; at++) {
                sum += pairs.weight(at) * vector[pairs.item(at)];
            }
            product[part] = sum;
        }
        for (int spread : factoredSpreads) {
            double sum = 0;
            for (int at = spreads.start(spread); at < spreads.end(spread); at++) {
                sum += vector[spreads.item(at)];
            }
            for (int at = spreads.start(spread); at < spreads.end(spread); at++) {
                product[spreads.item(at)] += cliqueWeights[spread] * (sum - vector[spreads.item(at)]);
            }
        }
    }

    /** Adds a part's links to the spreads that it is not in, and the weight of all its hyperedges to their cliques. */
    private void addHyperedges(WeightedLists hyperedges, int part, SparseSums row) {
        for (int edge = hyperedges.start(part); edge < hyperedges.end(part); edge++) {
            int spread = hyperedges.item(edge);
            boolean inside = spreads.find(spread, part) >= 0;
            int others = spreads.size(spread) - (inside ? 1 : 0);
            if (others > 0) {
                cliqueWeights[spread] += hyperedges.weight(edge) / others;
                if (!inside) {
                    addOthers(spread, part, hyperedges.weight(edge) / others, row);
                }
            }
        }
    }

    private void addOthers(int spread, int part, double weight, SparseSums row) {
        for (int at = spreads.start(spread); at < spreads.end(spread); at++) {
            if (spreads.item(at) != part) {
                row.add(spreads.item(at), weight);
            }
        }
    }
}
