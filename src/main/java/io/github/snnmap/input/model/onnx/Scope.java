package io.github.snnmap.input.model.onnx;

import ai.onnx.proto.OnnxMl.TensorProto;
import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.graph.Site;
import io.github.snnmap.layers.Layer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The values of an ONNX graph by name, as far as it has been translated. A value is a layer or a constant. */
final class Scope {
    final Model model;
    final TensorReader tensors;
    /** The version of the standard operators. */
    final long opset;

    private final Map<String, Layer> layers = new HashMap<>();
    private final Map<String, Tensor> constants = new HashMap<>();
    private final Map<String, TensorProto> initializers = new HashMap<>();
    private int batch = 1;

    Scope(Model model, TensorReader tensors, long opset, List<TensorProto> stored) {
        this.model = model;
        this.tensors = tensors;
        this.opset = opset;
        stored.forEach(tensor -> initializers.put(tensor.getName(), tensor));
    }

    /** The samples that the model was exported for. A layer stands for one, so its first axis is this much shorter. */
    int batch() {
        return batch;
    }

    void setBatch(int samples) {
        batch = samples;
    }

    boolean has(String name) {
        return layers.containsKey(name) || constants.containsKey(name) || initializers.containsKey(name);
    }

    Optional<Layer> layer(String name) {
        return Optional.ofNullable(layers.get(name));
    }

    /** A stored tensor is read on first use, so that its faults are reported at the operation that uses it. */
    Optional<Tensor> constant(String name, Site user) {
        TensorProto stored = initializers.get(name);
        return Optional.ofNullable(
                stored == null
                        ? constants.get(name)
                        : constants.computeIfAbsent(name, key -> tensors.read(stored, user)));
    }

    void put(String name, Layer layer) {
        layers.put(name, layer);
    }

    void put(String name, Tensor constant) {
        constants.put(name, constant);
    }
}
