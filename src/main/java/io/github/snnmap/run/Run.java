package io.github.snnmap.run;

import java.util.function.BooleanSupplier;

/** What an algorithm may use beside its input: a seed, threads, a listener, and a signal to stop early. */
public record Run(long seed, Workers workers, Progress progress, BooleanSupplier stopSignal) {
    /** One thread, no listener, no time limit. */
    public static Run plain(long seed) {
        return new Run(seed, Workers.single(), Progress.NONE, () -> false);
    }

    public Rng rng() {
        return new Rng(seed);
    }

    /** The same run with a seed of its own for one numbered step. */
    public Run step(long number) {
        return new Run(Rng.forTask(seed, number).nextLong(), workers, progress, stopSignal);
    }

    public Run reportingTo(Progress listener) {
        return new Run(seed, workers, listener, stopSignal);
    }

    /** Whether the user's time limit has passed. Ask only when there is more work to skip. */
    public boolean shouldStop() {
        return stopSignal.getAsBoolean();
    }
}
