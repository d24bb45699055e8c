package io.github.snnmap.input.model.onnx;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.graph.ModelOptions;
import io.github.snnmap.input.model.onnx.operator.Operators;
import io.github.snnmap.input.model.onnx.spiking.Dynamics;
import io.github.snnmap.input.model.onnx.spiking.State;
import io.github.snnmap.input.model.onnx.spiking.Thresholds;
import io.github.snnmap.input.model.onnx.value.OnnxNode;
import io.github.snnmap.input.model.onnx.value.Scope;
import io.github.snnmap.input.syntax.file.Faults;
import java.util.HashSet;
import java.util.OptionalInt;
import java.util.Set;

/** One reading of an ONNX graph, under one assumption about time and state. Single-use. */
final class Translation {
    private static final Set<String> DECISIONS = Operators.words("ArgMax ArgMin TopK");

    private final Scope scope;
    private final Thresholds thresholds;
    private final Dynamics dynamics;
    private final State state;
    private final Set<String> functions;
    /** The results of a final ArgMax or TopK, and all that is computed from them: readouts, which get no neurons. */
    private final Set<String> decided = new HashSet<>();

    Translation(Scope scope, Thresholds thresholds, Set<String> functions, Set<String> fedBackSpikes) {
        this.scope = scope;
        this.thresholds = thresholds;
        this.functions = functions;
        dynamics = new Dynamics(thresholds, scope.neurons);
        state = new State(scope, thresholds, fedBackSpikes);
    }

    /** Returns the inputs that turn out to be spikes of the step before; with any, the graph must be read again. */
    Set<String> run(GraphInputs inputs, OptionalInt timeAxis) {
        inputs.translate(scope, state, timeAxis);
        GraphProto graph = scope.flow.graph;
        for (int index = 0; index < graph.getNodeCount(); index++) {
            translate(new OnnxNode(graph.getNode(index), index + 1, scope));
        }
        graph.getOutputList().forEach(output -> output(output.getName()));
        scope.idleWeights.forEach((weights, site) -> {
            if (thresholds.exist() && !scope.model.options().deniesTime() && !scope.usedWeights.contains(weights)) {
                throw site.fault("its weights meet only a state of zeros, as a recurrent connection does in the first"
                        + " step of time, so the file does not say what feeds them." + ModelOptions.EXPORT_ONE_STEP);
            }
        });
        Set<String> spikes = state.findSpikes(scope.inputs);
        state.closeLoops();
        return spikes;
    }

    Model model() {
        return scope.model;
    }

    boolean showsTime() {
        return dynamics.showsTime();
    }

    private void translate(OnnxNode op) {
        NodeProto node = op.node;
        if (functions.contains(node.getDomain() + "." + node.getOpType()) && !thresholds.fires(node)) {
            throw op.fault("it calls a function of the model's own. Write those out with"
                    + " onnx.save(onnx.inliner.inline_local_functions(onnx.load(path)), path).");
        }
        for (String input : node.getInputList()) {
            op.require(
                    input.isEmpty() || scope.has(input) || decided.contains(input),
                    "its operand " + Faults.quote(input) + " is not the main result of any node before it");
        }
        for (String output : node.getOutputList()) {
            op.require(
                    output.isEmpty() || !scope.has(output), "its result " + Faults.quote(output) + " is defined twice");
        }
        if (node.getInputList().stream().anyMatch(decided::contains)
                || (DECISIONS.contains(op.type()) && op.isLayer(0))) {
            decide(op);
            return;
        }
        if (scope.foldsTime()) {
            dynamics.translate(op);
            op.passOnTime();
        } else if (thresholds.fires(node) && thresholds.isCustomNeuron(node)) {
            Dynamics.fireWithoutState(op);
        } else {
            Operators.translate(op);
        }
    }

    private void decide(OnnxNode op) {
        boolean picks = DECISIONS.contains(op.type()) || op.type().startsWith("Gather");
        if (Thresholds.is(op.node, Operators.WEIGHTED)
                || (!picks && !op.variables().isEmpty())) {
            throw op.unsupported("an ArgMax or TopK that further layers take");
        }
        op.variables().forEach(position -> output(op.node.getInput(position)));
        op.node.getOutputList().stream().filter(name -> !name.isEmpty()).forEach(decided::add);
    }

    private void output(String name) {
        if (!scope.has(name) && !decided.contains(name)) {
            throw scope.fault("its output " + Faults.quote(name)
                    + " is not the main result of any node. Export the model again without it.");
        }
        if (scope.isVariable(name) && scope.foldsTime()) {
            state.output(scope.mix(name, new Port(scope.file, "output", name)));
        } else {
            scope.layer(name).ifPresent(scope.model::outputUnlessCompared);
        }
    }
}
