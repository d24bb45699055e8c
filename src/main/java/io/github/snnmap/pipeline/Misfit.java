package io.github.snnmap.pipeline;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.CoreLoads;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.mapping.MeshAdvice;
import io.github.snnmap.mapping.Packing;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.search.Search;
import io.github.snnmap.text.Words;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Says why a network has no mapping, and how much of that is proved. */
record Misfit(Search search, Problem problem, Packing packing) {
    /** Doubling a limit of which no core uses this share gains nothing. */
    private static final double LEAST_USE = 0.3;

    /** Where easing one limit saves less than this share of the cores, and the cores are this full in another, both bind. */
    private static final double LITTLE = 0.1;

    private static final double FULL = 0.85;

    String message() {
        Network network = problem.network();
        Target target = problem.target();
        Packing.CoreBound bound = packing.bound();
        PartGraph fewest = packing.fewest();
        if (packing.obstacle() != null) {
            return Fit.refusal(network, target) + packing.obstacle();
        }
        String needs = "at least " + Words.count(bound.cores(), "core") + ", " + bound.reason();
        String supply = MeshAdvice.supply(target.mesh());
        boolean proved = bound.cores() > target.mesh().liveCoreCount();
        String proof = Fit.refusal(network, target) + "it needs " + needs + ", and " + supply + ".";
        String notFound = Fit.notFound(network, target);
        if (fewest == null) {
            return proved
                    ? proof + " On more cores too, no mapping was found" + unkept("")
                    : notFound + unkept(" Any mapping needs " + needs + ".");
        }
        String found = Words.count(packing.coresTaken()) + MeshAdvice.idle(packing.idle());
        return (proved
                        ? proof + " The fewest cores found are " + found + "."
                        : notFound + ": the fewest cores found are " + found + ", and " + supply
                                + ". Any mapping needs " + needs + ", so one may still exist.")
                // In real time the bound's reason has said what binds, which is seldom a limit of the cores.
                + (problem.rules().runsInRealTime()
                        ? ""
                        : binding(problem.rules().count(fewest))) + " "
                + MeshAdvice.forCores(network, target, packing.coresTaken());
    }

    /** With cores to spare, only pins and outbound routes can stand in the way. */
    private String unkept(String bound) {
        CoreLimits limits = problem.target().limits();
        List<Pin> pins = problem.network().pins();
        if (pins.isEmpty() || search.estimate(problem.withoutPins()) == Integer.MAX_VALUE) {
            return " that keeps the limit of " + limits.text(Resource.OUTBOUND) + "."
                    + (packing.hindrance() == null ? "" : " " + packing.hindrance()) + bound
                    + " The limit that binds is "
                    + limits.text(mostHelpful(
                            limits.limited(), Comparator.comparing(resource -> resource != Resource.OUTBOUND)))
                    + ". Raise it, or give the neurons fewer targets.";
        }
        Resource binding = mostHelpful(
                limits.limited(),
                Comparator.comparing(resource -> -Fit.leastCores(problem.network(), limits, resource)));
        return " that keeps " + pins.stream().map(Pin::toString).collect(Collectors.joining(" together with ")) + "."
                + bound + " The limit that binds is " + limits.text(binding) + ". Move or widen the pins.";
    }

    private String binding(CoreLoads loads) {
        CoreLimits limits = problem.target().limits();
        Comparator<Resource> fullestFirst =
                Comparator.comparingDouble(resource -> -loads.mean(resource) / limits.of(resource));
        List<Resource> used = limits.limited().stream()
                .filter(resource -> loads.most(resource) >= LEAST_USE * limits.of(resource))
                .sorted(fullestFirst)
                .toList();
        if (used.size() < 2) {
            return " The limit that binds is " + limits.text(loads.bindingLimit(limits)) + ".";
        }
        Map<Resource, Integer> eased = eased(used);
        Resource binding = Collections.min(used, Comparator.comparing(eased::get));
        boolean gainsLittle = Collections.min(eased.values()) > (1 - LITTLE) * packing.cores();
        return " The limit that binds is " + limits.text(binding)
                + used.stream()
                        .filter(other ->
                                gainsLittle && other != binding && loads.mean(other) >= FULL * limits.of(other))
                        .findFirst()
                        .map(other -> ", and next that of " + limits.text(other))
                        .orElse("")
                + ".";
    }

    private Resource mostHelpful(List<Resource> resources, Comparator<Resource> tieBreak) {
        return Collections.min(
                resources,
                Comparator.<Resource, Integer>comparing(eased(resources)::get).thenComparing(tieBreak));
    }

    /** The cores with each limit doubled. */
    private Map<Resource, Integer> eased(List<Resource> resources) {
        Target target = problem.target();
        return resources.stream()
                .collect(Collectors.toMap(
                        resource -> resource,
                        resource -> search.estimate(
                                problem.on(target.withLimits(target.limits().doubled(resource))))));
    }
}
