package io.github.snnmap.input.descriptor;

import io.github.snnmap.input.recording.Recordings;
import io.github.snnmap.input.recording.entry.Times;
import io.github.snnmap.input.recording.sheet.NeuronFinder;
import io.github.snnmap.input.recording.sheet.RateSheet;
import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Population;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/** Reads {@code rates}. A population's own entry beats a recording of several, which beats the default. */
final class RatesSection {
    private final RateSheet sheet;
    private final long seed;
    private final Recordings recordings;

    RatesSection(Path descriptor, RateSheet sheet, long seed, ReadContext context) {
        this.sheet = sheet;
        this.seed = seed;
        recordings = new Recordings(descriptor, sheet, context);
    }

    void read(Value rates) {
        NeuronFinder finder = new NeuronFinder(sheet.network());
        rates.entries().forEach((key, value) -> {
            if (finder.population(key).isPresent()
                    && !key.matches("default|unit|populations|recordings|timeStep|stepsPerInference")) {
                throw value.fault(
                        "a population's rate goes one level down, as in rates: {populations: {" + key + ": ...}}.");
            }
        });
        rates.only("default", "logNormal", "populations", "recordings", "unit", "timeStep", "stepsPerInference");
        rates.find("stepsPerInference")
                .ifPresent(steps -> sheet.stateStepsPerInference((int) steps.count(1, Integer.MAX_VALUE)));
        rates.find("timeStep").ifPresent(step -> sheet.stateTimeStep(Times.length(step)));
        rates.find("unit").ifPresent(unit -> sheet.stateUnit(unit.text()));
        rates.find("recordings").ifPresent(files -> recordings.read(files.oneOrMore(), null));
        rates.find("populations")
                .ifPresent(entries ->
                        entries.entries().forEach((name, entry) -> readEntry(finder.population(name, entry), entry)));
        recordings.warnOfSampling();
        if (rates.find("default").isPresent() || rates.find("logNormal").isPresent()) {
            String key = rates.oneOf(List.of("default", "logNormal"));
            Function<Population, IntToDoubleFunction> rule =
                    key.equals("default") ? stated(rates.get(key)) : LogNormal.read(rates.get(key), seed)::ratesOf;
            sheet.network().populations().stream()
                    .filter(population -> !sheet.covers(population))
                    .forEach(population -> sheet.declare(population, rule.apply(population)));
        }
    }

    private void readEntry(Population population, Value entry) {
        if (entry.isList() && entry.list().stream().noneMatch(RatesSection::namesFile)) {
            throw entry.expected("a rate, or recordings; for a rate of each neuron, name a table of them");
        }
        if (entry.isList() || namesFile(entry)) {
            recordings.read(entry.oneOrMore(), population);
        } else {
            sheet.declare(population, stated(entry).apply(population));
        }
    }

    private static boolean namesFile(Value entry) {
        return entry.isMap()
                ? entry.find("logNormal").isEmpty()
                : entry.isScalar() && entry.text().matches(".*\\.\\p{Alpha}\\w*|.*\\*.*");
    }

    private Function<Population, IntToDoubleFunction> stated(Value rate) {
        if (rate.isMap()) {
            return LogNormal.read(rate.only("logNormal").get("logNormal"), seed)::ratesOf;
        }
        double constant = rate.amount();
        return population -> index -> constant;
    }
}
