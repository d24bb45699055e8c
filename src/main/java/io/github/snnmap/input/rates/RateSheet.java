package io.github.snnmap.input.rates;

import io.github.snnmap.input.file.Faults;
import io.github.snnmap.input.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.text.Numbers;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A network whose rates are still being gathered, population by population. A later entry replaces an earlier one. */
public final class RateSheet {
    public static final String HERTZ = "Hz";

    private final Network network;
    private final Map<String, Entry> entries = new HashMap<>();
    private String statedUnit;

    private record Entry(IntToDoubleFunction rateOfIndex, RateOrigin origin, String unit) {}

    public RateSheet(Network network) {
        this.network = network;
        statedUnit = network.rateUnit();
    }

    /** The network as it was read, without this sheet's rates. */
    public Network network() {
        return network;
    }

    /** Names the unit of rates that do not bring their own. */
    public void stateUnit(String unit) {
        statedUnit = unit;
    }

    public void declare(Population population, IntToDoubleFunction rateOfIndex) {
        entries.put(population.name(), new Entry(rateOfIndex, RateOrigin.DECLARED, Network.UNSTATED_RATE_UNIT));
    }

    public void measure(Population population, double[] rates, String unit) {
        entries.put(population.name(), new Entry(index -> rates[index], RateOrigin.MEASURED, unit));
    }

    public boolean covers(Population population) {
        return entries.containsKey(population.name());
    }

    /** The rate of each neuron of a population that the sheet covers. */
    public double[] ratesOf(Population population) {
        Entry entry = Objects.requireNonNull(entries.get(population.name()));
        return IntStream.range(0, population.size())
                .mapToDouble(entry.rateOfIndex())
                .toArray();
    }

    /** The network with these rates. A population that has none gets the mean of the recorded neurons, if there are any. */
    public Network apply(Path file, ReadContext context) {
        String unit = commonUnit(file);
        if (entries.isEmpty()) {
            return network.withRateUnit(unit);
        }
        OptionalDouble mean = network.populations().stream()
                .filter(population -> originOf(population) == RateOrigin.MEASURED && covers(population))
                .flatMapToDouble(population -> Arrays.stream(ratesOf(population)))
                .average();
        List<String> unrecorded = network.populations().stream()
                .filter(population -> originOf(population) == RateOrigin.ASSUMED)
                .map(Population::name)
                .toList();
        if (mean.isPresent() && !unrecorded.isEmpty()) {
            context.warn(file + ": there is no recording for " + unrecorded
                    + ", so the mean of the recorded neurons was assumed: " + Numbers.rounded(mean.getAsDouble()) + " "
                    + unit + ".");
        }
        IntToDoubleFunction[] rates = network.populations().stream()
                .map(population -> rateOfAxon(population, mean))
                .toArray(IntToDoubleFunction[]::new);
        return network.withRates(
                        axon -> {
                            double rate = rates[
                                    network.populationIndexOf(network.wiring().source(axon))].applyAsDouble(axon);
                            if (!Double.isFinite(rate)) {
                                throw Faults.in(
                                        file,
                                        "a rate is too large to compute with. Check the rates, durations and time steps.");
                            }
                            return rate;
                        },
                        this::originOf)
                .withRateUnit(unit);
    }

    private IntToDoubleFunction rateOfAxon(Population population, OptionalDouble mean) {
        Entry entry = entries.get(population.name());
        if (entry != null) {
            return axon -> entry.rateOfIndex().applyAsDouble(network.wiring().source(axon) - population.first());
        }
        return population.rateOrigin() == RateOrigin.ASSUMED && mean.isPresent()
                ? axon -> mean.getAsDouble()
                : network::rate;
    }

    private RateOrigin originOf(Population population) {
        Entry entry = entries.get(population.name());
        return entry == null ? population.rateOrigin() : entry.origin();
    }

    private String commonUnit(Path file) {
        String unit = statedUnit;
        for (Population population : network.populations()) {
            Entry entry = entries.get(population.name());
            if (entry == null || entry.unit().equals(Network.UNSTATED_RATE_UNIT)) {
                continue;
            }
            if (!unit.equals(Network.UNSTATED_RATE_UNIT) && !unit.equalsIgnoreCase(entry.unit())) {
                throw Faults.in(
                        file,
                        "the rates of '" + population.name() + "' are in " + entry.unit() + ", and others in " + unit
                                + ". Bring them to one unit; an .npy recording is in Hz once it has a 'timeStep', such as 1 ms.");
            }
            unit = entry.unit();
        }
        return unit;
    }
}
