package io.github.snnmap.input.model.onnx.spiking;

import io.github.snnmap.input.model.graph.ModelOptions;
import io.github.snnmap.input.model.onnx.operator.Constants;
import io.github.snnmap.input.model.onnx.operator.Operators;
import io.github.snnmap.input.model.onnx.operator.Quantising;
import io.github.snnmap.input.model.onnx.value.Mix;
import io.github.snnmap.input.model.onnx.value.Neurons;
import io.github.snnmap.input.model.onnx.value.OnnxNode;
import io.github.snnmap.input.model.onnx.value.Past;
import io.github.snnmap.input.model.onnx.value.Tensor;
import io.github.snnmap.layers.Layer;
import io.github.snnmap.layers.geometry.Shapes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Translates the nodes of a spiking model: arithmetic stays in {@link Mix}es, and each step reuses the first one's layers. */
public final class Dynamics {
    private static final int MAX_TERMS = 256;

    private final Thresholds thresholds;
    private final Neurons neurons;
    private final Map<List<Object>, List<Layer>> results = new HashMap<>();
    private boolean carriesFrames;
    private boolean separatesFrames;

    public Dynamics(Thresholds thresholds, Neurons neurons) {
        this.thresholds = thresholds;
        this.neurons = neurons;
    }

    /** Whether the membranes take up one frame after another, which shows that the frames are steps of time. */
    public boolean showsTime() {
        return carriesFrames && !separatesFrames;
    }

    public void translate(OnnxNode op) {
        if (op.variables().isEmpty() || Thresholds.is(op.node, Thresholds.RESHAPES) || Operators.readsOnlyShape(op)) {
            Operators.translate(op);
        } else if (thresholds.fires(op.node)) {
            fire(op);
        } else if (!(thresholds.actsInPlace(op.node) && mixInPlace(op)) && !stackSteps(op)) {
            translateOnce(op);
        }
    }

    private void translateOnce(OnnxNode op) {
        if (op.steps().isPresent()) {
            Operators.translate(op);
            return;
        }
        List<Object> operands = IntStream.range(0, op.inputCount())
                .<Object>mapToObj(position -> op.isLayer(position) ? op.layer(position) : op.identityOf(position))
                .toList();
        List<Object> key = List.of(op.type(), op.node.getAttributeList(), operands, op.outputCount());
        List<Layer> known = results.get(key);
        if (known != null) {
            IntStream.range(0, known.size()).forEach(position -> op.give(position, known.get(position)));
            return;
        }
        Operators.translate(op);
        List<Layer> layers = op.node.getOutputList().stream()
                .flatMap(name -> op.scope.layer(name).stream())
                .toList();
        if (layers.size() == op.outputCount()) {
            results.put(key, layers);
        }
    }

    private void fire(OnnxNode op) {
        boolean custom = thresholds.isCustomNeuron(op.node);
        List<Integer> shape = custom ? op.shape(op.variables().get(0)) : Operators.resultShape(op);
        if (custom) {
            requireNoWeights(op, shape);
            op.model.doubts().customNeuron(op.node.getOpType());
        }
        boolean compares = Thresholds.is(op.node, Thresholds.COMPARISONS);
        Mix operand = op.variables().stream()
                .map(position -> stretched(op, position, shape)
                        .times(Mix.Share.of(
                                compares && position > op.variables().get(0) ? -1 : 1)))
                .reduce(Mix::plus)
                .orElseThrow();
        if (neurons.flattened(operand).currents().isEmpty()) {
            // The reset of an exported step compares the membrane of the step before.
            op.give(0, neurons.flattened(operand).times(Mix.Share.GATE));
            return;
        }
        Neurons.Neuron neuron = neurons.fire(op, operand, thresholds.listenerOf(op.node));
        carriesFrames |= !neuron.firstPast.hasFramesOf(op.past());
        separatesFrames |= !op.past().hasFramesOf(neuron.firstPast);
        op.notePast(0, new Past(Integer.MAX_VALUE, -1, neuron.spikes.latestNeuron));
        // A comparison that feeds only the reset must not count as self-excitation, whatever its sign.
        Mix spikes = Mix.of(op, shape, neuron.spikes).times(new Mix.Share(1, thresholds.isHeard(op.node), false));
        boolean silence = compares && op.type().startsWith("Less") == op.isLayer(0);
        op.give(0, silence ? spikes.times(Mix.Share.of(-1)) : spikes);
        for (int position = 1; position < op.outputCount(); position++) {
            op.give(position, operand.plus(spikes.times(Mix.Share.GATE)));
        }
    }

    /** A custom neuron as a mere activation, where time is denied. Its further results are its membrane. */
    public static void fireWithoutState(OnnxNode op) {
        requireNoWeights(op, op.shape(op.variables().get(0)));
        op.model.doubts().customNeuron(op.node.getOpType());
        Layer membrane = op.model.add(op, op.layers());
        op.give(op.model.activation(op, membrane));
        IntStream.range(1, op.outputCount()).forEach(position -> op.give(position, membrane));
    }

    private static Mix stretched(OnnxNode op, int position, List<Integer> shape) {
        if (Shapes.size(op.shape(position)) == Shapes.size(shape)) {
            return op.mix(position).reshaped(shape);
        }
        op.require(Constants.broadcast(op, op.shape(position), shape).equals(shape), "its operands differ in size");
        Layer layer = op.model.at(op).broadcast(op.layer(position), shape);
        return Mix.of(op, shape, op.scope.neurons.termOf(layer, op.past().latestNeuron()));
    }

    private static void requireNoWeights(OnnxNode op, List<Integer> shape) {
        for (int position = 0; position < op.inputCount(); position++) {
            List<Integer> given = op.hasInput(position) && !op.isLayer(position) ? op.fullShape(position) : List.of();
            List<Integer> full = op.fullShape(op.variables().get(0));
            if (Shapes.squeezed(given).size() > 1
                    && !Shapes.broadcast(full, given).equals(Optional.of(full))) {
                throw op.fault("it has weights of shape " + Shapes.text(given) + " beside its neurons of "
                        + Shapes.text(shape) + ", and their use is unknown. Export the model to NIR.");
            }
        }
    }

    /** Returns false for what is no part of a neuron's equations, such as a mask or a product of two layers. */
    private boolean mixInPlace(OnnxNode op) {
        boolean broadcasts = Operators.takesLayersAnywhere(op.type());
        List<Integer> variables = op.type().equals("CastLike") ? List.of(0) : op.variables();
        if (!broadcasts && (!variables.equals(List.of(0)) || Quantising.isRangeOfQuantiser(op))) {
            return false;
        }
        List<Integer> shape = broadcasts ? Operators.resultShape(op) : op.shape(0);
        if (variables.stream().anyMatch(position -> Shapes.size(op.shape(position)) != Shapes.size(shape))) {
            return false;
        }
        Arithmetic arithmetic = new Arithmetic(op, neurons, shape);
        Optional<Mix> result = arithmetic.result();
        result.ifPresent(mix -> {
            if (mix.terms().size() > MAX_TERMS) {
                throw op.fault("it adds up over " + MAX_TERMS + " layers, as where the steps of time cannot be folded"
                        + " into one." + ModelOptions.EXPORT_ONE_STEP);
            }
            give(op, mix);
        });
        return result.isPresent();
    }

    private void give(OnnxNode op, Mix result) {
        if (result.terms().isEmpty()) {
            op.give(Tensor.zeros(op, op.fullShape(op.variables().get(0))));
            return;
        }
        op.give(0, result);
        // Populations are numbered in the order of their nodes, so an activation that synapses take gets its own now.
        if (Thresholds.is(op.node, Operators.ACTIVATIONS)
                && op.node.getOutputList().stream()
                        .flatMap(name -> op.scope.flow.consumersOf(name).stream())
                        .anyMatch(user -> Thresholds.is(user, Operators.WEIGHTED))) {
            neurons.layerOf(result);
        }
    }

    /** Translates a Concat of one population's values in several steps. Returns whether the operation is one. */
    private boolean stackSteps(OnnxNode op) {
        if (!op.type().equals("Concat") || op.variables().size() < 2) {
            return false;
        }
        List<Integer> shape = op.shape(op.variables().get(0));
        int axis = op.axis(op.integer("axis", 1), shape.size());
        boolean newAxis = op.variables().stream()
                .allMatch(position -> op.shape(position).equals(shape)
                        && (axis == 0 || op.isResultOf(position, Thresholds.RESHAPES)));
        if (!newAxis
                || shape.get(axis) != 1
                || op.steps().filter(steps -> steps.axis() != axis).isPresent()) {
            return false;
        }
        List<Mix> parts = op.variables().stream().map(op::mix).toList();
        List<Object> holders = parts.stream()
                .map(part -> neurons.holderOf(part)
                        .<Object>map(neuron -> neuron)
                        .orElseGet(() -> neurons.flattened(part).currents()))
                .distinct()
                .toList();
        if (holders.size() > 1) {
            return false;
        }
        long count = IntStream.range(0, op.inputCount())
                .mapToObj(op::fullShape)
                .mapToLong(part -> part.size() > axis ? part.get(axis) : 1)
                .sum();
        op.give(0, parts.get(parts.size() - 1));
        // Along the first axis, the steps of a batch would follow each other.
        op.noteSteps(0, axis, Shapes.extent(axis == 0 ? count / op.scope.batch() : count));
        return true;
    }
}
