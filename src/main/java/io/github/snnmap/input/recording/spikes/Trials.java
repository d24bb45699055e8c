package io.github.snnmap.input.recording.spikes;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.text.Words;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;

/** The trials that a recording's spikes name, numbered in order of appearance, and when each one's spikes fall. */
final class Trials {
    /** With fewer spikes to a trial, their times may fail to overlap by chance. */
    private static final int TELLING_SPIKES = 10;

    private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();
    private final List<DoubleSummaryStatistics> times = new ArrayList<>();

    int numberOf(String label) {
        int number = numbers.getOrDefault(label, -1);
        if (number < 0) {
            // 7 and 7.0 are one trial.
            String plain = Spelling.id(label) < 0 ? label : Long.toString(Spelling.id(label));
            number = numbers.getOrDefault(plain, times.size());
            if (number == times.size()) {
                times.add(new DoubleSummaryStatistics());
            }
            numbers.put(plain, number);
            numbers.put(label, number);
        }
        return number;
    }

    void note(int trial, double timeMs) {
        if (trial < times.size()) {
            times.get(trial).accept(timeMs);
        }
    }

    boolean areNamed() {
        return !times.isEmpty();
    }

    /** The number that divides the rates. A result of 1 beside several named trials means that they share one clock. */
    int count(Optional<Integer> stated, Object file, ReadContext context) {
        int named = Math.max(1, times.size());
        if (stated.isPresent()) {
            if (stated.get() > 1 && stated.get() < named) {
                throw Faults.in(
                        file,
                        "it has spikes of " + Words.count(named, "trial") + ", and 'trials' is " + stated.get()
                                + ". Correct or remove that key.");
            }
            return stated.get();
        }
        if (named > 1 && followEachOther()) {
            context.warn(file
                    + ": its trials follow each other in time, so the duration was taken as that of all together."
                    + " To confirm that, add 'trials: 1'; if each trial starts at 0, add 'trials: " + named + "'.");
            return 1;
        }
        LongSummaryStatistics ids =
                numbers.keySet().stream().mapToLong(Spelling::id).summaryStatistics();
        if (named > 1 && ids.getMin() >= 0 && ids.getMax() - ids.getMin() >= named) {
            context.warn(
                    file + ": " + Words.count(named, "trial") + " between " + ids.getMin() + " and " + ids.getMax()
                            + " have spikes, and only those were counted. If others were silent, give their total in 'trials'.");
        }
        return named;
    }

    private boolean followEachOther() {
        List<DoubleSummaryStatistics> sorted = times.stream()
                .sorted(Comparator.comparingDouble(DoubleSummaryStatistics::getMin))
                .toList();
        return times.stream().mapToLong(DoubleSummaryStatistics::getCount).sum() >= (long) TELLING_SPIKES * times.size()
                && times.stream().allMatch(trial -> trial.getCount() > 0)
                && IntStream.range(1, sorted.size())
                        .allMatch(next ->
                                sorted.get(next - 1).getMax() < sorted.get(next).getMin());
    }
}
