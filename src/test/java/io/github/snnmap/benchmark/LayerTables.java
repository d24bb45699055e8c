package io.github.snnmap.benchmark;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.benchmark.Bench.Figures;
import io.github.snnmap.hardware.CoreRules;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.text.Words;
import java.util.List;

/** Models with pruned weights, and mappings in blocks. */
final class LayerTables {
    private static final Metric ELP = Metric.ENERGY_LATENCY_PRODUCT;

    private LayerTables() {}

    static void pruned(Bench bench) {
        Markdown.table("ELP of pruned models on small", "model", "pruned by", "synapses", "with its layers", "without");
        for (String name : List.of("nir/cnn_sinabs.nir", "models/pretrainedResnet.h5")) {
            Bench.sample(name).ifPresent(file -> {
                for (String share : List.of("nothing", Pruning.INT8, "0.5", "0.9")) {
                    Network network = share.equals("nothing") ? Fixtures.load(file) : Pruning.load(file, share);
                    Markdown.row(
                            file.getFileName(),
                            share,
                            Words.count(network.synapses().synapseCount()),
                            elp(bench, network),
                            elp(bench, Fixtures.withoutLayers(network)));
                }
            });
        }
    }

    static void blocks(Bench bench, List<Case> cases) {
        Markdown.table(
                "Free mappings and blocks, at balanced",
                "network",
                "cores, free",
                "in blocks",
                "fewest blocks",
                "ELP, free",
                "in blocks");
        for (Case each : cases) {
            Network network = bench.load(each.network());
            if (network.architecture().isPresent()) {
                Target free = Bench.target(each.target());
                Figures usual = bench.map(network, free, Effort.BALANCED, ELP);
                Figures blocks = bench.map(network, inBlocks(free), Effort.BALANCED, ELP);
                Markdown.row(
                        each,
                        Markdown.whole(usual.get(Metric.CORES_USED)),
                        Markdown.whole(blocks.get(Metric.CORES_USED)),
                        Markdown.whole(Fixtures.fewestBlocks(network, inBlocks(free))),
                        cell(usual),
                        cell(blocks));
            }
        }
    }

    static Target inBlocks(Target free) {
        return Fixtures.withRules(
                free,
                new CoreRules(CoreRules.Holds.BLOCK, CoreRules.Counting.SYNAPSES, CoreRules.Inputs.CORES),
                free.limits());
    }

    private static String elp(Bench bench, Network network) {
        return cell(bench.map(network, Bench.target("small"), Effort.BALANCED, ELP));
    }

    private static String cell(Figures figures) {
        return Markdown.timed(Markdown.scientific(figures.elp()), figures.seconds());
    }
}
