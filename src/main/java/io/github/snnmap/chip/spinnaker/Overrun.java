package io.github.snnmap.chip.spinnaker;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.text.Units;
import io.github.snnmap.text.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Says why no runs keep a limit, and what would do. */
record Overrun(RunPricing pricing, Budget times, RunLimit limit) {
    /** It reads on from "does not fit". */
    String message() {
        int[] shortest = pricing.shortest();
        RunLoad least = pricing.load(shortest);
        if (least.sdram() > limit.sdram()) {
            return "even with one neuron on each core, a core of '"
                    + name(ranked(shortest, RunLoad::sdram).get(0)) + "' needs " + Words.count(least.sdram()) + " "
                    + Resource.SDRAM.noun() + ", and a chip has " + Words.count(limit.sdram())
                    + " free. It holds a row for every neuron of each population that it hears, so split or shrink those.";
        }
        boolean overruns = least.worst() > limit.worst();
        List<Integer> slowest = ranked(shortest, overruns ? RunLoad::worst : RunLoad::mean);
        List<String> others = slowest.stream()
                .skip(1)
                .filter(index -> !pricing.keeps(index, shortest, limit))
                .map(this::name)
                .toList();
        return "no runs keep the budget " + times + ". Population '" + name(slowest.get(0))
                + "' binds: even with one neuron on each core, "
                + (overruns
                        ? "its worst tick takes " + Units.time(least.worst())
                        : "the mean tick takes " + Units.time(least.mean()))
                + "."
                + (others.isEmpty() ? "" : " Over it too: " + Words.named("population", others) + ".")
                + (overruns ? slower(least.worst()) : " Raise the budget.")
                + (isHelpedByFewerSources()
                        ? " With a lower core.sources in a target file, fewer spikes of sources would have to be dropped, and the budget could be kept."
                        : "");
    }

    private String slower(double worst) {
        long least = Spynnaker.timeScaleFactor(pricing.network, worst);
        long ofFewest = Spynnaker.timeScaleFactor(
                pricing.network, pricing.load(pricing.longest()).worst());
        Budget needed = new Budget(Map.of(Metric.WORST_STEP_TIME, least * Spynnaker.tick(pricing.network)));
        return " A time_scale_factor of " + Words.count(least) + " would do"
                + new RunChooser(pricing, RunLimit.of(needed, limit.sdram()))
                        .fewest()
                        .map(runs -> ", on " + Words.count(pricing.cores(runs), "core"))
                        .orElse("")
                + ": set it, and the budget " + needed + "."
                + (ofFewest > least
                        ? " On the fewest cores, " + Words.count(pricing.cores(pricing.longest()))
                                + ", it takes one of " + Words.count(ofFewest) + "."
                        : "");
    }

    private boolean isHelpedByFewerSources() {
        int[] single = new int[pricing.populations()];
        Arrays.fill(single, 1);
        return IntStream.range(0, single.length).allMatch(index -> pricing.keeps(index, single, limit))
                && limit.covers(pricing.load(single));
    }

    /** The populations, the one with the highest figure first. */
    private List<Integer> ranked(int[] runs, ToDoubleFunction<RunLoad> figure) {
        return IntStream.range(0, runs.length)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -figure.applyAsDouble(pricing.load(index, runs))))
                .toList();
    }

    private String name(int population) {
        return pricing.network.populations().get(population).name();
    }
}
