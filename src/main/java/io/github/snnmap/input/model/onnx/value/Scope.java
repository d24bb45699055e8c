package io.github.snnmap.input.model.onnx.value;

import ai.onnx.proto.OnnxMl.TensorProto;
import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.graph.Site;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.text.UserException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The values of an ONNX graph by name, as far as it has been translated: layers, mixes of layers, and constants. */
public final class Scope {
    public final Path file;
    public final Model model;
    public final TensorReader tensors;
    public final Flow flow;
    public final Neurons neurons;
    /** The version of the standard operators. */
    public final long opset;
    /** The inputs that have neurons. */
    public final Map<Site, Layer> inputs = new LinkedHashMap<>();

    public final Map<String, Steps> steps = new HashMap<>();
    final Map<String, Past> pasts = new HashMap<>();
    /** Weights that have met only a constant state of zeros so far, by their identity. */
    public final Map<Integer, Site> idleWeights = new LinkedHashMap<>();

    public final Set<Integer> usedWeights = new HashSet<>();

    /** The operations and the values spent so far on reductions and products of constants. */
    public long constantWork;

    public long constantValues;

    private final Map<String, Layer> layers = new HashMap<>();
    private final Map<String, Mix> mixes = new HashMap<>();
    private final Map<String, Tensor> constants = new HashMap<>();
    private final Map<String, TensorProto> initializers = new HashMap<>();
    private int batch = 1;

    public Scope(Path file, Model model, Flow flow, long opset, ReadContext context) {
        this.file = file;
        this.model = model;
        this.flow = flow;
        this.opset = opset;
        tensors = new TensorReader(file, model.doubts(), context);
        neurons = new Neurons(model);
        flow.graph.getInitializerList().forEach(tensor -> initializers.put(tensor.getName(), tensor));
    }

    public UserException fault(String message) {
        return Faults.in(file, message);
    }

    /** The samples that the model was exported for. A layer stands for one, so its first axis is this much shorter. */
    public int batch() {
        return batch;
    }

    public void setBatch(int samples) {
        batch = samples;
    }

    /** Whether the graph is read as a spiking model, whose steps of time are folded into one. */
    public boolean foldsTime() {
        return model.foldsTime();
    }

    public boolean isLaterInput(Layer layer) {
        return inputs.values().stream().skip(1).anyMatch(layer::equals);
    }

    public boolean has(String name) {
        return isVariable(name) || constants.containsKey(name) || initializers.containsKey(name);
    }

    public boolean isVariable(String name) {
        return layers.containsKey(name) || mixes.containsKey(name);
    }

    /** The shape of a variable: a value that depends on the model's input. */
    List<Integer> shape(String name) {
        Mix mix = mixes.get(name);
        return mix == null ? Objects.requireNonNull(layers.get(name)).shape() : mix.shape();
    }

    /** The layer of a variable, which for a mix is created on demand; empty for a constant. */
    public Optional<Layer> layer(String name) {
        Mix mix = mixes.get(name);
        return Optional.ofNullable(mix == null ? layers.get(name) : neurons.layerOf(mix));
    }

    /** A variable as a mix; a layer becomes a mix of one term. */
    public Mix mix(String name, Site user) {
        Mix mix = mixes.get(name);
        if (mix != null) {
            return mix;
        }
        Layer layer = Objects.requireNonNull(layers.get(name));
        return Mix.of(
                user,
                layer.shape(),
                neurons.termOf(layer, pasts.getOrDefault(name, Past.NONE).latestNeuron()));
    }

    /** A stored tensor is read on first use, so that its faults are reported at the operation that uses it. */
    public Optional<Tensor> constant(String name, Site user) {
        TensorProto stored = initializers.get(name);
        return Optional.ofNullable(
                stored == null
                        ? constants.get(name)
                        : constants.computeIfAbsent(name, key -> tensors.read(stored, user)));
    }

    public void put(String name, Layer layer) {
        layers.put(name, layer);
    }

    public void put(String name, Mix mix) {
        mixes.put(name, mix);
    }

    public void put(String name, Tensor constant) {
        constants.put(name, constant);
    }
}
