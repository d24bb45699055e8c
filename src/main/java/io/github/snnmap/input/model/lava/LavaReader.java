package io.github.snnmap.input.model.lava;

import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.graph.Rearranging;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.layers.Convolution;
import io.github.snnmap.layers.Convolution.Channels;
import io.github.snnmap.layers.Filters;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.Weights.Layout;
import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.layers.geometry.TransposedSlide;
import io.github.snnmap.network.Network;
import io.github.snnmap.text.Words;
import io.jhdf.api.Group;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Reads a Lava-DL network: a chain of layers, each a population if it has neurons. Shapes are (channels, rows, columns). */
public final class LavaReader {
    private static final List<String> TYPES = List.of(
            "input",
            "dense",
            "dense_rec",
            "recurrent",
            "dense_comp",
            "conv",
            "convT",
            "pool",
            "unpool",
            "flatten",
            "average");

    private final Model model;
    private final ReadContext context;

    private LavaReader(Path file, ReadContext context) {
        model = new Model(file);
        this.context = context;
    }

    public static Network read(Path file, String name, ReadContext context) {
        return Hdf5.read(file, "a Lava-DL network", context, new LavaReader(file, context)::translate)
                .expand(name, context);
    }

    /** Whether an open file has the layout of a Lava-DL network. */
    public static boolean recognises(Hdf5 file) {
        return Hdf5.findGroup(file.root(), "layer")
                .flatMap(layers -> Hdf5.findGroup(layers, "0"))
                .isPresent();
    }

    private Model translate(Hdf5 file) {
        if (!recognises(file)) {
            throw file.fault(
                    file.root(),
                    "there is no /layer/0, so this HDF5 file is not a Lava-DL network. Write one with export_hdf5.");
        }
        Group parent = Hdf5.findGroup(file.root(), "layer").orElseThrow();
        Map<String, Group> groups = Hdf5.groupsIn(parent);
        List<LavaBlock> blocks = new ArrayList<>();
        for (int number = 0; number < groups.size(); number++) {
            Group group = groups.get(Integer.toString(number));
            if (group == null) {
                throw file.fault(
                        parent,
                        "the layers must be numbered from 0, but " + number + " is missing. Export the network again.");
            }
            blocks.add(new LavaBlock(file, group, Integer.toString(number)));
        }
        Layer last = input(blocks.get(0));
        for (LavaBlock block : blocks.subList(blocks.get(0).type().equals("input") ? 1 : 0, blocks.size())) {
            last = append(block, last);
        }
        model.output(last);
        return model;
    }

    private Layer input(LavaBlock first) {
        return model.input(
                first.type().equals("input") ? first : first.named("input"),
                Shapes.joined(
                        List.of(1),
                        switch (first.type()) {
                            case "input", "flatten" -> first.shape();
                            case "dense", "dense_rec", "recurrent", "dense_comp" ->
                                List.of(first.matrixInputs("weight"));
                            case "conv", "pool" -> impliedImage(first);
                            default ->
                                throw first.fault(
                                        TYPES.contains(first.type())
                                                ? "the size of the input cannot be told. Export the network with an input block in front."
                                                : unknown(first));
                        }));
    }

    /** The smallest image from which a first layer makes its own shape. */
    private List<Integer> impliedImage(LavaBlock first) {
        List<Integer> shape = first.imageShape(first.shape());
        List<Integer> image =
                new ArrayList<>(List.of(first.type().equals("pool") ? shape.get(0) : first.inputChannels()));
        for (int axis = 0; axis < 2; axis++) {
            Slide slide = first.slide(1, axis);
            image.add(Shapes.extent(
                    TransposedSlide.fullExtent(shape.get(axis + 1), slide.kernel(), slide.stride(), slide.dilation())
                            - 2 * slide.before()));
        }
        if (first.slide(1, 0).stride() > 1 || first.slide(1, 1).stride() > 1) {
            context.warn(
                    first.located("the file has no input layer, and with a stride several inputs fit. The smallest, "
                            + Shapes.text(image)
                            + ", was assumed. If yours is larger, export the network with an input block."));
        }
        return image;
    }

    private Layer append(LavaBlock block, Layer input) {
        Rearranging here = model.at(block);
        Layer result = switch (block.type()) {
            case "flatten" -> here.reshape(input, List.of(1, -1));
            case "dense", "dense_rec", "recurrent", "dense_comp" -> model.weights(block, input, block.matrix("weight"));
            case "conv", "convT" -> convolution(block, image(block, input));
            case "pool" -> pooling(block, image(block, input));
            case "unpool" -> unpooling(block, image(block, input));
            case "average" -> {
                Layer rows = here.reshape(input, List.of(1, block.size(), -1));
                yield model.pooling(
                        block,
                        rows,
                        Rearranging.allAxes(
                                rows, Map.of(2, Slide.whole(rows.shape().get(2)))));
            }
            default ->
                throw block.fault(
                        block.type().equals("input")
                                ? "only the first layer can be an input. Export the network again."
                                : unknown(block));
        };
        boolean image = result.rank() == 4;
        if (image
                ? !Shapes.squeezed(result.shape()).equals(Shapes.squeezed(block.shape()))
                : result.size() != block.size()) {
            throw block.fault(
                    "it declares the shape " + Shapes.text(block.shape()) + ", but its input and weights give "
                            + Shapes.text(Shapes.from(result.shape(), 1)) + ". Export the network again.");
        }
        if (block.type().equals("dense_rec")) {
            return model.recurrent(block, result, block.matrix("weight_rec"));
        }
        if (block.type().equals("recurrent")) {
            return model.recurrent(block, result, block.matrix("recWeight"));
        }
        if (block.hasNeurons()) {
            model.output(result);
        }
        return result;
    }

    private static String unknown(LavaBlock block) {
        return "this layer cannot be expressed as neurons and synapses. " + Words.unknown("type", block.type(), TYPES);
    }

    private Layer image(LavaBlock block, Layer input) {
        return model.at(block)
                .reshape(input, Shapes.joined(List.of(1), block.imageShape(Shapes.from(input.shape(), 1))));
    }

    private Layer convolution(LavaBlock block, Layer input) {
        boolean transposed = block.type().equals("convT");
        List<Axis> axes = IntStream.range(0, 2)
                .mapToObj(axis -> block.slide(input.shape().get(axis + 2), axis))
                .<Axis>map(slide -> transposed ? transposed(slide) : slide)
                .toList();
        int outer = block.kernelShape().get(0);
        Filters filters = transposed
                ? new Filters(outer, block.inputChannels(), block.groups(), block.weights("weight", Layout.IN_OUT_TAPS))
                : new Filters(
                        block.inputChannels(), outer, block.groups(), block.weights("weight", Layout.OUT_IN_TAPS));
        return model.weights(block, input, Convolution.of(List.of(1), Channels.FIRST, axes, filters));
    }

    /** SLAYER pads an image that its window does not divide, so there may be one more position than fits. */
    private Layer pooling(LavaBlock block, Layer input) {
        Map<Integer, Slide> windows = new TreeMap<>();
        for (int axis = 0; axis < 2; axis++) {
            Slide slide = block.slide(input.shape().get(axis + 2), axis);
            int declared = block.imageShape(block.shape()).get(axis + 1);
            windows.put(axis + 2, declared == slide.outputs() + 1 ? slide.withOutputs(declared) : slide);
        }
        return model.pooling(block, input, Rearranging.allAxes(input, windows));
    }

    private Layer unpooling(LavaBlock block, Layer input) {
        List<Axis> axes = IntStream.range(0, 2)
                .<Axis>mapToObj(axis -> transposed(block.slide(input.shape().get(axis + 2), axis)))
                .toList();
        return model.weights(
                block,
                input,
                Convolution.of(
                        List.of(1),
                        Channels.FIRST,
                        axes,
                        Filters.depthwise(input.shape().get(1))));
    }

    private static TransposedSlide transposed(Slide like) {
        long full = TransposedSlide.fullExtent(like.inputs(), like.kernel(), like.stride(), like.dilation());
        return new TransposedSlide(
                like.inputs(), like.kernel(), like.stride(), like.dilation(), like.before(), full - 2 * like.before());
    }
}
