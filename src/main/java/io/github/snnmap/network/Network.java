package io.github.snnmap.network;

import io.github.snnmap.layers.Architecture;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A spiking network: its synapses, a spike rate on each axon, and the names that users know it by. Immutable. */
public final class Network {

    // Set only on a fresh copy, before it is handed out.
    private String name;
    private Synapses synapses;
    private @Nullable Architecture architecture;
    private double[] axonRates;
    private String rateUnit = RateUnits.UNSTATED;
    /** For a rate of 1; NaN unless the unit is one of frequency. */
    private double hertz = Double.NaN;

    private List<Population> populations;
    private List<String> neuronNames;
    private List<Pin> pins = List.of();
    private List<Redrawn> redrawn = List.of();
    private List<Stacked> stacked = List.of();
    private Activity activity = Activity.UNKNOWN;
    private int relayCount;
    private @Nullable Host host;

    Network(
            String name,
            Synapses synapses,
            double[] axonRates,
            List<Population> populations,
            List<String> neuronNames) {
        this.name = name;
        this.synapses = synapses;
        this.axonRates = axonRates;
        this.populations = List.copyOf(populations);
        this.neuronNames = List.copyOf(neuronNames);
    }

    private Network with(Consumer<Network> change) {
        Network copy = new Network(name, synapses, axonRates, populations, neuronNames);
        copy.architecture = architecture;
        copy.rateUnit = rateUnit;
        copy.hertz = hertz;
        copy.pins = pins;
        copy.redrawn = redrawn;
        copy.stacked = stacked;
        copy.activity = activity;
        copy.relayCount = relayCount;
        copy.host = host;
        change.accept(copy);
        return copy;
    }

    public String name() {
        return name;
    }

    /** As they are stored. Whatever only counts or reads them should use these. */
    public Synapses synapses() {
        return synapses;
    }

    /** The same axons with every set listed, and numbered otherwise. Unless it {@link #isListed}, the first call can take gigabytes. */
    public Wiring listSynapses() {
        return synapses.listed();
    }

    /** Whether {@link #synapses} and {@link #listSynapses} are one, as they are but for layers with pruned kernels or residual links. */
    public boolean isListed() {
        return synapses instanceof Wiring;
    }

    /**
     * A stand-in for the search, whose sets are shared as those of plain layers are: kernels have no zeros, and a residual link
     * is an axon of its own. Neurons keep their true fan-in, and hear at most {@code axonLimit} axons if they truly do. No
     * load or traffic is less than the true one, so a mapping that is valid for it is valid for this network.
     */
    public Network outline(long axonLimit) {
        if (!(synapses instanceof MaskedSynapses masked)) {
            return this;
        }
        Wiring outline = masked.outline(axonLimit);
        double[] rates = new double[outline.axonCount()];
        Arrays.setAll(rates, axon -> axonRates[synapses.firstAxon(outline.source(axon))]);
        return with(copy -> {
            copy.synapses = outline;
            copy.axonRates = rates;
        });
    }

    /** Whether a population is one of the model's inputs. In a file without layers, those are the ones that only send. */
    public boolean isInput(int population) {
        Population found = populations.get(population);
        return architecture != null
                ? architecture.isInput(population)
                : synapses.firstAxon(found.end()) > synapses.firstAxon(found.first()) && hearsNothing(found);
    }

    public boolean hearsNothing(Population population) {
        return population.neurons().allMatch(neuron -> synapses.fanIn(neuron) == 0);
    }

    /** The same neurons and synapses, with no layers and every population in one row. */
    public Network flattened() {
        return with(copy -> {
            copy.architecture = null;
            copy.populations = populations.stream()
                    .map(old ->
                            new Population(old.name(), old.first(), old.size(), List.of(old.size()), old.rateOrigin()))
                    .toList();
        });
    }

    /** The network without its inputs, whose axons then come from the host. Its neurons have other numbers. */
    public Network withInputsOnHost() {
        Host inputs = new Host(this, this::isInput);
        int[] axons = inputs.axons();
        return with(copy -> {
            copy.synapses = inputs.synapses(axons);
            copy.architecture = architecture == null ? null : architecture.reordered(inputs.order);
            copy.axonRates = IntStream.of(axons).mapToDouble(this::rate).toArray();
            copy.populations = List.copyOf(inputs.populations());
            copy.neuronNames = IntStream.of(inputs.oldNumbers)
                    .limit(neuronNames.isEmpty() ? 0 : inputs.neuronsOnChip())
                    .mapToObj(neuronNames::get)
                    .toList();
            copy.activity = activity.renumbered(inputs.newNumbers, inputs.oldNumbers);
            copy.host = inputs;
        });
    }

    /** The network with its inputs, as users number it. */
    public Network whole() {
        return host == null ? this : host.whole;
    }

    /** The number that a neuron has in the {@link #whole} network. */
    public int numberInModel(int neuron) {
        return host == null ? neuron : host.oldNumbers[neuron];
    }

    /** The reverse. An input on the host has a number from {@link #neuronCount} on. */
    public int numberOnChip(int neuronOfWhole) {
        return host == null || neuronOfWhole >= host.newNumbers.length ? neuronOfWhole : host.newNumbers[neuronOfWhole];
    }

    /** From a value for each neuron of the {@link #whole} network, those of this one. */
    public int[] onChip(int[] valueInWhole) {
        return IntStream.range(0, neuronCount())
                .map(neuron -> valueInWhole[numberInModel(neuron)])
                .toArray();
    }

    /** See {@link Architecture#blockedShape}. */
    public List<Integer> blockedShape(int population) {
        return architecture == null ? populations.get(population).shape() : architecture.blockedShape(population);
    }

    /** None for a file that has no layers. */
    public Optional<Architecture> architecture() {
        return Optional.ofNullable(architecture);
    }

    /** The layers, if they say where in an image the neurons lie. */
    public Optional<Architecture> locatingLayers() {
        return architecture().filter(Architecture::locatesNeurons);
    }

    Network withArchitecture(Architecture layers) {
        return with(copy -> copy.architecture = layers);
    }

    public int neuronCount() {
        return synapses.neuronCount();
    }

    public double rate(int axon) {
        return axonRates[axon];
    }

    /** Those of the axons of senders {@code first} up to {@code end - 1}. */
    public DoubleStream rates(int first, int end) {
        return Arrays.stream(axonRates, synapses.firstAxon(first), synapses.firstAxon(end));
    }

    /** Those of all axons. */
    public DoubleStream rates() {
        return Arrays.stream(axonRates);
    }

    /** For each neuron, the sum of the rates that reach it. */
    public double[] arrivingRates() {
        double[] rateOfSet = new double[synapses.setCount()];
        for (int axon = 0; axon < axonRates.length; axon++) {
            rateOfSet[synapses.setOf(axon)] += axonRates[axon];
        }
        return synapses.arriving(rateOfSet);
    }

    public String rateUnit() {
        return rateUnit;
    }

    /** In the order of their neurons; together they cover every neuron once. */
    public List<Population> populations() {
        return host == null ? populations : populations.subList(0, host.populationsOnChip);
    }

    /** The {@link #populations}, and after them any inputs on the host. */
    public List<Population> senders() {
        return populations;
    }

    /** The population of this name, which must exist. */
    public Population population(String populationName) {
        return populations.stream()
                .filter(population -> population.name().equals(populationName))
                .findFirst()
                .orElseThrow();
    }

    /** The place in {@link #senders} of the one that holds {@code neuron}. */
    public int populationIndexOf(int neuron) {
        int low = 0;
        int high = populations.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (neuron < populations.get(middle).end()) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    public Population populationOf(int neuron) {
        return populations.get(populationIndexOf(neuron));
    }

    /** A name for each neuron, or none at all where the file only numbers them. */
    public List<String> neuronNames() {
        return neuronNames;
    }

    public List<Pin> pins() {
        return pins;
    }

    public Optional<Pin> pinOf(Population population) {
        return pins.stream()
                .filter(pin -> pin.population().equals(population.name()))
                .findFirst();
    }

    public List<Redrawn> redrawn() {
        return redrawn;
    }

    public Network withRedrawn(List<Redrawn> projections) {
        return with(copy -> copy.redrawn = List.copyOf(projections));
    }

    public List<Stacked> stacked() {
        return stacked;
    }

    public Network withStacked(List<Stacked> projections) {
        return with(copy -> copy.stacked = List.copyOf(projections));
    }

    public Activity activity() {
        return activity;
    }

    /** How often a neuron fires: as its fastest axon does. One with neither an axon nor a known rate counts as silent. */
    public double firingRate(int neuron) {
        if (synapses.firstAxon(neuron) == synapses.endAxon(neuron)) {
            double rate = activity.rateOf(neuron);
            return Double.isNaN(rate) ? 0 : rate;
        }
        double rate = 0;
        for (int axon = synapses.firstAxon(neuron); axon < synapses.endAxon(neuron); axon++) {
            rate = Math.max(rate, axonRates[axon]);
        }
        return rate;
    }

    public boolean hasFrequencies() {
        return !Double.isNaN(hertz);
    }

    /** The factor from a rate to the spikes of one step. Rates that are no frequencies are taken to be those of a step. */
    public double stepLength() {
        return hasFrequencies() ? hertz * activity.timeStep() : 1;
    }

    public Network withActivity(Activity newActivity) {
        return with(copy -> copy.activity = newActivity);
    }

    /** How many of the last neurons are relays, which the model does not have. */
    public int relayCount() {
        return relayCount;
    }

    /** This network as another with relays, whose layers it keeps. Each further population serves one of that network's. */
    public Network withRelaysOf(Network model, List<Integer> served) {
        List<Integer> sizes = populations.stream()
                .skip(model.populations.size())
                .map(Population::size)
                .toList();
        return with(copy -> {
            copy.relayCount = neuronCount() - model.neuronCount();
            copy.architecture = model.architecture == null ? null : model.architecture.withRelays(served, sizes);
        });
    }

    public Network withPins(List<Pin> newPins) {
        return with(copy -> copy.pins = List.copyOf(newPins));
    }

    public Network withRateUnit(String unit) {
        return with(copy -> {
            copy.rateUnit = unit;
            copy.hertz = RateUnits.hertz(unit).orElse(Double.NaN);
        });
    }

    /**
     * The same network with other rates. The synapses are shared, not copied.
     *
     * @param rateOfAxon a finite rate, not below 0, for each axon; {@link Synapses#source} gives its neuron
     * @param originOf where each population's rates now come from
     */
    public Network withRates(IntToDoubleFunction rateOfAxon, Function<Population, RateOrigin> originOf) {
        double[] rates = new double[axonRates.length];
        Arrays.setAll(rates, axon -> NetworkBuilder.checkedRate(rateOfAxon.applyAsDouble(axon)));
        return with(copy -> {
            copy.axonRates = rates;
            copy.populations = populations.stream()
                    .map(population -> population.withRateOrigin(originOf.apply(population)))
                    .toList();
        });
    }
}
