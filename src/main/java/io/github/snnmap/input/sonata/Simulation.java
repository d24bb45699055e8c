package io.github.snnmap.input.sonata;

import io.github.snnmap.input.document.Documents;
import io.github.snnmap.input.document.Value;
import io.github.snnmap.input.file.ReadContext;
import io.github.snnmap.input.rates.NeuronFinder;
import io.github.snnmap.input.rates.RateSheet;
import io.github.snnmap.input.rates.SpikeFiles;
import io.github.snnmap.input.rates.SpikeTally;
import io.github.snnmap.network.Population;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds a simulation config's input and output spike files, and enters their rates. */
final class Simulation {
    private final ConfigFile config;
    private final RateSheet sheet;
    private final ReadContext context;
    private final NeuronFinder finder;
    private final Set<Population> driven = new HashSet<>();

    private Simulation(ConfigFile config, RateSheet sheet, ReadContext context) {
        this.config = config;
        this.sheet = sheet;
        this.context = context;
        finder = new NeuronFinder(sheet.network());
    }

    static void enterRates(ConfigFile config, RateSheet sheet, ReadContext context) {
        Simulation simulation = new Simulation(config, sheet, context);
        ConfigFile.given(config.root(), "inputs")
                .map(Value::entries)
                .orElse(Map.of())
                .forEach(simulation::readInput);
        ConfigFile.given(config.root(), "output").ifPresent(simulation::readOutput);
    }

    private void readInput(String name, Value input) {
        if (!ConfigFile.isEnabled(input)
                || ConfigFile.given(input, "input_type")
                        .filter(type -> type.is("spikes"))
                        .isEmpty()) {
            return;
        }
        Optional<Value> files = ConfigFile.given(input, "input_file").or(() -> ConfigFile.given(input, "spike_file"));
        if (files.isEmpty()
                || ConfigFile.given(input, "module")
                        .filter(module -> module.text().contains("nwb"))
                        .isPresent()) {
            context.warn(
                    config.path() + ": the input '" + name + "' has no SONATA or CSV spike file, so it gave no rates.");
            return;
        }
        // In a Blue Brain replay, the node set receives the spikes; the file itself says who sends them.
        Population implied = input.find("spike_file").isPresent()
                ? null
                : ConfigFile.given(input, "node_set")
                        .flatMap(this::populationOf)
                        .orElse(null);
        files.get().oneOrMore().forEach(file -> count(config.resolve(file), implied, driven));
    }

    private void readOutput(Value output) {
        Path folder = ConfigFile.given(output, "output_dir")
                .map(config::resolve)
                .orElse(config.path().resolveSibling("output"));
        List<Path> candidates = Stream.of("spikes_file", "spikes_file_csv")
                .flatMap(key -> ConfigFile.given(output, key).stream())
                .flatMap(value -> Stream.of(
                                value.resolve(folder.resolve("any"), config.expand(value)), config.resolve(value))
                        .limit(value.text().contains("$") ? 2 : 1))
                .toList();
        List<Path> tried =
                candidates.isEmpty() ? List.of(folder.resolve("spikes.h5"), folder.resolve("out.h5")) : candidates;
        tried.forEach(context::dependsOn);
        Optional<Path> file = tried.stream().filter(Files::exists).findFirst();
        if (file.isEmpty()) {
            context.warn(config.path() + ": its output " + tried.get(0)
                    + " does not exist. Run the simulation to get measured rates.");
            return;
        }
        List<Population> simulated = sheet.network().populations().stream()
                .filter(population -> !driven.contains(population))
                .toList();
        count(file.get(), simulated.size() == 1 ? simulated.get(0) : null, new HashSet<>());
    }

    private void count(Path file, @Nullable Population implied, Set<Population> addTo) {
        Value run = config.root().get("run");
        double start = ConfigFile.given(run, "tstart").map(Value::amount).orElse(0.0);
        if (run.get("tstop").amount() <= start) {
            throw run.get("tstop").expected("a time in ms after the start");
        }
        SpikeTally tally = new SpikeTally(file, start, run.get("tstop").amount(), sheet);
        SpikeFiles.count(file, sheet.network(), implied, tally, context);
        tally.enter(addTo, context);
    }

    private Optional<Population> populationOf(Value nodeSet) {
        if (nodeSet.isMap()) {
            return nodeSet.find("population").filter(Value::isScalar).flatMap(name -> finder.population(name.text()));
        }
        return nodeSet.isScalar()
                ? finder.population(nodeSet.text())
                        .or(() -> namedSet(nodeSet.text()).filter(Value::isMap).flatMap(this::populationOf))
                : Optional.empty();
    }

    private Optional<Value> namedSet(String name) {
        return ConfigFile.given(config.root(), "node_sets")
                .flatMap(sets -> sets.find(name))
                .or(() -> ConfigFile.given(config.root(), "node_sets_file")
                        .flatMap(file ->
                                Documents.read(config.resolve(file), context).find(name)));
    }
}
