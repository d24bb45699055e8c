package io.github.snnmap.input.nir;

import io.github.snnmap.input.geometry.Shapes;
import io.github.snnmap.input.geometry.Slide;
import io.github.snnmap.text.Words;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;

/** Convolutions and pooling. Elements are ordered by channel, row and column; one dimension is a single row. */
final class SlidingLinks {
    private static final Slide SINGLE_ROW = Slide.padded(1, 1, 1, 1, 0);

    private SlidingLinks() {}

    static Transform convolution(NirNode node, List<Integer> incoming, int axes) {
        List<Integer> weight = node.shapeOf("weight");
        int groups = node.setting("groups", 0, 1, 1, 1);
        if (weight.size() != axes + 2 || Shapes.size(weight) == 0 || weight.get(0) % groups != 0) {
            throw node.fault(
                    "the weight of " + node + " has shape " + Shapes.text(weight) + ". Expected (out, in / groups) and "
                            + axes + " kernel axes, with out a multiple of its " + Words.count(groups, "group") + ".");
        }
        int filters = weight.get(0);
        int groupChannels = weight.get(1);
        List<Integer> declared = node.integers("input_shape");
        boolean usable = declared.size() >= axes && declared.stream().allMatch(extent -> extent > 0);
        List<Integer> space = lastAxes(node, usable ? declared : incoming, axes);
        Slide rows = axes == 1 ? SINGLE_ROW : slide(node, space, 0, weight.get(2), 1);
        Slide columns = slide(node, space, axes - 1, weight.get(axes + 1), 1);
        BitSet nonZeros = node.nonZeros("weight");
        int plane = rows.inputs() * columns.inputs();
        int outputPlane = (int) (rows.outputs() * columns.outputs());
        int taps = rows.kernel() * columns.kernel();
        int groupFilters = filters / groups;
        Taps seen = new Taps(rows, columns);
        return new Transform(
                Shapes.size(space) * groupChannels * groups, shape(filters, rows, columns, axes), (input, reached) -> {
                    int channel = input / plane;
                    seen.locate(input % plane);
                    int firstFilter = channel / groupChannels * groupFilters;
                    for (int filter = firstFilter; filter < firstFilter + groupFilters; filter++) {
                        int kernel = (filter * groupChannels + channel % groupChannels) * taps;
                        for (int i = 0; i < seen.taps.size(); i++) {
                            if (nonZeros.get(kernel + seen.taps.getInt(i))) {
                                reached.accept(filter * outputPlane + seen.outputs.getInt(i));
                            }
                        }
                    }
                });
    }

    static Transform pooling(NirNode node, List<Integer> incoming) {
        List<Integer> space = lastAxes(node, incoming, 2);
        int height = node.setting("kernel_size", 0, 2, 1, 0);
        int width = node.setting("kernel_size", 1, 2, 1, 0);
        Slide rows = slide(node, space, 0, height, height);
        Slide columns = slide(node, space, 1, width, width);
        int plane = rows.inputs() * columns.inputs();
        int outputPlane = (int) (rows.outputs() * columns.outputs());
        int channels = (int) (Shapes.size(incoming) / plane);
        Taps seen = new Taps(rows, columns);
        return new Transform(Shapes.size(incoming), shape(channels, rows, columns, 2), (input, reached) -> {
            seen.locate(input % plane);
            for (int i = 0; i < seen.outputs.size(); i++) {
                reached.accept(input / plane * outputPlane + seen.outputs.getInt(i));
            }
        });
    }

    private static List<Integer> shape(int channels, Slide rows, Slide columns, int axes) {
        return axes == 1
                ? List.of(channels, (int) columns.outputs())
                : List.of(channels, (int) rows.outputs(), (int) columns.outputs());
    }

    private static List<Integer> lastAxes(NirNode node, List<Integer> shape, int axes) {
        if (shape.size() < axes) {
            throw node.fault(node + " needs rows and columns, but gets a flat input of " + Shapes.text(shape)
                    + ". Give the node before it a shape of (channels, rows, columns).");
        }
        return shape.subList(shape.size() - axes, shape.size());
    }

    private static Slide slide(NirNode node, List<Integer> space, int axis, int kernel, int defaultStride) {
        int axes = space.size();
        int stride = node.setting("stride", axis, axes, 1, defaultStride);
        int dilation = node.setting("dilation", axis, axes, 1, 1);
        int inputs = space.get(axis);
        Slide slide = switch (node.word("padding")) {
            case "same" -> Slide.same(inputs, kernel, stride, dilation);
            case "valid" -> Slide.padded(inputs, kernel, stride, dilation, 0);
            case "" -> Slide.padded(inputs, kernel, stride, dilation, node.setting("padding", axis, axes, 0, 0));
            default -> throw node.fault(Words.unknown("padding", node.word("padding"), List.of("same", "valid")));
        };
        if (slide.outputs() < 1) {
            throw node.fault("the kernel of " + node + " is larger than its input of " + Shapes.text(space)
                    + ". Correct the sizes.");
        }
        return slide;
    }

    /** The taps through which one pixel is seen, each with the output pixel that sees it, ascending by output. */
    private static final class Taps {
        final IntArrayList taps = new IntArrayList();
        final IntArrayList outputs = new IntArrayList();
        private final Slide rows;
        private final Slide columns;

        Taps(Slide rows, Slide columns) {
            this.rows = rows;
            this.columns = columns;
        }

        void locate(int pixel) {
            taps.clear();
            outputs.clear();
            for (int rowTap = rows.kernel() - 1; rowTap >= 0; rowTap--) {
                int row = rows.outputOf(pixel / columns.inputs(), rowTap);
                for (int columnTap = columns.kernel() - 1; row >= 0 && columnTap >= 0; columnTap--) {
                    int column = columns.outputOf(pixel % columns.inputs(), columnTap);
                    if (column >= 0) {
                        taps.add(rowTap * columns.kernel() + columnTap);
                        outputs.add(row * (int) columns.outputs() + column);
                    }
                }
            }
        }
    }
}
