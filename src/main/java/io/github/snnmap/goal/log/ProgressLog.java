package io.github.snnmap.goal.log;

import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Timings;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;

/** Logs the latest progress every few seconds, so that a quick stage says nothing and a long one is never silent. */
public final class ProgressLog implements Progress, AutoCloseable {
    private static final int SECONDS_BETWEEN_LINES = 5;

    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final ScheduledFuture<?> ticks;
    private volatile String stage = "loading";
    private volatile double fraction = Double.NaN;

    public ProgressLog(Log log, String subject) {
        long start = System.nanoTime();
        ticks = timer.scheduleWithFixedDelay(
                () -> log.info(String.format(
                        Locale.ROOT,
                        "  %s: %s%s (%.0f s)",
                        subject,
                        stage,
                        Double.isNaN(fraction) ? "" : ", " + (int) (100 * fraction) + "%",
                        Timings.secondsSince(start))),
                SECONDS_BETWEEN_LINES,
                SECONDS_BETWEEN_LINES,
                TimeUnit.SECONDS);
    }

    @Override
    public void report(String newStage, double newFraction) {
        stage = newStage;
        fraction = newFraction;
    }

    @Override
    public void close() {
        ticks.cancel(false);
        timer.shutdown();
    }
}
