package io.github.snnmap.input.recording.sheet;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What recordings say of one population. */
public final class Measurement {
    private final double[] rates;
    private final String unit;
    private final List<Trace> traces;
    private final BitSet unrecorded;

    /**
     * Keeps what it is given.
     *
     * @param traces whose spikes add up to the rates; none where only the rates are known
     * @param unrecorded the places of the neurons whose entry in {@code rates} says nothing
     */
    public Measurement(double[] rates, String unit, List<Trace> traces, BitSet unrecorded) {
        this.rates = rates;
        this.unit = unit;
        this.traces = traces;
        this.unrecorded = unrecorded;
    }

    /** NaN stands for a neuron that was not recorded. */
    public static Measurement ofRates(double[] rates, String unit) {
        BitSet unrecorded = new BitSet();
        IntStream.range(0, rates.length)
                .filter(index -> Double.isNaN(rates[index]))
                .forEach(unrecorded::set);
        return new Measurement(rates, unit, List.of(), unrecorded);
    }

    public static Measurement of(double[] rates, String unit, Trace trace) {
        return new Measurement(rates, unit, List.of(trace), new BitSet());
    }

    public double[] rates() {
        return rates;
    }

    public String unit() {
        return unit;
    }

    public List<Trace> traces() {
        return traces;
    }

    public BitSet unrecorded() {
        return unrecorded;
    }

    /** The places of the neurons that have spikes. */
    public BitSet fired() {
        BitSet fired = new BitSet();
        IntStream.range(0, rates.length).filter(index -> rates[index] > 0).forEach(fired::set);
        return fired;
    }

    /** The rates, with the mean of the recorded neurons for the others. */
    double[] completedRates() {
        if (unrecorded.isEmpty()) {
            return rates;
        }
        double mean = IntStream.range(0, rates.length)
                .filter(index -> !unrecorded.get(index))
                .mapToDouble(index -> rates[index])
                .average()
                .orElse(0);
        return IntStream.range(0, rates.length)
                .mapToDouble(index -> unrecorded.get(index) ? mean : rates[index])
                .toArray();
    }

    /** The spikes of both, in the same unit. */
    Measurement plus(Measurement other) {
        double[] sums = new double[rates.length];
        Arrays.setAll(sums, index -> rates[index] + other.rates[index]);
        BitSet neither = (BitSet) unrecorded.clone();
        neither.and(other.unrecorded);
        return new Measurement(
                sums,
                unit,
                Stream.concat(traces.stream(), other.traces.stream()).toList(),
                neither);
    }

    /** The steps that all traces have, or 0. */
    long steps(double stepMs) {
        long[] lengths = traces.stream()
                .mapToLong(trace -> trace.steps(stepMs))
                .distinct()
                .toArray();
        return lengths.length == 1 ? lengths[0] : 0;
    }
}
