package io.github.snnmap.benchmark;

import static io.github.snnmap.benchmark.Markdown.decimals;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.benchmark.Bench.Figures;
import io.github.snnmap.plan.Partitioner;
import io.github.snnmap.plan.Placer;
import io.github.snnmap.plan.Refiner;
import io.github.snnmap.plan.Stages;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;

/** The published stages, and the paper's claims about them. */
final class PaperTables {
    private final Bench bench;
    private final List<Case> cases;

    private PaperTables(Bench bench, List<Case> cases) {
        this.bench = bench;
        this.cases = cases;
    }

    static void print(Bench bench, List<Case> cases) {
        PaperTables tables = new PaperTables(bench, cases);
        tables.partitioners();
        tables.claims();
    }

    private void partitioners() {
        Markdown.table(
                "Connectivity by partitioner",
                "network",
                "sequential",
                "ordered",
                "overlap",
                "hierarchical",
                "edgemap",
                "lowest ELP",
                "from");
        for (Case each : cases) {
            List<Object> cells = new ArrayList<>(List.of(each));
            for (Partitioner partitioner : Partitioner.values()) {
                cells.add(bench.published(each, new Stages(partitioner, Placer.HILBERT, Refiner.NONE))
                        .map(figures ->
                                Markdown.timed(Markdown.whole(figures.get(Metric.CONNECTIVITY)), figures.seconds()))
                        .orElse(each.tooSlow().contains(partitioner) ? "not run" : "does not fit"));
            }
            Figures best = bench.papersBest(each, Metric.ENERGY_LATENCY_PRODUCT);
            cells.addAll(List.of(Markdown.scientific(best.elp()), best.stages()));
            Markdown.row(cells.toArray());
        }
    }

    private void claims() {
        Markdown.table("The paper's claims", "claim", "paper", "measured: geometric mean (range)");
        // The paper's sequential partitioner orders the neurons itself where the network has no layers.
        Markdown.row(
                "connectivity, hierarchical ÷ sequential",
                "0.47",
                connectivity(Partitioner.HIERARCHICAL, Partitioner.SEQUENTIAL, Partitioner.ORDERED));
        Markdown.row(
                "the same ÷ sequential that never reorders",
                "",
                connectivity(Partitioner.HIERARCHICAL, Partitioner.SEQUENTIAL));
        Markdown.row(
                "connectivity, overlap ÷ sequential",
                "0.32 to 0.91",
                connectivity(Partitioner.OVERLAP, Partitioner.SEQUENTIAL, Partitioner.ORDERED));
        Markdown.row(
                "the same ÷ sequential that never reorders",
                "",
                connectivity(Partitioner.OVERLAP, Partitioner.SEQUENTIAL));
        Markdown.row("connectivity, edgemap ÷ overlap", "8.5", connectivity(Partitioner.EDGEMAP, Partitioner.OVERLAP));
        Markdown.row(
                "ELP, force ÷ no refinement",
                "0.51 to 0.87",
                ratios(
                        Metric.ENERGY_LATENCY_PRODUCT,
                        stages -> stages.refiner() == Refiner.FORCE && stages.placer() != Placer.MINIMUM_DISTANCE,
                        stages -> new Stages(stages.partitioner(), stages.placer(), Refiner.NONE)));
        Markdown.row(
                "ELP, spectral ÷ hilbert, both refined",
                "0.96",
                ratios(
                        Metric.ENERGY_LATENCY_PRODUCT,
                        stages -> stages.refiner() == Refiner.FORCE && stages.placer() == Placer.SPECTRAL,
                        stages -> new Stages(stages.partitioner(), Placer.HILBERT, Refiner.FORCE)));
        Markdown.row(
                "rank correlation, reuse with connectivity",
                "-0.86",
                correlation(Metric.SYNAPTIC_REUSE_GEOMETRIC, Metric.CONNECTIVITY));
        Markdown.row(
                "rank correlation, locality with ELP",
                "0.69",
                correlation(Metric.CONNECTION_LOCALITY_GEOMETRIC, Metric.ENERGY_LATENCY_PRODUCT));
    }

    /** Against the best of the references. */
    private String connectivity(Partitioner partitioner, Partitioner... references) {
        BiFunction<Case, Partitioner, Stream<Double>> measured = (each, chosen) -> bench
                .published(each, new Stages(chosen, Placer.HILBERT, Refiner.NONE))
                .map(figures -> figures.get(Metric.CONNECTIVITY))
                .stream();
        return spread(cases.stream()
                .flatMap(each -> measured.apply(each, partitioner)
                        .map(value -> value
                                / Stream.of(references)
                                        .flatMap(reference -> measured.apply(each, reference))
                                        .min(Double::compare)
                                        .orElseThrow())));
    }

    private String ratios(Metric metric, Predicate<Stages> chosen, UnaryOperator<Stages> reference) {
        return spread(cases.stream()
                .flatMap(each -> bench.published(each).stream()
                        .filter(figures -> chosen.test(figures.stages()))
                        .flatMap(figures -> bench
                                .published(each, reference.apply(figures.stages()))
                                .map(other -> figures.get(metric) / other.get(metric))
                                .stream())));
    }

    private static String spread(Stream<Double> values) {
        double[] ratios = values.mapToDouble(Double::doubleValue).toArray();
        return decimals(2, StatUtils.geometricMean(ratios)) + " (" + decimals(2, StatUtils.min(ratios)) + " to "
                + decimals(2, StatUtils.max(ratios)) + ")";
    }

    /** As in the paper, each network's values become z-scores before they are pooled. */
    private String correlation(Metric first, Metric second) {
        Function<Metric, double[]> pooled = metric -> cases.stream()
                .flatMapToDouble(each -> DoubleStream.of(StatUtils.normalize(bench.published(each).stream()
                        .mapToDouble(figures -> figures.get(metric))
                        .toArray())))
                .toArray();
        return decimals(2, new SpearmansCorrelation().correlation(pooled.apply(first), pooled.apply(second)));
    }
}
