package io.github.snnmap.network;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A spiking network: its wiring, a spike rate on each axon, and the names that users know it by. Immutable. */
public final class Network {
    /** The unit of rates whose file does not state one. */
    public static final String UNSTATED_RATE_UNIT = "spikes per unit of time";

    private final String name;
    private final Wiring wiring;
    private final double[] axonRates;
    private final String rateUnit;
    private final List<Population> populations;
    private final List<String> neuronNames;
    private final List<Pin> pins;
    private final Activity activity;
    private final int relayCount;

    Network(
            String name,
            Wiring wiring,
            double[] axonRates,
            String rateUnit,
            List<Population> populations,
            List<String> neuronNames,
            List<Pin> pins,
            Activity activity,
            int relayCount) {
        this.name = name;
        this.wiring = wiring;
        this.axonRates = axonRates;
        this.rateUnit = rateUnit;
        this.populations = List.copyOf(populations);
        this.neuronNames = List.copyOf(neuronNames);
        this.pins = List.copyOf(pins);
        this.activity = activity;
        this.relayCount = relayCount;
    }

    public String name() {
        return name;
    }

    public Wiring wiring() {
        return wiring;
    }

    public int neuronCount() {
        return wiring.neuronCount();
    }

    public double rate(int axon) {
        return axonRates[axon];
    }

    public String rateUnit() {
        return rateUnit;
    }

    /** In the order of their neurons; together they cover every neuron once. */
    public List<Population> populations() {
        return populations;
    }

    /** The population of this name, which must exist. */
    public Population population(String populationName) {
        return populations.stream()
                .filter(population -> population.name().equals(populationName))
                .findFirst()
                .orElseThrow();
    }

    /** The place in {@link #populations} of the one that holds {@code neuron}. */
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

    /** A new array with each population's pin or null; empty if nothing is pinned. */
    public @Nullable Pin[] pinsByPopulation() {
        @Nullable Pin[] byPopulation = new Pin[pins.isEmpty() ? 0 : populations.size()];
        pins.forEach(pin -> byPopulation[populations.indexOf(population(pin.population()))] = pin);
        return byPopulation;
    }

    public Activity activity() {
        return activity;
    }

    /** How often a neuron fires: as its fastest axon does. One with neither an axon nor a known rate counts as silent. */
    public double firingRate(int neuron) {
        if (wiring.firstAxon(neuron) == wiring.endAxon(neuron)) {
            double rate = activity.rateOf(neuron);
            return Double.isNaN(rate) ? 0 : rate;
        }
        double rate = 0;
        for (int axon = wiring.firstAxon(neuron); axon < wiring.endAxon(neuron); axon++) {
            rate = Math.max(rate, axonRates[axon]);
        }
        return rate;
    }

    public boolean hasRatesInHertz() {
        return rateUnit.equalsIgnoreCase("Hz");
    }

    /** The factor from a rate to the spikes of one step. Rates in any unit but Hz are taken to be those of a step. */
    public double stepLength() {
        return hasRatesInHertz() ? activity.timeStep() : 1;
    }

    public Network withActivity(Activity newActivity) {
        return new Network(name, wiring, axonRates, rateUnit, populations, neuronNames, pins, newActivity, relayCount);
    }

    /** How many of the last neurons are relays, which the model does not have. */
    public int relayCount() {
        return relayCount;
    }

    public Network withRelayCount(int count) {
        return new Network(name, wiring, axonRates, rateUnit, populations, neuronNames, pins, activity, count);
    }

    public Network withName(String newName) {
        return new Network(newName, wiring, axonRates, rateUnit, populations, neuronNames, pins, activity, relayCount);
    }

    public Network withPins(List<Pin> newPins) {
        return new Network(name, wiring, axonRates, rateUnit, populations, neuronNames, newPins, activity, relayCount);
    }

    public Network withRateUnit(String unit) {
        return new Network(name, wiring, axonRates, unit, populations, neuronNames, pins, activity, relayCount);
    }

    /**
     * The same network with other rates. The wiring is shared, not copied.
     *
     * @param rateOfAxon a finite rate, not below 0, for each axon; {@link Wiring#source} gives its neuron
     * @param originOf where each population's rates now come from
     */
    public Network withRates(IntToDoubleFunction rateOfAxon, Function<Population, RateOrigin> originOf) {
        double[] rates = new double[axonRates.length];
        Arrays.setAll(rates, axon -> NetworkBuilder.checkedRate(rateOfAxon.applyAsDouble(axon)));
        List<Population> updated = populations.stream()
                .map(population -> population.withRateOrigin(originOf.apply(population)))
                .toList();
        return new Network(name, wiring, rates, rateUnit, updated, neuronNames, pins, activity, relayCount);
    }
}
