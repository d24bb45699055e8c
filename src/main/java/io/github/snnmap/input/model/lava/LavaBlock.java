package io.github.snnmap.input.model.lava;

import io.github.snnmap.input.model.graph.Site;
import io.github.snnmap.input.model.graph.StoredWeights;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.layers.Convolution;
import io.github.snnmap.layers.Link;
import io.github.snnmap.layers.Weights;
import io.github.snnmap.layers.Weights.Layout;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** One layer of a Lava-DL file, with checked access to its fields. */
record LavaBlock(Hdf5 file, Group group, String name) implements Site {
    private static final String EXPORT_AGAIN = " Export the network again.";

    @Override
    public UserException fault(String message) {
        return file.fault(group, message);
    }

    String located(String message) {
        return file.located(group, message);
    }

    LavaBlock named(String other) {
        return new LavaBlock(file, group, other);
    }

    @Override
    public String type() {
        return String.join("", file.texts(file.dataset(group, "type")));
    }

    boolean hasNeurons() {
        return Hdf5.findGroup(group, "neuron").isPresent();
    }

    List<Integer> shape() {
        List<Integer> shape = integers("shape", 1, NetworkBuilder.MAX_NEURONS);
        if (shape.isEmpty()) {
            throw fault("it has no 'shape'. Run the network once before you export it, so that its shapes are known.");
        }
        return shape;
    }

    int size() {
        return Shapes.extent(Shapes.size(shape()));
    }

    /** A shape as (channels, rows, columns). */
    List<Integer> imageShape(List<Integer> shape) {
        if (shape.size() < 2 || shape.size() > 3) {
            throw fault("it needs channels, rows and columns, but has " + Shapes.text(shape) + "." + EXPORT_AGAIN);
        }
        return Shapes.withRank(shape, 3);
    }

    /** The columns of a matrix, which may have trailing axes of 1 or be stored flat. */
    int matrixInputs(String field) {
        List<Integer> stored = shapeOf(field);
        long values = Shapes.size(stored);
        if (values == 0 || values % size() != 0 || (stored.size() > 1 && stored.get(0) != size())) {
            throw fault("'" + field + "' has shape " + Shapes.text(stored) + ". Expected a row for each of its "
                    + Words.count(size(), "neuron") + "." + EXPORT_AGAIN);
        }
        return Shapes.extent(values / size());
    }

    Link matrix(String field) {
        return Convolution.dense(List.of(1), matrixInputs(field), size(), weights(field, Layout.OUT_IN_TAPS));
    }

    /** A convolution's four axes of weights, less the trailing axis of 1 that stands for time. */
    List<Integer> kernelShape() {
        List<Integer> stored = shapeOf("weight");
        if (stored.size() < 4
                || Shapes.size(Shapes.from(stored, 4)) != 1
                || Shapes.size(stored) == 0
                || stored.get(0) % groups() != 0) {
            throw fault("'weight' has shape " + Shapes.text(stored)
                    + ". Expected (out, in / groups, rows, columns), with out a multiple of the groups."
                    + EXPORT_AGAIN);
        }
        return stored.subList(0, 4);
    }

    /** The channels that the weights' second axis stands for: the inputs or, in a transposed convolution, the outputs. */
    int inputChannels() {
        return Shapes.extent((long) kernelShape().get(1) * groups());
    }

    int groups() {
        return setting("groups", 0, 1, 1);
    }

    /** The kernel along the rows (0) or the columns (1). */
    Slide slide(int inputs, int axis) {
        boolean pools = type().endsWith("pool");
        int kernel = pools && has("kernelSize")
                ? setting("kernelSize", axis, 1, 1)
                : kernelShape().get(axis + 2);
        return Slide.padded(
                inputs,
                kernel,
                setting("stride", axis, 1, pools ? kernel : 1),
                setting("dilation", axis, 1, 1),
                setting("padding", axis, 0, 0));
    }

    /** A complex weight is zero if both its parts are. */
    Weights weights(String field, Layout layout) {
        BitSet nonZeros = new BitSet();
        partsOf(field).forEach(part -> nonZeros.or(StoredWeights.nonZeros(file, part)));
        return new Weights(nonZeros, Shapes.size(shapeOf(field)), layout);
    }

    private List<Integer> shapeOf(String field) {
        List<List<Integer>> shapes = partsOf(field).stream()
                .map(part -> IntStream.of(part.getDimensions()).boxed().toList())
                .distinct()
                .toList();
        if (shapes.size() > 1) {
            throw fault("the real and imaginary parts of '" + field + "' differ in shape." + EXPORT_AGAIN);
        }
        return shapes.get(0);
    }

    private List<Dataset> partsOf(String field) {
        return Hdf5.findGroup(group, field)
                .map(complex -> List.of(file.dataset(complex, "real"), file.dataset(complex, "imag")))
                .orElseGet(() -> List.of(file.dataset(group, field)));
    }

    private boolean has(String field) {
        return Hdf5.findDataset(group, field).isPresent();
    }

    /** A setting for one axis, which a single number gives for all. */
    private int setting(String field, int axis, int least, int otherwise) {
        List<Integer> values = integers(field, least, Slide.MAX_SETTING);
        return values.isEmpty() ? otherwise : values.get(Math.min(axis, values.size() - 1));
    }

    private List<Integer> integers(String field, int least, int most) {
        if (!has(field)) {
            return List.of();
        }
        DoubleArrayList numbers = file.numbers(file.dataset(group, field));
        if (numbers.size() > 4
                || numbers.doubleStream()
                        .anyMatch(number -> number != (int) number || number < least || number > most)) {
            throw fault("'" + field + "' must be a few whole numbers from " + least + " to " + Words.count(most) + "."
                    + EXPORT_AGAIN);
        }
        return numbers.doubleStream().mapToObj(number -> (int) number).toList();
    }
}
