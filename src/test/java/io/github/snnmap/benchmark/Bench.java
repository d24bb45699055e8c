package io.github.snnmap.benchmark;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.plan.Partitioner;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Stages;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Workers;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.text.UserException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Loads and maps for all tables, and runs the published pipelines once for each case. */
final class Bench {
    private static final Path PROJECT = Path.of("it/paper-networks");

    private final Path files;
    private final long seed;
    private final Map<Case, List<Figures>> published = new HashMap<>();

    /** One mapping's metrics, without the network that they were measured on. */
    record Figures(Stages stages, Map<Metric, Double> metrics, double seconds) {
        double get(Metric metric) {
            return metrics.get(metric);
        }

        double elp() {
            return get(Metric.ENERGY_LATENCY_PRODUCT);
        }
    }

    Bench(Path files, long seed) {
        this.files = files;
        this.seed = seed;
    }

    Network load(String network) {
        return Fixtures.load(
                files == null
                        ? PROJECT.resolve("src/main/resources/snn/" + network + ".snn.yaml")
                        : files.resolve(network + ".snn"));
    }

    /** A descriptor with one piece of its text replaced. */
    Network loadEdited(String network, String piece, String replacement) {
        try {
            Path edited = Files.createTempFile(network, ".snn.yaml");
            try {
                String text = Files.readString(PROJECT.resolve("src/main/resources/snn/" + network + ".snn.yaml"));
                return Fixtures.load(Files.writeString(edited, text.replace(piece, replacement)));
            } finally {
                Files.delete(edited);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A public sample file, or none and a note. */
    static Optional<Path> sample(String name) {
        Path file = Path.of(System.getProperty("samples.directory"), name).toAbsolutePath();
        if (!Files.exists(file)) {
            System.out.println("\nSkipped, for want of " + file);
        }
        return Optional.of(file).filter(Files::exists);
    }

    static Target target(String name) {
        return Targets.resolve(name, PROJECT, new ReadContext());
    }

    Pipeline pipeline(Network network, Target target, Effort effort, Metric objective) {
        return new Pipeline(network, target, Plan.of(effort, objective, seed), new Workers(0), Progress.NONE);
    }

    Figures map(Network network, Target target, Effort effort, Metric objective) {
        Pipeline pipeline = pipeline(network, target, effort, objective);
        return new Figures(
                null, pipeline.map().metrics().all(), pipeline.timings().total());
    }

    /** Each partitioner runs by itself, so that its time is its own. Those that do not fit the mesh are left out. */
    List<Figures> published(Case each) {
        return published.computeIfAbsent(each, key -> {
            Network network = load(each.network());
            List<Figures> all = new ArrayList<>();
            for (Partitioner partitioner : Partitioner.values()) {
                if (!each.tooSlow().contains(partitioner)) {
                    List<Stages> candidates = Stages.all().stream()
                            .filter(stages -> stages.partitioner() == partitioner)
                            .toList();
                    try {
                        new Pipeline(
                                        network,
                                        target(each.target()),
                                        Fixtures.published(candidates, seed),
                                        new Workers(0),
                                        Progress.NONE)
                                .compare()
                                .forEach(trial -> all.add(new Figures(
                                        trial.stages(),
                                        trial.result().metrics().all(),
                                        trial.timings().total())));
                    } catch (UserException refused) {
                        System.err.println(refused.getMessage());
                    }
                }
            }
            return all;
        });
    }

    Optional<Figures> published(Case each, Stages stages) {
        return published(each).stream()
                .filter(figures -> figures.stages().equals(stages))
                .findFirst();
    }

    Figures papersBest(Case each, Metric metric) {
        return Collections.min(published(each), Comparator.comparingDouble(figures -> figures.get(metric)));
    }
}
