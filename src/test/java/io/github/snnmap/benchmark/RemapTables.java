package io.github.snnmap.benchmark;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.benchmark.Bench.Figures;
import io.github.snnmap.gate.StoredMapping;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Changes;
import io.github.snnmap.testing.Fixtures;
import java.util.List;

/** Mapping from a stored mapping after a change, beside mapping afresh. */
final class RemapTables {
    private RemapTables() {}

    private record Change(String name, Network network, Target target) {}

    static void print(Bench bench, List<Case> cases, boolean withSample) {
        Markdown.table(
                "After a change",
                "network",
                "change",
                "objective ÷ baseline",
                "÷ fresh",
                "neurons moved",
                "time ÷ fresh");
        for (Case each : cases) {
            if (List.of("lenet", "rand16k", "resnet").contains(each.name())) {
                Network network = bench.load(each.network());
                Network grown = switch (each.name()) {
                    case "lenet" -> bench.loadEdited("lenet", "filters: 16", "filters: 18");
                    case "resnet" ->
                        bench.loadEdited(
                                "resnet", "filters: 32, kernel: 3, stride: 2", "filters: 35, kernel: 3, stride: 2");
                    default -> Changes.grown(network, "reservoir", 0.1, new Rng(3));
                };
                rows(bench, each.name(), network, grown, Bench.target(each.target()), Metric.ENERGY_LATENCY_PRODUCT);
            }
        }
        if (withSample) {
            Bench.sample("nmnist/seen.snn.yaml")
                    .map(Fixtures::load)
                    .ifPresent(network -> rows(
                            bench,
                            "N-MNIST",
                            network,
                            Changes.grown(network, "10", 0.1, new Rng(3)),
                            Bench.target("loihi"),
                            Metric.ENERGY_DELAY_PRODUCT));
        }
    }

    private static void rows(
            Bench bench, String name, Network network, Network grown, Target target, Metric objective) {
        Pipeline first = bench.pipeline(network, target, Effort.BALANCED, objective);
        Metrics baseline = first.map().metrics();
        StoredMapping stored = StoredMapping.of(baseline, Plan.of(Effort.BALANCED, objective, 1));
        int usedCore = baseline.mapping().coreOfNeuron(network.neuronCount() / 2);
        for (Change change : List.of(
                new Change("none", network, target),
                new Change("rates moved by 1%", Changes.retrained(network, new Rng(1)), target),
                new Change("5% of synapses pruned", Changes.pruned(network, 0.05, new Rng(2)), target),
                new Change("a population 10% larger", grown, target),
                new Change("a used core dead", network, Changes.withDeadCore(target, usedCore)))) {
            Pipeline resumed = bench.pipeline(change.network(), change.target(), Effort.BALANCED, objective);
            Result result = resumed.map(stored.matchedTo(
                    change.network(), change.target().mesh(), Plan.of(Effort.BALANCED, objective, 1), "the baseline"));
            Figures fresh = change.name().equals("none")
                    ? new Figures(null, baseline.all(), first.timings().total())
                    : bench.map(change.network(), change.target(), Effort.BALANCED, objective);
            double value = result.metrics().get(objective);
            Markdown.row(
                    name,
                    change.name(),
                    Markdown.decimals(4, value / baseline.get(objective)),
                    Markdown.decimals(3, value / fresh.get(objective)),
                    Markdown.decimals(
                                    1,
                                    100.0
                                            * result.start().neuronsMoved()
                                            / result.start().neuronsMatched()) + "%"
                            + (result.start().dropped() == null ? "" : " (afresh)"),
                    Markdown.decimals(2, resumed.timings().total() / fresh.seconds()));
        }
    }
}
