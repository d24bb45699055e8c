package io.github.snnmap.report;

import io.github.snnmap.cluster.Twins;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.CoreLoads;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.optimize.block.BlockChooser;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.start.Legaliser;
import io.github.snnmap.partition.SequentialPartitioner;
import io.github.snnmap.pipeline.ChipGrids;
import io.github.snnmap.results.BlockFacts;
import io.github.snnmap.results.Summary;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What can be said of a network and a target without mapping. */
public final class Inspection {
    private Inspection() {}

    public static List<String> describe(Network network) {
        Summary.NetworkFacts facts = Summary.NetworkFacts.of(network);
        List<String> lines = new ArrayList<>();
        lines.add(network.name() + ": " + facts.size() + "; fan-in at most " + Words.count(facts.maxFanIn())
                + ", fan-out at most " + Words.count(facts.maxFanOut()) + "; rates in " + network.rateUnit());
        int width = Math.max(
                10,
                network.populations().stream()
                        .mapToInt(population -> population.name().length())
                        .max()
                        .orElse(0));
        String row = "  %-" + width + "s %12s %15s %12s %11s  %s";
        lines.add(row.formatted("population", "neurons", "synapses", "mean fan-in", "max fan-in", "rates"));
        for (Population population : network.populations()) {
            IntSummaryStatistics fanIn = IntStream.range(population.first(), population.end())
                    .map(network.synapses()::fanIn)
                    .summaryStatistics();
            lines.add(row.formatted(
                    population.name(),
                    Words.count(population.size()),
                    Words.count(fanIn.getSum()),
                    Numbers.rounded(fanIn.getAverage()),
                    Words.count(Math.max(0, fanIn.getMax())),
                    population.rateOrigin()));
        }
        return lines;
    }

    public static List<String> describeFit(Network network, Target target) {
        CoreLimits limits = target.limits();
        int cores = target.mesh().liveCoreCount();
        List<String> lines =
                new ArrayList<>(List.of("  On '" + target.name() + "', which has " + Words.count(cores, "core")
                        + (target.mesh().chips().area() == 1
                                ? ":"
                                : " on " + target.mesh().chips() + " chips:")));
        network.populations().stream()
                .filter(population ->
                        population.first() >= network.neuronCount() - network.relayCount() && population.size() > 0)
                .forEach(relays -> lines.add("    " + relays.name() + ": " + Words.count(relays.size(), "relay")));
        network.senders().stream()
                .skip(network.populations().size())
                .forEach(input -> lines.add("    " + input.name() + ": on the host"));
        if (target.rules().holdsBlocks()) {
            describeBlocks(network, target).forEach(line -> lines.add("    " + line));
            return lines;
        }
        for (Resource resource : limits.resources()) {
            if (limits.of(resource) != CoreLimits.UNLIMITED) {
                lines.add("    " + Words.count(limits.of(resource)) + " " + resource.noun() + " a core: at least "
                        + Words.count(Fit.leastCores(network, limits, resource), "core"));
            }
        }
        lines.add("    " + Fit.obstacle(network, target).orElseGet(() -> verdict(network, target)));
        return lines;
    }

    private static List<String> describeBlocks(Network network, Target target) {
        PartGraph graph;
        try {
            graph = new PartGraph(network, ChipGrids.fewestBlocks(network, target, Effort.BALANCED));
        } catch (UserException refusal) {
            return List.of(String.valueOf(refusal.getMessage()));
        }
        String verdict = Legaliser.obstacleToPlacing(graph, target, BlockChooser.FEWEST)
                .orElse("It fits: the fewest blocks take " + Words.count(graph.partCount(), "core") + ".");
        return Stream.concat(
                        BlockFacts.of(graph, CoreLoads.of(graph, target), target).stream()
                                .map(BlockFacts::sentence),
                        Stream.of(verdict))
                .toList();
    }

    private static String verdict(Network network, Target target) {
        Wiring outline = network.outline(target.limits().axons()).listSynapses();
        int filled = SequentialPartitioner.inOwnOrder(outline, new Twins(outline), target.limits())
                .partCount();
        boolean certain = filled <= target.mesh().liveCoreCount()
                && network.pins().isEmpty()
                && target.limits().outbound() == CoreLimits.UNLIMITED;
        return (certain ? "It fits: " : "It may fit; only a mapping can tell. Leaving pins and outbound routes aside, ")
                + "filling cores in the network's own order takes " + Words.count(filled) + ".";
    }
}
