package io.github.snnmap.input.recording.sheet;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Activity;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.network.RateUnits;
import io.github.snnmap.network.Recording;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;

/** A network whose rates are still being gathered, population by population. A later entry replaces an earlier one. */
public final class RateSheet {
    public static final String HERTZ = "Hz";

    private final Network network;
    private final Map<String, PopulationRates> entries = new HashMap<>();
    private final Map<Population, Measurement> measured =
            new TreeMap<>(Comparator.comparingInt(Population::first).thenComparing(Population::name));
    private final Trace.Allowance allowance = new Trace.Allowance();
    private final Map<String, String> thresholds = new HashMap<>();
    private String statedUnit;
    private double statedStepMs = Double.NaN;
    private double stepsPerInference = Double.NaN;

    private record PopulationRates(IntToDoubleFunction rateOfIndex, RateOrigin origin, String unit) {}

    public RateSheet(Network network) {
        this.network = network;
        statedUnit = network.rateUnit();
    }

    /** The network as it was read, without this sheet's rates. */
    public Network network() {
        return network;
    }

    /** Notes that a population's spikes come from a node of another name, as from a Threshold in NIR. */
    public void nameThreshold(String threshold, String population) {
        thresholds.put(threshold, population);
    }

    public Optional<String> populationOfThreshold(String threshold) {
        return Optional.ofNullable(thresholds.get(threshold));
    }

    /** Names the unit of rates that do not bring their own. */
    public void stateUnit(String unit) {
        statedUnit = unit;
    }

    /** Sets the length of the chip's step. */
    public void stateTimeStep(double milliseconds) {
        statedStepMs = milliseconds;
    }

    public void stateStepsPerInference(int steps) {
        stepsPerInference = steps;
    }

    public void declare(Population population, IntToDoubleFunction rateOfIndex) {
        measured.remove(population);
        entries.put(population.name(), new PopulationRates(rateOfIndex, RateOrigin.DECLARED, RateUnits.UNSTATED));
    }

    public void measure(Population population, Measurement measurement) {
        double[] rates = measurement.completedRates();
        measured.put(population, measurement);
        entries.put(
                population.name(), new PopulationRates(index -> rates[index], RateOrigin.MEASURED, measurement.unit()));
    }

    /** Adds to what has been measured of a population. */
    public void measureMore(Population population, Measurement more) {
        Measurement known = measured.get(population);
        measure(population, known == null ? more : known.plus(more));
    }

    public Optional<Measurement> measurement(Population population) {
        return Optional.ofNullable(measured.get(population));
    }

    public Trace.Allowance allowance() {
        return allowance;
    }

    public boolean covers(Population population) {
        return entries.containsKey(population.name());
    }

    /** The network with these rates. A population that has none gets the mean of the recorded neurons, if there are any. */
    public Network apply(Path file, ReadContext context) {
        String unit = commonUnit(file);
        OptionalDouble mean = measured.values().stream()
                .flatMapToDouble(measurement -> Arrays.stream(measurement.completedRates()))
                .average();
        Activity activity = activity(mean, file, context);
        if (entries.isEmpty()) {
            return network.withRateUnit(unit).withActivity(activity);
        }
        List<String> unrecorded = network.populations().stream()
                .filter(population -> originOf(population) == RateOrigin.ASSUMED)
                .map(Population::name)
                .toList();
        if (mean.isPresent() && !unrecorded.isEmpty()) {
            context.warn(file + ": there is no recording for " + Words.named("population", unrecorded)
                    + ", so the mean of the recorded neurons was assumed: " + Numbers.rounded(mean.getAsDouble()) + " "
                    + unit + ".");
        }
        IntToDoubleFunction[] rates = network.populations().stream()
                .map(population -> rateOfAxon(population, mean))
                .toArray(IntToDoubleFunction[]::new);
        return network.withRates(
                        axon -> {
                            double rate =
                                    rates[
                                            network.populationIndexOf(
                                                    network.synapses().source(axon))].applyAsDouble(axon);
                            if (!Double.isFinite(rate)) {
                                throw Faults.in(
                                        file,
                                        "a rate is too large to compute with. Check the rates, durations and time steps.");
                            }
                            return rate;
                        },
                        this::originOf)
                .withRateUnit(unit)
                .withActivity(activity);
    }

    private Activity activity(OptionalDouble mean, Path file, ReadContext context) {
        double stepMs = Double.isNaN(statedStepMs) ? stepOfArrays() : statedStepMs;
        if (allowance.isExceeded()) {
            context.warn(file + ": the recordings have over " + Words.count(Trace.Allowance.ENTRIES)
                    + " entries, so of some only the mean rates count. To keep every step, give a part of the run.");
        }
        Recording recording =
                Binning.of(measured, Double.isNaN(stepMs) ? Activity.DEFAULT_TIME_STEP * 1000 : stepMs, file, context);
        // The function outlives this sheet, and must not hold on to its traces.
        Network wired = network;
        IntToDoubleFunction[] rates = network.populations().stream()
                .map(population -> rateOfIndex(population, mean))
                .toArray(IntToDoubleFunction[]::new);
        return new Activity(
                neuron -> {
                    int population = wired.populationIndexOf(neuron);
                    double rate = rates[population].applyAsDouble(
                            neuron - wired.populations().get(population).first());
                    return Double.isFinite(rate) ? rate : Double.NaN;
                },
                recording,
                stepMs / 1000,
                stepsPerInference);
    }

    /** The time step that the arrays state, if they agree on one; otherwise NaN. */
    private double stepOfArrays() {
        DoubleSummaryStatistics steps = measured.values().stream()
                .flatMap(measurement -> measurement.traces().stream())
                .mapToDouble(Trace::rowMs)
                .filter(Double::isFinite)
                .summaryStatistics();
        return steps.getMin() == steps.getMax() ? steps.getMin() : Double.NaN;
    }

    /** A file that states rates on its axons says nothing of neurons that have none. */
    private IntToDoubleFunction rateOfIndex(Population population, OptionalDouble mean) {
        PopulationRates entry = entries.get(population.name());
        double otherwise =
                population.rateOrigin() == RateOrigin.ASSUMED ? mean.orElse(NetworkBuilder.ASSUMED_RATE) : Double.NaN;
        return entry == null ? index -> otherwise : entry.rateOfIndex();
    }

    private IntToDoubleFunction rateOfAxon(Population population, OptionalDouble mean) {
        PopulationRates entry = entries.get(population.name());
        if (entry != null) {
            return axon -> entry.rateOfIndex().applyAsDouble(network.synapses().source(axon) - population.first());
        }
        return population.rateOrigin() == RateOrigin.ASSUMED && mean.isPresent()
                ? axon -> mean.getAsDouble()
                : network::rate;
    }

    private RateOrigin originOf(Population population) {
        PopulationRates entry = entries.get(population.name());
        return entry == null ? population.rateOrigin() : entry.origin();
    }

    private String commonUnit(Path file) {
        String unit = statedUnit;
        for (Population population : network.populations()) {
            PopulationRates entry = entries.get(population.name());
            if (entry == null || entry.unit().equals(RateUnits.UNSTATED)) {
                continue;
            }
            if (!unit.equals(RateUnits.UNSTATED) && !RateUnits.areSame(unit, entry.unit())) {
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
