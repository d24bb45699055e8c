package io.github.snnmap.cluster;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.run.Rng;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The geometry of a file without layers. It is recovered from the wiring, so it needs no shapes and no order of the neurons. */
final class InferredGeometry implements Geometry {
    /** A layer whose receptive fields lie closer together than this share of the image has no extent of its own. */
    private static final double LEAST_EXTENT = 0.05;

    /** The standard deviation of a uniform spread from -1 to 1. */
    private static final double FULL_DEVIATION = Math.sqrt(1.0 / 3);

    private static final int MOST_MODES = 6;

    private final Level level;
    private final int[] layerOf;
    private final IntLists layers;
    private final double[] xs;
    private final double[] ys;

    /** {@code mostSteps} bounds the passes through the network for each axis. */
    InferredGeometry(Level level, int mostSteps) {
        this.level = level;
        layerOf = Layering.of(level.graph());
        layers = IntLists.groupedBy(layerOf, IntStream.of(layerOf).max().orElse(0) + 1);
        ReceptiveFields fields = new ReceptiveFields(level.graph(), layerOf, layers);
        // Divided by the inputs' influences, the modes are those of a diffusion, which rise steadily from rim to rim.
        double[] roots = DoubleStream.of(fields.influences()).map(Math::sqrt).toArray();
        UnaryOperator<double[]> diffusion = vector -> divided(fields.survivingVariance(divided(vector, roots)), roots);
        // The geometry is a property of the network, so it does not follow the seed of the search.
        Rng rng = new Rng(0);
        List<double[]> modes =
                new ArrayList<>(List.of(Lanczos.leading(diffusion, roots.length, List.of(), mostSteps, rng)));
        double[] first = divided(modes.get(0), roots);
        double[] second;
        // In an oblong image, harmonics of the long side come before the mode of the short one.
        do {
            modes.add(Lanczos.leading(diffusion, roots.length, modes, mostSteps, rng));
            second = divided(modes.get(modes.size() - 1), roots);
        } while (modes.size() < MOST_MODES && isFunctionOf(second, first));
        double angle = uprightAngle(first, second);
        xs = stretched(fields, fields.forwards(ranks(turned(first, second, angle))));
        ys = stretched(fields, fields.forwards(ranks(turned(first, second, angle + Math.PI / 2))));
    }

    @Override
    public double x(int neuron) {
        return xs[level.nodeOf(neuron)];
    }

    @Override
    public double y(int neuron) {
        return ys[level.nodeOf(neuron)];
    }

    @Override
    public int layer(int neuron) {
        return layerOf[level.nodeOf(neuron)];
    }

    private static double[] divided(double[] values, double[] divisors) {
        double[] quotients = new double[values.length];
        Arrays.setAll(quotients, i -> divisors[i] > 0 ? values[i] / divisors[i] : 0);
        return quotients;
    }

    /** Whether inputs that agree in one mode also agree in the other, for most of its variance. */
    private static boolean isFunctionOf(double[] values, double[] mode) {
        int[] order = IntStream.range(0, mode.length).toArray();
        DoubleArrays.radixSortIndirect(order, mode, true);
        double squares = 0;
        double jumps = 0;
        for (int rank = 1; rank < order.length; rank++) {
            double jump = values[order[rank]] - values[order[rank - 1]];
            squares += values[order[rank]] * values[order[rank]];
            jumps += jump * jump;
        }
        // Between independent values, the jumps would add up to twice the squares.
        return jumps < 0.3 * squares;
    }

    /** The two modes of a square image come at any angle. Along its sides they are flattest, with the least fourth moment. */
    private static double uprightAngle(double[] first, double[] second) {
        double along = 0;
        double across = 0;
        for (int i = 0; i < first.length; i++) {
            // The fourth power of the point as a complex number.
            double real = first[i] * first[i] - second[i] * second[i];
            double imaginary = 2 * first[i] * second[i];
            along += real * real - imaginary * imaginary;
            across += 2 * real * imaginary;
        }
        return StrictMath.atan2(-across, -along) / 4;
    }

    private static double[] turned(double[] first, double[] second, double angle) {
        double cosine = StrictMath.cos(angle);
        double sine = StrictMath.sin(angle);
        double[] turned = new double[first.length];
        Arrays.setAll(turned, i -> cosine * first[i] + sine * second[i]);
        return turned;
    }

    /** A mode is a cosine of the position; its ranks, from -1 to 1, are the position itself. */
    private static double[] ranks(double[] values) {
        int[] order = IntStream.range(0, values.length).toArray();
        DoubleArrays.radixSortIndirect(order, values, true);
        double[] ranks = new double[values.length];
        for (int rank = 0; rank < order.length; rank++) {
            ranks[order[rank]] = (2 * rank + 1.0) / order.length - 1;
        }
        return ranks;
    }

    /** Taking means draws later layers towards the middle; this undoes it. */
    private double[] stretched(ReceptiveFields fields, double[] values) {
        for (int layer = 1; layer < layers.count(); layer++) {
            int[] nodes = layers.toArray(layer);
            double mean = fields.mean(values, layer);
            double deviation = Math.sqrt(IntStream.of(nodes)
                    .mapToDouble(node -> (values[node] - mean) * (values[node] - mean))
                    .average()
                    .orElse(0));
            double factor = deviation < LEAST_EXTENT * FULL_DEVIATION ? 1 : FULL_DEVIATION / deviation;
            for (int node : nodes) {
                values[node] = (values[node] - mean) * factor;
            }
        }
        return values;
    }
}
