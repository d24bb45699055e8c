package io.github.snnmap.input.model.keras;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.snnmap.input.model.graph.Site;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One layer of a Keras configuration, with checked access to its settings.
 *
 * @param name the layer's name, led by those of the nested models that hold it
 */
record KerasLayer(Path file, String name, JsonNode json) implements Site {
    static final String PRUNING = "PruneLowMagnitude";

    private static final Pattern WEIGHTED = Pattern.compile("Dense|(Depthwise)?Conv.D(Transpose)?");
    private static final Pattern QKERAS =
            Pattern.compile("Q(Dense|(Depthwise|Separable)?Conv[12]D|Conv2DTranspose|SimpleRNN"
                    + "|(Adaptive)?Activation|BatchNormalization|(Global)?AveragePooling2D)");
    private static final String SAVE_AGAIN = " Save the model again.";
    private static final Set<String> MODELS = Set.of("Sequential", "Functional", "Model");
    private static final Pattern OWN_MODULE = Pattern.compile("(tensorflow\\..*)?(tf_)?keras(\\..*)?");

    /**
     * The layer's class. A user's own class gets the prefix "custom", so that it is never taken for one of Keras. A
     * QKeras layer gives the class that it quantises.
     */
    @Override
    public String type() {
        String type = className();
        JsonNode module = json.path("module");
        if (QKERAS.matcher(type).matches() && module.asText("qkeras").startsWith("qkeras")) {
            return type.substring(1).replace("Adaptive", "");
        }
        boolean custom = module.isTextual()
                ? !OWN_MODULE.matcher(module.asText()).matches()
                : (module.isNull() && json.path("registered_name").isTextual())
                        || !type.equals(json.path("class_name").asText());
        return custom && !MODELS.contains(type) && !type.equals(PRUNING) ? "custom " + type : type;
    }

    /** Without the package under which the class is registered. */
    String className() {
        String registered = json.path("class_name").asText();
        return registered.substring(registered.lastIndexOf('>') + 1);
    }

    boolean isWrapper() {
        return type().equals(PRUNING) || type().equals("TimeDistributed");
    }

    /** The layer in a wrapper, under the wrapper's name. */
    KerasLayer wrapped() {
        require(setting("layer").isObject(), "it wraps no layer");
        return new KerasLayer(file, name, setting("layer"));
    }

    KerasLayer unwrapped() {
        return isWrapper() ? wrapped().unwrapped() : this;
    }

    /** The layers nested in this one at any depth, other than models. Wrappers of plain layers are included. */
    Stream<KerasLayer> leaves() {
        return unwrapped().isModel() ? unwrapped().layers().stream().flatMap(KerasLayer::leaves) : Stream.of(this);
    }

    /** A separable convolution and a recurrent layer have two. */
    int kernelCount() {
        String type = unwrapped().type();
        if (type.startsWith("SeparableConv") || type.equals("SimpleRNN")) {
            return 2;
        }
        return WEIGHTED.matcher(type).matches() ? 1 : 0;
    }

    /** The name within its own model. */
    String ownName() {
        return ownName(json);
    }

    boolean isModel() {
        return MODELS.contains(type());
    }

    /** The layers of a model. Those of the outermost one keep their plain names. */
    List<KerasLayer> layers() {
        JsonNode layers = json.path("config").isArray() ? json.path("config") : setting("layers");
        require(layers.isArray() && !layers.isEmpty(), "it has no layers");
        return layers.valueStream()
                .map(layer -> new KerasLayer(file, (name.isEmpty() ? "" : name + ".") + ownName(layer), layer))
                .toList();
    }

    private static String ownName(JsonNode layer) {
        return layer.path("name")
                .asText(layer.path("config")
                        .path("name")
                        .asText(layer.path("class_name").asText()));
    }

    @Override
    public UserException fault(String message) {
        return Faults.in(
                file,
                name.isEmpty()
                        ? message
                        : "at the layer " + Faults.quote(name) + " of class " + Faults.quote(type()) + ": " + message);
    }

    UserException unsupported(String what) {
        return unsupported(what, "");
    }

    UserException unsupported(String what, String otherRemedy) {
        return fault(
                what + " cannot be expressed as neurons and synapses, and no code in a model is run. Remove it from"
                        + " the model, or replace it by convolutions, dense layers, pooling, sums and activations."
                        + otherRemedy);
    }

    void require(boolean condition, String otherwise) {
        if (!condition) {
            throw fault(otherwise + "." + SAVE_AGAIN);
        }
    }

    JsonNode setting(String key) {
        return json.path("config").path(key);
    }

    boolean has(String key) {
        return !setting(key).isMissingNode() && !setting(key).isNull();
    }

    boolean isChannelsFirst() {
        return setting("data_format").asText().equals("channels_first");
    }

    /** The number of the first axis that is neither the batch nor the channels. */
    int firstSpatialAxis() {
        return isChannelsFirst() ? 2 : 1;
    }

    /** The N of a class such as ConvND. */
    int spatialRank() {
        return Integer.parseInt(type().replaceAll("\\D", ""));
    }

    int count(String key) {
        return settings(key, 1, 1, NetworkBuilder.MAX_NEURONS).get(0);
    }

    int count(String key, int otherwise) {
        return has(key) ? count(key) : otherwise;
    }

    /** A number from 1 on for each spatial axis, which a single number gives for all. */
    List<Integer> perAxis(String key) {
        return settings(key, spatialRank(), 1, Slide.MAX_SETTING);
    }

    List<Integer> perAxis(String key, List<Integer> otherwise) {
        return has(key) ? perAxis(key) : otherwise;
    }

    List<Integer> settings(String key, int count, int least, int most) {
        List<Integer> given = integers(key);
        List<Integer> values = given.size() == 1 ? Collections.nCopies(count, given.get(0)) : given;
        require(
                values.size() == count && values.stream().allMatch(value -> value >= least && value <= most),
                "'" + key + "' is " + given + ". Expected " + Words.count(count, "number") + " from " + least + " to "
                        + Words.count(most));
        return values;
    }

    /** All numbers of a setting, however they are nested. */
    List<Integer> integers(String key) {
        List<Integer> numbers = new ArrayList<>();
        collect(key, setting(key), numbers);
        return numbers;
    }

    private void collect(String key, JsonNode value, List<Integer> numbers) {
        JsonNode plain = untupled(value);
        if (plain.isArray()) {
            plain.forEach(item -> collect(key, item, numbers));
        } else {
            require(
                    plain.canConvertToExactIntegral() && plain.canConvertToInt(),
                    "'" + key + "' must hold whole numbers");
            numbers.add(plain.asInt());
        }
    }

    /** Some versions write a tuple as a map around a list. */
    static JsonNode untupled(JsonNode value) {
        if (!value.path("class_name").asText().equals("__tuple__")) {
            return value;
        }
        return value.has("items")
                ? value.path("items")
                : value.path("config").has("value") ? value.at("/config/value") : value.path("config");
    }

    /** An axis, which may count from the end, as one that counts from the batch. It must not be the batch. */
    int axis(int given, int rank) {
        require(
                given != 0 && given > -rank && given < rank,
                "it names axis " + given + " of values that have " + rank + ", the batch included");
        return given < 0 ? given + rank : given;
    }
}
