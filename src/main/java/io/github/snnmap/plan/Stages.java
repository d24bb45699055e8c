package io.github.snnmap.plan;

import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One pipeline of published stages. */
public record Stages(Partitioner partitioner, Placer placer, Refiner refiner) {
    /** What runs in place of a stage that is not named. */
    public static final Stages DEFAULTS = new Stages(Partitioner.OVERLAP, Placer.SPECTRAL, Refiner.FORCE);

    /** What the paper measures every method against. */
    public static final Stages PAPER_BASELINE = new Stages(Partitioner.SEQUENTIAL, Placer.HILBERT, Refiner.FORCE);

    /**
     * Every combination of the named stages. Each argument holds names separated by commas; where one is null, the
     * stages of that kind in {@code otherwise} stand in.
     */
    public static List<Stages> combinations(
            @Nullable String partitioners,
            @Nullable String placers,
            @Nullable String refiners,
            List<Stages> otherwise) {
        List<Stages> all = new ArrayList<>();
        for (Partitioner partitioner :
                named("partitioner", partitioners, Partitioner.values(), otherwise, Stages::partitioner)) {
            for (Placer placer : named("placer", placers, Placer.values(), otherwise, Stages::placer)) {
                for (Refiner refiner : named("refiner", refiners, Refiner.values(), otherwise, Stages::refiner)) {
                    all.add(new Stages(partitioner, placer, refiner));
                }
            }
        }
        return all;
    }

    public static List<Stages> all() {
        return combinations("all", "all", "all", List.of());
    }

    private static <T> List<T> named(
            String kind, @Nullable String names, T[] known, List<Stages> otherwise, Function<Stages, T> stage) {
        if (names == null) {
            return otherwise.stream().map(stage).distinct().toList();
        }
        return names.strip().equalsIgnoreCase("all")
                ? List.of(known)
                : Stream.of(names.split(",", -1))
                        .map(name -> Words.choose(kind, name, List.of(known)))
                        .distinct()
                        .toList();
    }

    @Override
    public String toString() {
        return partitioner + " + " + placer + " + " + refiner;
    }
}
