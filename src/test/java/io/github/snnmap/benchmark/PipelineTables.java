package io.github.snnmap.benchmark;

import static io.github.snnmap.benchmark.Markdown.decimals;
import static io.github.snnmap.benchmark.Markdown.timed;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.benchmark.Bench.Figures;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The default pipeline beside its references. */
final class PipelineTables {
    private static final Metric ELP = Metric.ENERGY_LATENCY_PRODUCT;

    private PipelineTables() {}

    static void efforts(Bench bench, List<Case> cases) {
        Markdown.table(
                "ELP ÷ the lowest of the published pipelines",
                "network",
                "synapses",
                "lowest published",
                "fast",
                "balanced",
                "best");
        for (Case each : cases) {
            Figures reference = bench.papersBest(each, ELP);
            Network network = bench.load(each.network());
            Stream<Figures> measured = Stream.concat(
                    Stream.of(reference),
                    Stream.of(Effort.values())
                            .map(effort -> bench.map(network, Bench.target(each.target()), effort, ELP)));
            Markdown.row(Stream.concat(
                            Stream.of(each, Words.count(network.listSynapses().synapseCount())),
                            measured.map(
                                    figures -> timed(decimals(3, figures.elp() / reference.elp()), figures.seconds())))
                    .toArray());
        }
    }

    /** A lower average latency can be bought with more packets, so the ELP's mappings are held against those for energy. */
    static void traffic(Bench bench, List<Case> cases) {
        Markdown.table(
                "Traffic at balanced",
                "network",
                "ELP",
                "its energy",
                "÷ that for energy",
                "its packets ÷ those for energy");
        for (Case each : cases) {
            Network network = bench.load(each.network());
            Figures usual = bench.map(network, Bench.target(each.target()), Effort.BALANCED, ELP);
            Figures thrifty = bench.map(network, Bench.target(each.target()), Effort.BALANCED, Metric.ENERGY);
            Markdown.row(
                    each,
                    timed(Markdown.scientific(usual.elp()), usual.seconds()),
                    Markdown.scientific(usual.get(Metric.ENERGY)),
                    decimals(3, usual.get(Metric.ENERGY) / thrifty.get(Metric.ENERGY)),
                    decimals(3, usual.get(Metric.CONNECTIVITY) / thrifty.get(Metric.CONNECTIVITY)));
        }
    }

    static void connectivity(Bench bench, List<Case> cases) {
        Markdown.table("With the objective connectivity", "network", "lowest published", "fast", "balanced");
        for (Case each : cases) {
            Network network = bench.load(each.network());
            if (network.neuronCount() < 20_000) {
                Stream<Figures> measured = Stream.concat(
                        Stream.of(bench.papersBest(each, Metric.CONNECTIVITY)),
                        Stream.of(Effort.FAST, Effort.BALANCED)
                                .map(effort ->
                                        bench.map(network, Bench.target(each.target()), effort, Metric.CONNECTIVITY)));
                Markdown.row(Stream.concat(
                                Stream.of(each),
                                measured.map(figures ->
                                        timed(Markdown.whole(figures.get(Metric.CONNECTIVITY)), figures.seconds())))
                        .toArray());
            }
        }
    }

    static void qaplib(Bench bench) {
        Bench.sample("qaplib").ifPresent(folder -> qaplib(bench, folder));
    }

    private static void qaplib(Bench bench, Path folder) {
        Markdown.table("Energy on QAPLIB's mesh instances", "instance", "best known", "fast", "balanced", "best");
        for (Map.Entry<String, Integer> known : List.of(
                Map.entry("nug12", 578),
                Map.entry("nug30", 6124),
                Map.entry("sko42", 15_812),
                Map.entry("sko100a", 152_002))) {
            Network network = Fixtures.load(folder.resolve(known.getKey() + ".snn"));
            Target target =
                    Bench.target(folder.resolve(known.getKey() + ".target.yaml").toString());
            Markdown.row(Stream.concat(
                            Stream.of(known.getKey(), Words.count(known.getValue())),
                            Stream.of(Effort.values())
                                    .map(effort -> bench.map(network, target, effort, ELP))
                                    .map(figures ->
                                            timed(Markdown.whole(figures.get(Metric.ENERGY)), figures.seconds())))
                    .toArray());
        }
    }

    static void chips(Bench bench) {
        Markdown.table(
                "Energy of rand64k",
                "target",
                "mapped for a flat unicast 32x32 mesh",
                "mapped for the target",
                "ratio");
        Network network = bench.load("rand64k");
        int[] flat = bench.pipeline(network, Bench.target("chips/flat.target.yaml"), Effort.BALANCED, ELP)
                .map()
                .mapping()
                .neuronCores();
        for (String name : List.of("four-chips", "multicast")) {
            Target target = Bench.target("chips/" + name + ".target.yaml");
            double blind = bench.pipeline(network, target, Effort.BALANCED, ELP)
                    .evaluate(flat, "the flat mapping")
                    .metrics()
                    .get(Metric.ENERGY);
            double aware = bench.map(network, target, Effort.BALANCED, ELP).get(Metric.ENERGY);
            Markdown.row(name, Markdown.scientific(blind), Markdown.scientific(aware), decimals(3, aware / blind));
        }
    }
}
