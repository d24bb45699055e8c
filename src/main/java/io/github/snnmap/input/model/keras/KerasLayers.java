package io.github.snnmap.input.model.keras;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.graph.ModelOptions;
import io.github.snnmap.input.model.graph.Rearranging;
import io.github.snnmap.input.model.graph.Resizing;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.layers.geometry.TransposedSlide;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says for each class of Keras layer what it does in the graph of layers. One that is not listed here is refused. */
final class KerasLayers {
    /** Includes the functions of keras.ops and of TensorFlow, which a model lists as if they were layers. */
    private static final Set<String> ACTIVATIONS = words(
            "ReLU LeakyReLU PReLU ELU ThresholdedReLU Softmax"
                    + " Relu Relu6 LeakyRelu Elu Selu Gelu Silu Sigmoid HardSigmoid HardSilu Tanh Softplus Softsign LogSoftmax Clip"
                    + " nn.relu nn.relu6 nn.leaky_relu nn.elu nn.selu nn.gelu nn.silu nn.softmax math.sigmoid math.tanh clip_by_value");
    /** These add neither neurons nor synapses; the random ones act only in training. */
    private static final Set<String> TRANSPARENT =
            words("BatchNormalization BatchNormalizationV1 SyncBatchNormalization"
                    + " Normalization Rescaling Identity Cast cast ActivityRegularization Dropout SpatialDropoutND AlphaDropout"
                    + " GaussianDropout GaussianNoise RandAugment AugMix CutMix MixUp");

    private static final Set<String> STEPWISE =
            words("Activation Dense Add AddV2 Subtract Average __operators__.add math.add"
                    + " math.subtract nn.bias_add Multiply Mul math.multiply TrueDivide Divide RealDiv math.truediv");
    /** Quantisers of QKeras that stand in an activation's place, and only round. */
    private static final Set<String> LINEAR = words("linear quantized_bits quantized_linear quantized_po2");

    private final Model model;
    private final KerasKernels kernels;

    KerasLayers(Model model, KerasWeights weights) {
        this.model = model;
        kernels = new KerasKernels(model, weights);
    }

    private static Set<String> words(String text) {
        return Set.of(text.split(" "));
    }

    /** {@code arguments} are those of the call, which hold any constant among the operands. */
    Layer apply(KerasLayer layer, List<Layer> operands, JsonNode arguments) {
        String kind = kindOf(layer);
        return switch (kind) {
            case "Add",
                    "AddV2",
                    "Subtract",
                    "Average",
                    "__operators__.add",
                    "math.add",
                    "math.subtract",
                    "nn.bias_add" -> model.add(layer, operands);
            case "Multiply", "Mul", "math.multiply" ->
                operands.size() > 1 ? model.combine(layer, operands) : scaled(layer, operands.get(0), arguments);
            case "Maximum", "Minimum", "math.maximum", "math.minimum" -> model.combine(layer, operands);
            case "TrueDivide", "Divide", "RealDiv", "math.truediv" ->
                operands.size() > 1 ? model.combine(layer, operands) : operands.get(0);
            case "Concatenate" ->
                model.at(layer)
                        .concatenate(
                                operands,
                                layer.axis(
                                        layer.setting("axis").asInt(-1),
                                        operands.get(0).rank()));
            default -> {
                Layer result = applyToOne(layer, kind, operands.get(0));
                layer.require(operands.size() == 1, "it takes one input, but gets " + operands.size());
                yield result;
            }
        };
    }

    /** The class with N for its number of axes or, where a layer only wraps a function of TensorFlow, that function. */
    static String kindOf(KerasLayer layer) {
        String kind = switch (layer.type()) {
            case "TFOpLambda" -> layer.setting("function").asText();
            case "TensorFlowOpLayer" -> layer.setting("node_def").path("op").asText();
            // The function of keras.ops has an axis, which the layer of that name lacks.
            case "Average" -> layer.setting("axis").isMissingNode() ? "Average" : "Mean";
            default -> layer.type();
        };
        boolean plain = kind.equals(layer.type()) && !kind.contains("ND");
        return plain ? kind.replaceFirst("[123]D", "ND") : kind.contains("ND") ? kind + "()" : kind;
    }

    /** Whether a layer treats each step of a sequence by itself, whatever the axis of time. */
    boolean keepsStepsApart(KerasLayer layer) {
        String kind = kindOf(layer);
        return isTransparent(kind) || ACTIVATIONS.contains(kind) || STEPWISE.contains(kind) || isNeuron(layer);
    }

    private boolean isNeuron(KerasLayer layer) {
        return model.options().isNeuron(layer.className());
    }

    /** RandomCrop is the one augmentation that also acts outside training. */
    private static boolean isTransparent(String kind) {
        return TRANSPARENT.contains(kind) || (kind.startsWith("Random") && !kind.equals("RandomCrop"));
    }

    private Layer applyToOne(KerasLayer layer, String kind, Layer input) {
        if (isNeuron(layer)) {
            return kernels.neurons(layer, input);
        }
        if (isTransparent(kind)) {
            return input;
        }
        if (ACTIVATIONS.contains(kind)) {
            return model.activation(layer, input);
        }
        Rearranging here = model.at(layer);
        return switch (kind) {
            case "Activation" -> activated(layer, input);
            case "Dense" -> activated(layer, kernels.dense(layer, input));
            case "SimpleRNN" -> kernels.recurrent(layer, input);
            case "ConvND" -> activated(layer, kernels.convolution(layer, input));
            case "DepthwiseConvND" -> activated(layer, kernels.depthwise(layer, input));
            case "SeparableConvND" -> activated(layer, kernels.pointwise(layer, kernels.depthwise(layer, input)));
            case "ConvNDTranspose" -> activated(layer, kernels.transposed(layer, input));
            case "MaxPoolingND", "AveragePoolingND" -> kernels.pooling(layer, input);
            case "GlobalMaxPoolingND", "GlobalAveragePoolingND" ->
                poolOver(layer, input, KerasKernels.spatialAxes(layer, input));
            case "Mean" ->
                poolOver(
                        layer,
                        input,
                        layer.integers("axis").stream()
                                .map(axis -> layer.axis(axis, input.rank()))
                                .toList());
            case "Flatten" ->
                here.reshape(layer.isChannelsFirst() ? withChannelsLast(here, input) : input, List.of(1, -1));
            case "Reshape" ->
                here.reshape(
                        input,
                        layer.has("newshape")
                                ? layer.integers("newshape")
                                : batched(1, layer.integers("target_shape")));
            case "Permute" -> here.transpose(input, batched(0, layer.integers("dims")));
            case "RepeatVector" ->
                here.broadcast(here.reshape(input, List.of(1, 1, -1)), List.of(1, layer.count("n"), input.size()));
            case "ZeroPaddingND" -> here.along(input, margins(layer, input, "padding", 1));
            case "CroppingND" -> here.select(input, margins(layer, input, "cropping", -1));
            case "UpSamplingND" ->
                layer.setting("interpolation").asText().equals("bilinear")
                        ? here.interpolate(input, upsampled(layer, input))
                        : here.along(input, upsampled(layer, input));
            default ->
                throw layer.type().contains("Op")
                        ? layer.unsupported("the function " + Faults.quote(kind))
                        : layer.unsupported("this layer", ModelOptions.howToDeclare(layer.className()));
        };
    }

    private Layer activated(KerasLayer layer, Layer input) {
        String function = Quantiser.nameOf(layer.setting("activation"));
        if (function.equals("glu")) {
            throw layer.unsupported("the activation 'glu', which multiplies neurons by each other,");
        }
        return !layer.has("activation") || LINEAR.contains(function) ? input : model.activation(layer, input);
    }

    /** A product with a constant, which changes no synapse unless the constant has zeros. */
    private static Layer scaled(KerasLayer layer, Layer input, JsonNode arguments) {
        // Keras 3 lists it among the arguments; Keras 2 has it as a keyword, as a mock layer or among the settings.
        JsonNode call = arguments.path(0).isArray() ? arguments.path(0) : arguments;
        Stream<JsonNode> candidates = Stream.concat(
                Stream.of(call.path("args"), call.path(3), layer.setting("constants"))
                        .flatMap(JsonNode::valueStream),
                call.path(0).asText().equals(Calls.CONSTANT) ? Stream.of(call.path(2)) : Stream.empty());
        if (candidates.noneMatch(factor -> factor.isNumber() && factor.asDouble() != 0)) {
            throw layer.unsupported("a product with a constant that is not one plain number other than 0");
        }
        return input;
    }

    private Layer poolOver(KerasLayer layer, Layer input, List<Integer> axes) {
        Map<Integer, Slide> windows = new TreeMap<>();
        axes.forEach(axis -> windows.put(axis, Slide.whole(input.shape().get(axis))));
        Layer pooled = model.pooling(layer, input, Rearranging.allAxes(input, windows));
        return layer.setting("keepdims").asBoolean()
                ? pooled
                : model.at(layer).reshape(pooled, Shapes.without(pooled.shape(), axes));
    }

    private static Layer withChannelsLast(Rearranging here, Layer input) {
        return input.rank() < 3
                ? input
                : here.transpose(
                        input,
                        Shapes.joined(
                                batched(
                                        0,
                                        IntStream.range(2, input.rank()).boxed().toList()),
                                List.of(1)));
    }

    private static List<Integer> batched(int first, List<Integer> rest) {
        return Shapes.joined(List.of(first), rest);
    }

    /** Adds cells on both sides of each spatial axis or, if the sign is negative, takes them away. */
    private static Map<Integer, Axis> margins(KerasLayer layer, Layer input, String key, int sign) {
        List<Integer> axes = KerasKernels.spatialAxes(layer, input);
        boolean symmetric = layer.integers(key).size() == axes.size();
        List<Integer> cells = layer.settings(key, (symmetric ? 1 : 2) * axes.size(), 0, Slide.MAX_SETTING);
        Map<Integer, Axis> changed = new TreeMap<>();
        for (int i = 0; i < axes.size(); i++) {
            int before = sign * cells.get(symmetric ? i : 2 * i);
            int after = sign * cells.get(symmetric ? i : 2 * i + 1);
            changed.put(axes.get(i), Slide.padded(input.shape().get(axes.get(i)), 1, 1, 1, before, after));
        }
        return changed;
    }

    private static Map<Integer, Axis> upsampled(KerasLayer layer, Layer input) {
        List<Integer> axes = KerasKernels.spatialAxes(layer, input);
        String interpolation = layer.setting("interpolation").asText("nearest");
        Map<Integer, Axis> changed = new TreeMap<>();
        for (int i = 0; i < axes.size(); i++) {
            int extent = input.shape().get(axes.get(i));
            int times = layer.perAxis("size").get(i);
            changed.put(
                    axes.get(i),
                    switch (interpolation) {
                        case "nearest" -> TransposedSlide.repeating(extent, times);
                        case "bilinear" ->
                            Resizing.linear(layer, extent, (long) extent * times, index -> (index + 0.5) / times - 0.5);
                        default -> throw layer.unsupported("the interpolation " + Faults.quote(interpolation));
                    });
        }
        return changed;
    }
}
