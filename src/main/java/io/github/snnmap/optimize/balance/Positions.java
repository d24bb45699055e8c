package io.github.snnmap.optimize.balance;

import io.github.snnmap.cluster.Geometry;
import io.github.snnmap.cluster.ImageOrder;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.optimize.layout.PartPoints;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.start.Embedding;
import io.github.snnmap.run.Workers;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A layer and a point in the plane for each neuron, such that neurons which lie close share most inputs. */
record Positions(IntUnaryOperator layer, IntToDoubleFunction x, IntToDoubleFunction y) {

    /** A network without layers takes its points from any placed mapping. */
    static Positions of(Problem problem, Mapping placed, Workers workers) {
        if (problem.isLayered()) {
            Geometry geometry = problem.geometry();
            return new Positions(geometry::layer, geometry::x, geometry::y);
        }
        Embedding embedding = Embedding.relaxed(
                problem.network().listSynapses(), problem.target().mesh(), placed.neuronCores(), workers);
        return new Positions(neuron -> 0, embedding::x, embedding::y);
    }

    PartPoints ofParts(PartGraph graph) {
        return new PartPoints(graph, x, y, layer::applyAsInt);
    }

    /** The neurons by ascending group, and within a group along a Hilbert curve, so that any run of them is compact. */
    int[] order(int[] groupOfNeuron) {
        int neurons = groupOfNeuron.length;
        IntUnaryOperator column = cells(x, neurons);
        IntUnaryOperator row = cells(y, neurons);
        long[] keys = new long[neurons];
        for (int neuron = 0, lastColumn = -1, lastRow = -1, along = 0; neuron < neurons; neuron++) {
            if (column.applyAsInt(neuron) != lastColumn || row.applyAsInt(neuron) != lastRow) {
                lastColumn = column.applyAsInt(neuron);
                lastRow = row.applyAsInt(neuron);
                along = ImageOrder.alongCurve(lastColumn, lastRow);
            }
            keys[neuron] = ((long) groupOfNeuron[neuron] << (2 * ImageOrder.CURVE_BITS)) | along;
        }
        int[] order = IntStream.range(0, neurons).toArray();
        LongArrays.radixSortIndirect(order, keys, true);
        return order;
    }

    private static IntUnaryOperator cells(IntToDoubleFunction coordinate, int neurons) {
        DoubleSummaryStatistics range =
                IntStream.range(0, neurons).mapToDouble(coordinate).summaryStatistics();
        double scale = ((1 << ImageOrder.CURVE_BITS) - 1) / Math.max(1e-9, range.getMax() - range.getMin());
        return neuron -> (int) Math.round(scale * (coordinate.applyAsDouble(neuron) - range.getMin()));
    }
}
