package io.github.snnmap.input.model.onnx.value;

import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.graph.ModelOptions;
import io.github.snnmap.input.model.graph.Site;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.layers.Layer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * The populations of a spiking model. A threshold belongs to an earlier population if it has the same currents, or if
 * that population's spikes reset its membrane. That folds a neuron's several comparisons, and its steps, into one.
 */
public final class Neurons {
    private final Model model;
    private final Map<Layer, Term> terms = new HashMap<>();
    private final Map<Term, Neuron> bySpikes = new LinkedHashMap<>();
    private final Map<Set<Term>, List<Neuron>> byCurrents = new HashMap<>();
    /** The layers made so far by what they are made of, so that each step finds those of the first. */
    private final Map<List<Object>, Layer> made = new HashMap<>();

    /** A population, with what its thresholds have seen. */
    public static final class Neuron {
        public final Site site;
        public final Layer layer;
        public final Term spikes;
        public final Set<Term> firstCurrents;
        public final Set<Term> currents;
        /** The state inputs that enter its membrane with a positive sign. */
        public final Set<Term> raisingState = new HashSet<>();

        public final Past firstPast;
        /** False if it stands on values that had neurons already, such as an input's. */
        private final boolean ownsLayer;

        private Optional<Object> listener = Optional.empty();
        private boolean excitesItself;

        private Neuron(Site site, Layer layer, boolean ownsLayer, Set<Term> currents, Past past, int number) {
            this.site = site;
            this.layer = layer;
            this.ownsLayer = ownsLayer;
            this.currents = new HashSet<>(currents);
            firstCurrents = Set.copyOf(currents);
            firstPast = past;
            spikes = Term.of(layer, number);
        }
    }

    Neurons(Model model) {
        this.model = model;
    }

    public Term termOf(Layer layer, int latestNeuron) {
        return terms.computeIfAbsent(layer, key -> Term.of(layer, latestNeuron));
    }

    public Collection<Neuron> all() {
        return bySpikes.values();
    }

    public boolean isSpikes(Term term) {
        return bySpikes.containsKey(term);
    }

    /** The population that fires where {@code operand}, which must have a current, passes a threshold. */
    public Neuron fire(OnnxNode op, Mix operand, Optional<Object> listener) {
        Mix membrane = membraneOf(operand);
        Set<Term> currents = membrane.currents();
        Neuron neuron = resetIn(membrane)
                .or(() -> sourceOf(membrane))
                .or(() -> byCurrents.getOrDefault(currents, List.of()).stream()
                        .limit(Flow.NEARBY)
                        .filter(known ->
                                listener.isEmpty() || known.listener.isEmpty() || known.listener.equals(listener))
                        .findFirst())
                .orElseGet(() -> create(op, membrane));
        neuron.listener = neuron.listener.or(() -> listener);
        for (Term term : currents) {
            if (!term.equals(neuron.spikes) && neuron.currents.add(term)) {
                if (term.latestNeuron < neuron.spikes.latestNeuron) {
                    throw op.fault("it continues the membrane of " + Faults.quote(neuron.site.name())
                            + " with other weights or inputs, so the steps of time cannot be folded into one."
                            + ModelOptions.EXPORT_ONE_STEP);
                }
                feedBack(Objects.requireNonNull(term.layer), neuron);
            }
        }
        membrane.terms().forEach((term, share) -> {
            if (term.isState && share.raises()) {
                neuron.raisingState.add(term);
            }
        });
        if (currents.size() > 1 && membrane.shareOf(neuron.spikes).raises()) {
            exciteItself(neuron);
        }
        return neuron;
    }

    /** Gives each neuron a synapse to itself. Spikes that lower their own membrane are its reset, and get none. */
    public void exciteItself(Neuron neuron) {
        if (!neuron.excitesItself) {
            neuron.excitesItself = true;
            feedBack(model.at(neuron.site).copy(neuron.layer), neuron);
            model.doubts()
                    .note(
                            "the spikes of " + Faults.quote(neuron.site.name()) + " raise their own membranes, so"
                                    + " each neuron got a synapse to itself. If that is only a reset, export the model to NIR.");
        }
    }

    private void feedBack(Layer later, Neuron neuron) {
        if (!neuron.ownsLayer) {
            throw neuron.site.fault("its neurons stand right on an input or a pooling and keep their state over time"
                    + " through synapses, which cannot be read from ONNX. Export the model to NIR.");
        }
        model.feedBack(later, neuron.layer);
    }

    private Neuron create(OnnxNode op, Mix membrane) {
        Layer current = sumOf(membrane.without(term -> term.isState));
        Layer layer = model.activation(op, current);
        Neuron neuron = new Neuron(op, layer, !layer.equals(current), membrane.currents(), op.past(), bySpikes.size());
        bySpikes.put(neuron.spikes, neuron);
        byCurrents
                .computeIfAbsent(neuron.firstCurrents, key -> new ArrayList<>())
                .add(neuron);
        terms.putIfAbsent(layer, neuron.spikes);
        return neuron;
    }

    /** The population whose spikes or membrane these values are. */
    public Optional<Neuron> holderOf(Mix values) {
        Mix flat = flattened(values);
        return sourceOf(flat)
                .or(() -> resetIn(flat))
                .or(() -> byCurrents.getOrDefault(flat.currents(), List.of()).stream()
                        .findFirst());
    }

    /** The population whose spikes are all that these values are made of. */
    public Optional<Neuron> sourceOf(Mix values) {
        return values.terms().size() == 1
                ? values.terms().keySet().stream().findFirst().map(bySpikes::get)
                : Optional.empty();
    }

    /** The population whose currents and spikes meet in these values. */
    private Optional<Neuron> resetIn(Mix values) {
        Set<Term> present = values.terms().keySet();
        return present.stream()
                .map(bySpikes::get)
                .filter(neuron -> neuron != null && present.containsAll(neuron.firstCurrents))
                .reduce((earlier, later) -> later);
    }

    /** An activation beside other currents has neurons of its own; one on the membrane itself only bounds it. */
    private Mix membraneOf(Mix operand) {
        Set<Term> currents = operand.currents();
        for (Term term : currents) {
            Mix argument = term.argument;
            if (argument != null
                    && currents.size() > 1
                    && !argument.hasState()
                    && holderOf(argument).isEmpty()
                    && Collections.disjoint(argument.currents(), currents)) {
                layerOf(term);
            }
        }
        return flattened(operand);
    }

    /** With each activation replaced by its population or, if it has none, by the terms of its argument. */
    public Mix flattened(Mix values) {
        Mix flat = values.without(term -> term.argument != null);
        for (Term term : values.terms().keySet()) {
            if (term.argument != null) {
                Mix inner = term.layer == null
                        ? term.argument.times(Mix.Share.SOME)
                        : Mix.of(flat.site(), flat.shape(), termOf(term.layer, Term.NO_NEURON));
                flat = flat.plus(inner.times(values.shareOf(term)));
            }
        }
        return flat;
    }

    /** The layer that synapses read these values from, without membrane state or the currents of a reset. */
    public Layer layerOf(Mix values) {
        Optional<Neuron> reset = resetIn(flattened(values));
        Mix passed = reset.map(neuron -> flattened(values).without(neuron.currents::contains))
                .orElse(values);
        return sumOf(passed.without(term -> term.isState && term.layer == null));
    }

    private Layer sumOf(Mix values) {
        Site site = values.site();
        if (values.terms().isEmpty()) {
            throw site.fault("it passes on the state of the step before without any input of this step, which cannot"
                    + " be read as synapses. Export the model to NIR.");
        }
        List<Layer> layers =
                values.terms().keySet().stream().map(this::layerOf).distinct().toList();
        return made.computeIfAbsent(
                List.of(Set.copyOf(layers), values.shape()),
                key -> model.add(
                        site,
                        layers.stream()
                                .map(layer -> model.at(site).reshape(layer, values.shape()))
                                .toList()));
    }

    private Layer layerOf(Term term) {
        if (term.layer == null) {
            Mix argument = Objects.requireNonNull(term.argument);
            Layer input = layerOf(argument);
            term.layer = made.computeIfAbsent(
                    List.of(term.function, input), key -> model.activation(argument.site(), input));
        }
        return term.layer;
    }
}
