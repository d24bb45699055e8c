package io.github.snnmap.optimize.block;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.network.Pin;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** Why a network has no blocks on a target. */
final class Refusals {
    private Refusals() {}

    static UserException noBlock(Choices choices, int population) {
        return new UserException(Fit.refusal(choices.network, choices.target) + reason(choices, population));
    }

    private static String reason(Choices choices, int population) {
        Options options = choices.options.get(population);
        String name = "'" + options.population.name() + "'";
        CoreLimits limits = choices.target.limits();
        OptionalInt fewest = options.all.stream()
                .filter(Option::fits)
                .mapToInt(option -> option.cores)
                .findFirst();
        if (fewest.isEmpty()) {
            Option.Excess excess = options.smallest().excess().orElseThrow();
            Resource resource = excess.resource();
            return "no block of " + name + " fits a core. A single neuron of it takes " + Words.count(excess.load())
                    + " " + resource.noun()
                    + ", and a core has " + Words.count(limits.of(resource))
                    + ". Give it fewer inputs, with a pooling or a stride before it"
                    + (choices.pricing.relaysHelp() ? "; set splitNeurons (-Dsnn.splitNeurons)" : "")
                    + "; or raise core." + (resource == Resource.WORDS ? "synapseMemory" : resource.key()) + ".";
        }
        if (options.all.stream().noneMatch(option -> choices.allows(population, option))) {
            Pin pin = choices.network.pinOf(options.population).orElseThrow();
            return "the blocks of " + name + " take at least " + Words.count(fewest.getAsInt(), "core")
                    + ", and there are fewer live ones for " + pin + ". Move the pin, or widen it.";
        }
        return "no block of " + name + " keeps the limit of " + Words.count(limits.outbound())
                + " outbound routes, since each of its neurons reaches too many blocks of "
                + choices.outletsOf(population).stream()
                        .map(outlet -> "'"
                                + choices.options.get(outlet.to()).population.name() + "'")
                        .collect(Collectors.joining(" and "))
                + ". Give those fewer neurons or smaller kernels, widen any pin of " + name
                + ", or raise core.outbound.";
    }
}
