package io.github.snnmap.optimize.block;

import io.github.snnmap.hardware.Resource;
import io.github.snnmap.mapping.Packing;
import io.github.snnmap.text.Words;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the prices of single populations prove about a network in blocks. */
final class BlockBounds {
    private BlockBounds() {}

    static Packing.CoreBound bound(Choices choices) {
        return new Packing.CoreBound(
                choices.options.stream().mapToLong(Options::leastCores).sum(),
                "as the sum of each population's fewest blocks");
    }

    /** Why no number of cores will do, and the remedy. */
    static Optional<String> obstacle(Choices choices) {
        return IntStream.range(0, choices.size())
                .mapToObj(population -> obstacle(choices, population))
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** Where the search for blocks that keep the outbound limit has ended, as a sentence; it proves nothing. */
    static @Nullable String hindrance(Choices choices) {
        int population = choices.finer().stuckAt();
        String reached = choices.outletsOf(population).stream()
                .map(outlet -> name(choices, outlet.to()))
                .collect(Collectors.joining(" and "));
        return reached.isEmpty()
                ? null
                : "Every block of " + name(choices, population) + " that was tried reaches too many blocks of "
                        + reached + ".";
    }

    private static String name(Choices choices, int population) {
        return "'" + choices.options.get(population).population.name() + "'";
    }

    private static Optional<String> obstacle(Choices choices, int population) {
        Options options = choices.options.get(population);
        String name = name(choices, population);
        if (options.affordable().noneMatch(Option::fits)) {
            return options.smallest()
                    .excess()
                    .map(excess -> "no block of " + name + " fits a core. A single neuron of it takes "
                            + Words.count(excess.load()) + " "
                            + excess.resource().noun()
                            + ", and a core has "
                            + Words.count(choices.target.limits().of(excess.resource()))
                            + ". Give it fewer inputs, with a pooling or a stride before it"
                            + (choices.pricing.relaysHelp() ? "; set splitNeurons (-Dsnn.splitNeurons)" : "")
                            + "; or raise core."
                            + (excess.resource() == Resource.WORDS
                                    ? "synapseMemory"
                                    : excess.resource().key()) + ".");
        }
        return choices.network
                .pinOf(options.population)
                .filter(pin -> options.leastCores() > choices.pinnedCores(population))
                .map(pin -> "the blocks of " + name + " take at least " + Words.count(options.leastCores(), "core")
                        + ", and there are fewer live ones for " + pin + ". Move the pin, or widen it.");
    }
}
