package io.github.snnmap.run;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Supplier;

/** The seconds that each phase took. They are only reported; no decision reads them. */
public final class Timings {
    /** The phases, in the order in which they run. */
    public enum Phase {
        LOAD,
        PARTITION,
        PLACE,
        REFINE,
        METRICS,
        WRITE
    }

    private final Map<Phase, Double> seconds = new EnumMap<>(Phase.class);

    public <T> T time(Phase phase, Supplier<T> work) {
        long start = System.nanoTime();
        try {
            return work.get();
        } finally {
            seconds.merge(phase, secondsSince(start), Double::sum);
        }
    }

    public void add(Timings other) {
        other.seconds.forEach((phase, amount) -> seconds.merge(phase, amount, Double::sum));
    }

    public double seconds(Phase phase) {
        return seconds.getOrDefault(phase, 0.0);
    }

    public double total() {
        return seconds.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    public static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }
}
