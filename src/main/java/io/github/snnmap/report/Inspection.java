package io.github.snnmap.report;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.MappingRules;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.pipeline.Assessment;
import io.github.snnmap.results.BlockFacts;
import io.github.snnmap.results.Summary;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;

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
            IntSummaryStatistics fanIn =
                    population.neurons().map(network.synapses()::fanIn).summaryStatistics();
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

    public static List<String> describeFit(Network network, Assessment assessment, MappingRules rules) {
        Target target = assessment.grid();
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
        assessment
                .leastCores()
                .forEach((resource, least) -> lines.add(
                        "    " + target.limits().text(resource) + ": at least " + Words.count(least, "core")));
        PartGraph fewest = assessment.fewest();
        if (fewest != null) {
            BlockFacts.of(
                            fewest,
                            rules.blocks(fewest),
                            rules.count(fewest),
                            rules.limitsByContents(network, fewest.partition().toArray(), part -> target.limits()))
                    .forEach(blocks -> lines.add("    " + blocks.sentence()));
        }
        assessment.description().forEach(line -> lines.add("    " + line));
        lines.add("    " + assessment.verdict());
        return lines;
    }
}
