package io.github.snnmap.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on a bounded number of threads. Tasks may start tasks of their own. A task's result must depend
 * on its number alone, so that the thread count cannot show in any output.
 */
public final class Workers {
    private final Semaphore spareThreads;

    /** With {@code threads} of 0, all processors are used. */
    public Workers(int threads) {
        spareThreads =
                new Semaphore((threads > 0 ? threads : Runtime.getRuntime().availableProcessors()) - 1);
    }

    public static Workers single() {
        return new Workers(1);
    }

    /** Runs tasks 0 to {@code count - 1}. If some fail, the failure of the lowest number is thrown. */
    public void run(int count, IntConsumer task) {
        Batch batch = new Batch(count, task);
        List<Thread> helpers = new ArrayList<>();
        do {
            while (batch.waiting() > helpers.size() + 1 && spareThreads.tryAcquire()) {
                helpers.add(startHelper(batch));
            }
        } while (batch.runNext());
        helpers.forEach(Workers::join);
        batch.rethrow();
    }

    /** The results of tasks 0 to {@code count - 1}, in that order. */
    public <T> List<T> map(int count, IntFunction<T> task) {
        List<T> results = new ArrayList<>(Collections.nCopies(count, null));
        run(count, index -> results.set(index, task.apply(index)));
        return results;
    }

    private Thread startHelper(Batch batch) {
        Thread helper = new Thread(
                () -> {
                    while (batch.runNext()) {}
                    spareThreads.release();
                },
                "snn-worker");
        helper.setDaemon(true);
        helper.start();
        return helper;
    }

    private static void join(Thread helper) {
        try {
            helper.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while mapping", e);
        }
    }

    private static final class Batch {
        private final IntConsumer task;
        private final @Nullable Throwable[] failures;
        private final AtomicInteger next = new AtomicInteger();

        Batch(int count, IntConsumer task) {
            this.task = task;
            failures = new Throwable[count];
        }

        int waiting() {
            return failures.length - next.get();
        }

        boolean runNext() {
            int index = next.getAndIncrement();
            if (index >= failures.length) {
                return false;
            }
            try {
                task.accept(index);
            } catch (RuntimeException | Error failure) {
                failures[index] = failure;
                next.set(failures.length);
            }
            return true;
        }

        void rethrow() {
            for (Throwable failure : failures) {
                if (failure instanceof Error error) {
                    throw error;
                }
                if (failure instanceof RuntimeException exception) {
                    throw exception;
                }
            }
        }
    }
}
