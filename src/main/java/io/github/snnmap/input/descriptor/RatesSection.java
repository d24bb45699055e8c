package io.github.snnmap.input.descriptor;

import io.github.snnmap.input.document.Value;
import io.github.snnmap.input.file.InputFiles;
import io.github.snnmap.input.file.ReadContext;
import io.github.snnmap.input.file.Spelling;
import io.github.snnmap.input.rates.NeuronFinder;
import io.github.snnmap.input.rates.NpyActivity;
import io.github.snnmap.input.rates.RateSheet;
import io.github.snnmap.input.rates.RecordingTables;
import io.github.snnmap.input.rates.SpikeFiles;
import io.github.snnmap.input.rates.SpikeTally;
import io.github.snnmap.network.Population;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads {@code rates}. A population's own entry beats a recording of several, which beats the default. */
final class RatesSection {
    private static final Pattern TIME = Pattern.compile("(.*\\d)\\h*(\\p{L}+)");

    private final Path descriptor;
    private final RateSheet sheet;
    private final long seed;
    private final ReadContext context;

    RatesSection(Path descriptor, RateSheet sheet, long seed, ReadContext context) {
        this.descriptor = descriptor;
        this.sheet = sheet;
        this.seed = seed;
        this.context = context;
    }

    void read(Value rates) {
        NeuronFinder finder = new NeuronFinder(sheet.network());
        rates.entries().forEach((key, value) -> {
            if (finder.population(key).isPresent() && !key.matches("default|unit|populations|recordings|timeStep")) {
                throw value.fault(
                        "a population's rate goes one level down, as in rates: {populations: {" + key + ": ...}}.");
            }
        });
        rates.only("default", "logNormal", "populations", "recordings", "unit", "timeStep");
        rates.find("timeStep").ifPresent(step -> sheet.stateTimeStep(milliseconds(step)));
        rates.find("unit").ifPresent(unit -> sheet.stateUnit(unit.text()));
        rates.find("recordings")
                .ifPresent(files -> files.oneOrMore().forEach(recording -> readRecording(recording, null)));
        rates.find("populations")
                .ifPresent(entries ->
                        entries.entries().forEach((name, entry) -> readEntry(finder.population(name, entry), entry)));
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
        boolean namesFile = entry.isMap()
                ? entry.find("logNormal").isEmpty()
                : entry.isScalar() && entry.text().matches(".*\\.\\p{Alpha}\\w*");
        if (namesFile) {
            readRecording(entry, population);
        } else {
            sheet.declare(population, stated(entry).apply(population));
        }
    }

    private Function<Population, IntToDoubleFunction> stated(Value rate) {
        if (rate.isMap()) {
            return LogNormal.read(rate.only("logNormal").get("logNormal"), seed)::ratesOf;
        }
        double constant = rate.amount();
        return population -> index -> constant;
    }

    private void readRecording(Value entry, @Nullable Population population) {
        if (entry.isMap()) {
            entry.only("file", "neuronAxes", "timeStep", "duration");
        }
        Path file = (entry.isMap() ? entry.get("file") : entry).path(descriptor);
        Function<String, Optional<Value>> setting = key -> entry.isMap() ? entry.find(key) : Optional.empty();
        String name = InputFiles.plainName(file);
        if (name.endsWith(".npy")) {
            refuseOthers(entry, "file", "neuronAxes", "timeStep");
            if (population == null) {
                throw entry.fault("an .npy array holds one population. Name it, as in rates: {populations: {lif1: "
                        + file.getFileName() + "}}.");
            }
            List<Integer> axes = setting.apply("neuronAxes").map(Value::oneOrMore).orElse(List.of()).stream()
                    .map(axis -> axis.count(-32, 32))
                    .toList();
            double stepMs =
                    setting.apply("timeStep").map(RatesSection::milliseconds).orElse(Double.NaN);
            NpyActivity.enter(file, population, axes, stepMs, sheet, context);
        } else if (SpikeFiles.isHdf5Name(file) || RecordingTables.listsSpikes(file)) {
            refuseOthers(entry, "file", "duration");
            Value duration = setting.apply("duration")
                    .orElseThrow(
                            () -> entry.fault("spike times do not say how long the recording ran. Add it, as in {file: "
                                    + file.getFileName() + ", duration: 3 s}."));
            SpikeTally tally = new SpikeTally(file, 0, milliseconds(duration), sheet);
            SpikeFiles.count(file, sheet.network(), population, tally, context);
            tally.enter(new HashSet<>(), context);
        } else {
            refuseOthers(entry, "file");
            RecordingTables.readRates(file, sheet, population, context);
        }
    }

    private static void refuseOthers(Value entry, String... keys) {
        if (entry.isMap()) {
            entry.only(keys);
        }
    }

    private static double milliseconds(Value time) {
        Matcher parts = TIME.matcher(time.isScalar() ? time.text() : "");
        boolean readable =
                parts.matches() && !(parts.group(1).contains(",") && Spelling.mayBeThousands(parts.group(1)));
        double milliseconds =
                readable ? Spelling.number(parts.group(1)) * SpikeTally.millisecondsIn(parts.group(2)) : Double.NaN;
        if (!(milliseconds > 0) || Double.isInfinite(milliseconds)) {
            throw time.expected("a time above 0 with its unit and no thousands separator, such as 3 s or 500 ms");
        }
        return milliseconds;
    }
}
