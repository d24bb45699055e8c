package io.github.snnmap.input.recording.spikes;

import io.github.snnmap.input.recording.entry.RecordingEntry;
import io.github.snnmap.input.recording.sheet.Measurement;
import io.github.snnmap.input.recording.sheet.NeuronFinder;
import io.github.snnmap.input.recording.sheet.RateSheet;
import io.github.snnmap.input.recording.sheet.Trace;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.Words;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts the spikes of one recording, which may lie in several files, and turns them into rates in Hz. */
public final class SpikeTally {
    private final Object file;
    private final double startMs;
    private final double stopMs;
    private final RateSheet sheet;
    private final Map<String, Counts> counts = new LinkedHashMap<>();
    private final Trials trials = new Trials();
    private final DoubleSummaryStatistics times = new DoubleSummaryStatistics();
    private long outside;
    private long unknown;
    private long restarts;

    /** The spikes of one population. */
    static final class Counts {
        private final Population population;
        private final double[] spikes;
        private final float[] latestMs;
        private final BitSet present = new BitSet();
        private final BitSet ignored = new BitSet();
        private final Trace trace;
        private boolean listsRecorded;

        private Counts(Population population, Trace trace) {
            this.population = population;
            this.trace = trace;
            spikes = new double[population.size()];
            latestMs = new float[population.size()];
        }

        /** This neuron was recorded, even if it stays silent. */
        void markRecorded(int index) {
            if (index != NeuronFinder.UNKNOWN && !present.get(index)) {
                present.set(index);
                latestMs[index] = Float.NEGATIVE_INFINITY;
            }
        }

        /** The file marks each neuron that was recorded, so the others are not known to be silent. */
        void expectRecorded() {
            listsRecorded = true;
        }

        /** The spikes of these neurons will not count. */
        void ignore(BitSet neurons) {
            ignored.or(neurons);
        }
    }

    /** {@code file} is how messages call the recording. */
    public SpikeTally(Object file, double startMs, double stopMs, RateSheet sheet) {
        this.file = file;
        this.startMs = startMs;
        this.stopMs = stopMs;
        this.sheet = sheet;
    }

    double startMs() {
        return startMs;
    }

    double stopMs() {
        return stopMs;
    }

    Trials trials() {
        return trials;
    }

    /** Marks a population as recorded, even if it stays silent, and returns its counts for {@link #add}. */
    public Counts open(Population population) {
        Counts own = counts.get(population.name());
        if (own == null) {
            own = new Counts(population, Trace.ofTimes(sheet.allowance(), stopMs - startMs));
            counts.put(population.name(), own);
        }
        return own;
    }

    void add(Counts own, int index, double timeMs, int trial) {
        if (index == NeuronFinder.UNKNOWN) {
            unknown++;
            return;
        }
        if (own.ignored.get(index)) {
            return;
        }
        restarts += own.present.get(index) && (float) timeMs <= own.latestMs[index] ? 1 : 0;
        own.latestMs[index] = (float) timeMs;
        own.present.set(index);
        trials.note(trial, timeMs);
        if (timeMs >= startMs && timeMs <= stopMs) {
            own.spikes[index]++;
            own.trace.addTime(trial, timeMs - startMs, index);
            times.accept(timeMs);
        } else {
            outside++;
        }
    }

    /** Each population's rates. Warns of spikes that did not count. */
    public Map<Population, Measurement> finish(RecordingEntry entry, ReadContext context) {
        int trialCount = trials.count(entry.trials(), file, context);
        Map<Population, Measurement> measured = new LinkedHashMap<>();
        for (Counts own : counts.values()) {
            own.trace.setTrials(trialCount);
            if (trialCount > 1 && !trials.areNamed()) {
                own.trace.discard();
            }
            BitSet unrecorded = new BitSet();
            boolean partial = entry.isSampled() || own.listsRecorded;
            if (partial) {
                unrecorded.set(0, own.spikes.length);
                unrecorded.andNot(own.present);
            }
            double[] rates = Arrays.stream(own.spikes)
                    .map(spikes -> spikes * 1000 / (stopMs - startMs) / trialCount)
                    .toArray();
            if (!entry.isSampled() && !unrecorded.isEmpty()) {
                context.warn(
                        file + ": " + Words.count(unrecorded.cardinality(), "neuron") + " of '" + own.population.name()
                                + "' had no recorder, so the mean of the others was assumed. To confirm that, add 'sampled: true'.");
            }
            if (!partial || !own.present.isEmpty()) {
                measured.put(own.population, new Measurement(rates, RateSheet.HERTZ, List.of(own.trace), unrecorded));
            }
        }
        boolean described = entry.durationMs().isPresent();
        if (outside > 0) {
            context.warn(file + ": " + Words.count(outside, "spike") + " outside " + Numbers.rounded(startMs) + " to "
                    + Numbers.rounded(stopMs) + " ms did not count. Check the duration"
                    + (described ? ", 'start' and 'timeUnit'." : "."));
        }
        if (unknown > 0) {
            context.warn(file + ": " + Words.count(unknown, "spike")
                    + " of unknown ids did not count. Check that the recording is of this network"
                    + (described ? "; if its first neuron has another id, such as 1, add 'firstId'." : "."));
        }
        return measured;
    }

    /** Warns where the times suggest that the descriptor lacks a setting. */
    public void warnOfMissingSettings(RecordingEntry entry, ReadContext context) {
        if (times.getCount() == 0 && outside == 0 && unknown == 0) {
            context.warn(file + ": it holds no spikes. Check that the recorder was connected.");
        }
        if (Suspicions.fillLittleOf(times, stopMs - startMs)) {
            context.warn(file + ": all spikes fall between " + Numbers.rounded(times.getMin()) + " and "
                    + Numbers.rounded(times.getMax()) + " ms, a small part of the duration of "
                    + Numbers.rounded(stopMs - startMs) + " ms. If times are in seconds, add 'timeUnit: s'; if the"
                    + " recorder ran for only a part, set 'start' and 'duration' to that part.");
        }
        long neurons = counts.values().stream()
                .mapToLong(own -> own.present.cardinality())
                .sum();
        if (entry.trials().isEmpty()
                && !trials.areNamed()
                && Suspicions.areStackedRuns(restarts, neurons, times.getCount() + outside)) {
            context.warn(
                    file + ": the times of its neurons start over, as when several runs are stacked, and all spikes"
                            + " were counted as one run's. Give the number of runs in 'trials', or add a column 'trial'.");
        }
    }
}
