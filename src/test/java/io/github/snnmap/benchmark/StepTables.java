package io.github.snnmap.benchmark;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.benchmark.Bench.Figures;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.testing.Fixtures;
import java.util.List;

/** The objectives of the chip's steps, beside the default one. */
final class StepTables {
    private static final Metric ELP = Metric.ENERGY_LATENCY_PRODUCT;

    private StepTables() {}

    /** Mapped with one recording, and scored on another. */
    static void recorded(Bench bench) {
        Bench.sample("nmnist/seen.snn.yaml").ifPresent(file -> {
            Network seen = Fixtures.load(file);
            Network unseen = Fixtures.load(file.resolveSibling("unseen.snn.yaml"));
            Network moved = Fixtures.load(file.resolveSibling("moved.snn.yaml"));
            Markdown.table(
                    "N-MNIST on loihi, scored on other digits",
                    "objective",
                    "effort",
                    "cores",
                    "stepTime",
                    "stepEnergy",
                    "energyDelayProduct",
                    "stepTime, moved",
                    "seconds");
            for (Target target : List.of(Bench.target("loihi"), LayerTables.inBlocks(Bench.target("loihi")))) {
                boolean blocks = target.rules().holdsBlocks();
                for (Metric objective :
                        List.of(ELP, Metric.STEP_ENERGY, Metric.ENERGY_DELAY_PRODUCT, Metric.STEP_TIME)) {
                    for (Effort effort : objective.dependsOnBalance() && !blocks
                            ? List.of(Effort.values())
                            : List.of(Effort.BALANCED)) {
                        Pipeline pipeline = bench.pipeline(seen, target, effort, objective);
                        int[] cores = pipeline.map().mapping().neuronCores();
                        Metrics scored = new Metrics(Mapping.of(unseen, cores), target);
                        Markdown.row(
                                objective + (blocks ? ", in blocks" : ""),
                                effort,
                                scored.mapping().partCount(),
                                Markdown.whole(scored.get(Metric.STEP_TIME)),
                                Markdown.scientific(scored.get(Metric.STEP_ENERGY)),
                                Markdown.scientific(scored.get(Metric.ENERGY_DELAY_PRODUCT)),
                                Markdown.whole(new Metrics(Mapping.of(moved, cores), target).get(Metric.STEP_TIME)),
                                Markdown.decimals(1, pipeline.timings().total()));
                    }
                }
            }
        });
    }

    /** Each case's target, with Loihi's costs of work. */
    static void fromRates(Bench bench, List<Case> cases) {
        Markdown.table(
                "stepTime in ns, from rates alone",
                "network",
                "perfect spread",
                "for ELP",
                "for stepTime",
                "for energyDelayProduct",
                "its product ÷ that for ELP");
        for (Case each : cases) {
            Network network = bench.load(each.network());
            Target target =
                    Bench.target(each.target()).withWork(Bench.target("loihi").work());
            Pipeline usual = bench.pipeline(network, target, Effort.BALANCED, ELP);
            Metrics metrics = usual.map().metrics();
            String perfect = Markdown.whole(metrics.stepTimes().perfectSpread());
            Figures elp = new Figures(null, metrics.all(), usual.timings().total());
            Figures fastest = bench.map(network, target, Effort.BALANCED, Metric.STEP_TIME);
            Figures product = bench.map(network, target, Effort.BALANCED, Metric.ENERGY_DELAY_PRODUCT);
            Markdown.row(
                    each,
                    perfect,
                    cell(elp),
                    cell(fastest),
                    cell(product),
                    Markdown.decimals(
                            3, product.get(Metric.ENERGY_DELAY_PRODUCT) / elp.get(Metric.ENERGY_DELAY_PRODUCT)));
        }
    }

    private static String cell(Figures figures) {
        return Markdown.timed(Markdown.whole(figures.get(Metric.STEP_TIME)), figures.seconds());
    }
}
