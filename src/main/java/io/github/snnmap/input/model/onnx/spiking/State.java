package io.github.snnmap.input.model.onnx.spiking;

import ai.onnx.proto.OnnxMl.NodeProto;
import io.github.snnmap.input.model.graph.Doubts;
import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.graph.ModelOptions;
import io.github.snnmap.input.model.graph.Site;
import io.github.snnmap.input.model.onnx.value.Flow;
import io.github.snnmap.input.model.onnx.value.Mix;
import io.github.snnmap.input.model.onnx.value.Neurons.Neuron;
import io.github.snnmap.input.model.onnx.value.Scope;
import io.github.snnmap.input.model.onnx.value.Term;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.layers.Layer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** The inputs and outputs through which a model that was exported for one step hands its state to the next. */
public final class State {
    private static final int MOST_FOLLOWED = 400;

    private final Scope scope;
    private final Thresholds thresholds;
    /** The inputs that an earlier reading has shown to be spikes of the step before. */
    private final Set<String> knownSpikes;

    private final Map<String, Term> ports = new LinkedHashMap<>();
    private final Map<Neuron, Integer> membraneOutputs = new HashMap<>();
    private final Set<Neuron> spikeOutputs = new LinkedHashSet<>();

    public State(Scope scope, Thresholds thresholds, Set<String> knownSpikes) {
        this.scope = scope;
        this.thresholds = thresholds;
        this.knownSpikes = knownSpikes;
    }

    /** Of the model's inputs, those that are membranes: they meet no weights, and leave again as an output. */
    public Set<String> membranesAmong(List<? extends Site> inputs) {
        List<? extends Site> unweighted = inputs.stream()
                .filter(input -> scope.flow.following(input.name(), this::keepsAlone, Flow.NEARBY).stream()
                        .flatMap(value -> scope.flow.consumersOf(value).stream().limit(Flow.NEARBY))
                        .allMatch(thresholds::actsInPlace))
                .toList();
        Set<String> membranes = new HashSet<>();
        // If no input meets weights, the first is the frame, which charges a membrane directly.
        boolean frameIsUnweighted = unweighted.size() == inputs.size() - knownSpikes.size();
        for (Site input : unweighted.subList(frameIsUnweighted && !unweighted.isEmpty() ? 1 : 0, unweighted.size())) {
            boolean returned = scope.flow.following(input.name(), this::keepsMembrane, MOST_FOLLOWED).stream()
                    .anyMatch(scope.flow::isOutput);
            boolean leaks = scope.flow.consumersOf(input.name()).stream()
                    .anyMatch(user -> user.getOpType().equals("Mul") || thresholds.isCustomNeuron(user));
            if (!thresholds.exist() || !scope.foldsTime()) {
                if (returned && leaks && !scope.model.options().deniesTime()) {
                    doubt(input.name());
                }
            } else if (returned) {
                membranes.add(input.name());
            } else if (leaks) {
                throw input.fault("it leaks into a layer as a membrane does, but no output hands that state on."
                        + ModelOptions.EXPORT_ONE_STEP);
            } else {
                doubt(input.name());
            }
        }
        return membranes;
    }

    private boolean keepsAlone(NodeProto node) {
        return thresholds.actsInPlace(node) && thresholds.isUnary(node) && !thresholds.fires(node);
    }

    private boolean keepsMembrane(NodeProto node) {
        return thresholds.actsInPlace(node)
                && (!thresholds.fires(node) || node.getOutputCount() > 1 || resetsByProduct(node));
    }

    /** Whether the spikes multiply another variable, as in a reset. Some neurons use the old membrane only so. */
    private boolean resetsByProduct(NodeProto threshold) {
        return scope.flow.following(threshold.getOutput(0), this::keepsAlone, Flow.NEARBY).stream()
                .flatMap(value -> scope.flow.consumersOf(value).stream().limit(Flow.NEARBY))
                .anyMatch(user -> user.getOpType().equals("Mul") && !thresholds.isUnary(user));
    }

    private void doubt(String input) {
        doubt(scope.model, input);
    }

    static void doubt(Model model, String input) {
        model.doubts()
                .note("the input " + Faults.quote(input)
                        + " was taken for neurons. If it is a layer's state from the step before, export the model to NIR."
                        + (model.options().settlesTime() ? "" : " If not, add 'timeAxis: none' in a descriptor."));
    }

    public boolean isSpikes(String input) {
        return knownSpikes.contains(input);
    }

    public void addPort(Site site, String input, List<Integer> shape) {
        Term port = Term.state(isSpikes(input) ? scope.model.port(site, shape) : null);
        ports.put(input, port);
        scope.put(input, Mix.of(site, shape, port));
    }

    /** A population's spikes and membrane have their neurons already; any other output gets some. */
    public void output(Mix values) {
        Optional<Neuron> holder = scope.neurons.holderOf(values);
        if (scope.neurons.sourceOf(values).isPresent()) {
            spikeOutputs.add(holder.orElseThrow());
        } else if (holder.isPresent()) {
            membraneOutputs.merge(holder.get(), 1, Integer::sum);
        } else if (!scope.neurons.flattened(values).currents().isEmpty() && !isCurrentOfNeurons(values)) {
            scope.model.output(scope.neurons.layerOf(values));
        }
    }

    /** Whether an output is state that feeds a population, such as a synaptic current kept beside its membrane. */
    private boolean isCurrentOfNeurons(Mix values) {
        Set<Term> currents = values.currents();
        Optional<Neuron> fed = values.hasState()
                ? scope.neurons.all().stream()
                        .filter(neuron -> neuron.currents.containsAll(currents))
                        .findFirst()
                : Optional.empty();
        fed.ifPresent(neuron -> membraneOutputs.merge(neuron, 1, Integer::sum));
        return fed.isPresent();
    }

    /** After the outputs: the inputs that feed a population of their own size, whose spikes are an output. */
    public Set<String> findSpikes(Map<Site, Layer> inputs) {
        Set<String> spikes = new LinkedHashSet<>();
        if (inputs.size() < 2 || !scope.foldsTime()) {
            return spikes;
        }
        Site first = inputs.keySet().iterator().next();
        inputs.forEach((input, layer) -> {
            List<Neuron> alike = spikeOutputs.stream()
                    .filter(neuron -> neuron.layer.size() == layer.size())
                    .toList();
            if (input.equals(first)) {
                return;
            }
            if (alike.stream().filter(neuron -> feeds(layer, neuron)).count() == 1) {
                spikes.add(input.name());
            } else if (!alike.isEmpty()) {
                throw input.fault("it has the size of the spikes of "
                        + Faults.quote(alike.get(0).site.name())
                        + ", which are an output, so it may be their state from the step before or an input of its own."
                        + " Export the model to NIR.");
            } else if (scope.neurons.all().stream().anyMatch(neuron -> neuron.layer.size() == layer.size())) {
                doubt(input.name());
            }
        });
        Layer frame = Objects.requireNonNull(inputs.get(first));
        if (spikes.isEmpty()
                && spikeOutputs.stream()
                        .anyMatch(neuron -> neuron.layer.size() == frame.size() && feeds(frame, neuron))) {
            throw first.fault(
                    "it may be the state of a layer of its size, or the frame." + ModelOptions.EXPORT_ONE_STEP);
        }
        return spikes;
    }

    private static boolean feeds(Layer input, Neuron neuron) {
        Set<Layer> visited = new HashSet<>();
        Deque<Layer> open = new ArrayDeque<>(neuron.layer.sources());
        while (!open.isEmpty() && visited.size() < MOST_FOLLOWED) {
            Layer layer = open.poll();
            if (visited.add(layer) && !layer.isPopulation()) {
                open.addAll(layer.sources());
            }
        }
        return visited.contains(input);
    }

    /** After the outputs: gives each population's spikes to the input that stands for them. */
    public void closeLoops() {
        ports.forEach((name, port) -> {
            Layer spikes = port.layer;
            if (spikes != null) {
                Neuron source = spikeOutputs.stream()
                        .filter(neuron -> neuron.layer.size() == spikes.size() && feeds(spikes, neuron))
                        .findFirst()
                        .orElseThrow(
                                () -> scope.fault("its input " + Faults.quote(name) + " may be the state of a layer"
                                        + " or an input of its own. Export the model to NIR."));
                scope.model.feedBack(source.layer, spikes);
            }
        });
        for (Neuron neuron : spikeOutputs) {
            // State that no membrane among the outputs accounts for can only be the spikes.
            int membranes = membraneOutputs.getOrDefault(neuron, 0);
            if (membranes > 0 && neuron.raisingState.size() == membranes + 1) {
                scope.neurons.exciteItself(neuron);
            }
        }
        if (!ports.isEmpty()) {
            scope.model
                    .doubts()
                    .note("the inputs "
                            + Doubts.listed(
                                    ports.keySet().stream().map(Faults::quote).toList())
                            + " were taken for state from the step before, and got no neurons. If one is an input of its own,"
                            + " export the model to NIR.");
        }
    }
}
