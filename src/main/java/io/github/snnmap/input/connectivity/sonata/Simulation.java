package io.github.snnmap.input.connectivity.sonata;

import io.github.snnmap.input.recording.sheet.NeuronFinder;
import io.github.snnmap.input.recording.sheet.RateSheet;
import io.github.snnmap.input.recording.spikes.NeoFiles;
import io.github.snnmap.input.recording.spikes.RunSpikes;
import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Population;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds a simulation config's input and output spike files, and enters their rates. */
final class Simulation {
    private static final AttributeFilter.Condition VIRTUAL =
            new AttributeFilter.Condition(number -> false, "virtual"::equals);

    private final ConfigFile config;
    private final List<NodePopulation> populations;
    private final NodeSets nodeSets;
    private final RateSheet sheet;
    private final ReadContext context;
    private final Map<Population, Optional<BitSet>> virtualNodes = new HashMap<>();
    /** The nodes whose input could not be read, and which are therefore not known to be silent. */
    private final Map<Population, BitSet> unread = new HashMap<>();

    private boolean readAllInputs = true;

    /** {@code configs} start with the simulation's. */
    Simulation(List<ConfigFile> configs, List<NodePopulation> populations, RateSheet sheet, ReadContext context) {
        config = configs.get(0);
        this.populations = populations;
        this.sheet = sheet;
        this.context = context;
        nodeSets = new NodeSets(configs, populations, new NeuronFinder(sheet.network()), context);
    }

    void enterRates() {
        ConfigFile.given(config.root(), "inputs")
                .map(Value::entries)
                .orElse(Map.of())
                .forEach(this::readInput);
        Optional<Path> output = ConfigFile.given(config.root(), "output").flatMap(this::findOutput);
        output.ifPresent(this::readOutput);
        for (NodePopulation nodes : populations) {
            if (sheet.covers(nodes.population())) {
                BitSet unrecorded = output.isPresent() ? new BitSet() : simulatedBeside(nodes);
                unrecorded.or(unread.getOrDefault(nodes.population(), new BitSet()));
                if (unrecorded.cardinality() < nodes.population().size()) {
                    spikes().markUnrecorded(nodes.population(), unrecorded, config.path());
                }
            }
        }
    }

    private void readInput(String name, Value input) {
        if (!ConfigFile.isEnabled(input)) {
            return;
        }
        Optional<Value> type = ConfigFile.given(input, "input_type");
        if (type.filter(kind -> kind.is("spikes")).isEmpty()) {
            readAllInputs &= type.filter(kind -> kind.is("current_clamp") || kind.is("voltage_clamp"))
                    .isPresent();
            return;
        }
        Optional<Value> files = ConfigFile.given(input, "input_file").or(() -> ConfigFile.given(input, "spike_file"));
        // In a Blue Brain replay, the node set receives the spikes; the file itself says who sends them.
        Optional<Value> set = ConfigFile.given(input, "node_set")
                .filter(any -> input.find("spike_file").isEmpty());
        Map<Population, BitSet> driven =
                set.flatMap(nodeSets::select).map(this::virtualAmong).orElse(Map.of());
        if (files.isEmpty() || isNwb(input, files.get())) {
            context.warn(
                    config.path() + ": the input '" + name + "' has no SONATA or CSV spike file, so it gave no rates."
                            + " To state them, name this config in a descriptor with 'rates'.");
            readAllInputs = false;
            driven.forEach((population, nodes) ->
                    unread.computeIfAbsent(population, key -> new BitSet()).or(nodes));
            return;
        }
        if (set.isPresent() && driven.isEmpty()) {
            context.warn(
                    config.path() + ": the node set of the input '" + name
                            + "' is not defined, or has no nodes, so its spikes went to whom their file names. Check the node set.");
        }
        for (Value file : files.get().oneOrMore()) {
            if (driven.isEmpty()) {
                spikes().addInput(config.resolve(file));
            }
            driven.forEach((population, nodes) -> spikes().addInput(config.resolve(file), population, nodes));
        }
    }

    /** Which of an NWB file's units drives a node is settled only as bmtk runs. The file need not be at hand. */
    private boolean isNwb(Value input, Value files) {
        return ConfigFile.given(input, "module")
                        .filter(module -> module.text().matches("(?i).*(nwb|ecephys).*"))
                        .isPresent()
                || files.oneOrMore().stream().anyMatch(file -> NeoFiles.isNwb(config.resolve(file), context));
    }

    /** bmtk plays spikes only into the virtual nodes of a set. A set that has none is taken as it is. */
    private Map<Population, BitSet> virtualAmong(Map<Population, BitSet> set) {
        Map<Population, BitSet> virtual = new LinkedHashMap<>();
        for (NodePopulation nodes : populations) {
            BitSet chosen =
                    (BitSet) set.getOrDefault(nodes.population(), new BitSet()).clone();
            if (!chosen.isEmpty()) {
                virtualOf(nodes).ifPresent(chosen::and);
            }
            if (!chosen.isEmpty()) {
                virtual.put(nodes.population(), chosen);
            }
        }
        return virtual.isEmpty() ? set : virtual;
    }

    /** Empty where the nodes do not say. */
    private Optional<BitSet> virtualOf(NodePopulation nodes) {
        return virtualNodes.computeIfAbsent(nodes.population(), key -> nodes.select("model_type", VIRTUAL, context));
    }

    /** The simulated nodes of a population that also has virtual ones. */
    private BitSet simulatedBeside(NodePopulation nodes) {
        BitSet simulated = new BitSet();
        virtualOf(nodes).filter(virtual -> !virtual.isEmpty()).ifPresent(virtual -> {
            simulated.or(nodes.all());
            simulated.andNot(virtual);
        });
        return simulated;
    }

    private Optional<Path> findOutput(Value output) {
        Optional<Value> folder = ConfigFile.given(output, "output_dir");
        Path inside = folder.map(config::resolveOutput)
                .orElse(config.path().resolveSibling("output"))
                .resolve("any");
        List<Path> named = Stream.of("spikes_file", "spikes_file_csv")
                .flatMap(key -> ConfigFile.given(output, key).stream())
                .flatMap(file -> {
                    Path joined = file.resolve(inside, config.expand(file));
                    // bmtk puts the folder before a path unless that is absolute or starts with it already.
                    boolean whole = config.isAnchored(file)
                            || folder.filter(name -> config.expand(file).startsWith(config.expand(name)))
                                    .isPresent();
                    return whole
                            ? Stream.of(config.resolveOutput(file), joined)
                            : Stream.of(joined, config.resolveOutput(file))
                                    .limit(folder.isEmpty() || file.text().contains("$") ? 2 : 1);
                })
                .toList();
        List<Path> tried =
                named.isEmpty() ? List.of(inside.resolveSibling("spikes.h5"), inside.resolveSibling("out.h5")) : named;
        tried.forEach(context::dependsOn);
        Optional<Path> file = tried.stream().filter(Files::exists).findFirst();
        if (file.isEmpty()) {
            context.warn(config.path() + ": its output " + tried.get(0)
                    + " does not exist. Run the simulation to get measured rates.");
        }
        return file;
    }

    private void readOutput(Path file) {
        List<Population> simulated = populations.stream()
                .filter(nodes -> sheet.covers(nodes.population())
                        ? !simulatedBeside(nodes).isEmpty()
                        : !isVirtual(nodes))
                .map(NodePopulation::population)
                .toList();
        List<Population> watched = new ArrayList<>(simulated);
        watched.removeIf(
                population -> unread.getOrDefault(population, new BitSet()).cardinality() == population.size());
        Population only = watched.size() == 1 ? watched.get(0) : null;
        for (NodePopulation nodes : populations) {
            if (readAllInputs && !sheet.covers(nodes.population()) && isVirtual(nodes)) {
                watched.add(nodes.population());
                context.warn(config.path() + ": no input drives the virtual nodes of '"
                        + nodes.population().name()
                        + "', so they have only the spikes of the output. If a script drove them, add their 'rates'.");
            }
        }
        spikes().addOutput(file, only, watched);
    }

    private boolean isVirtual(NodePopulation nodes) {
        return virtualOf(nodes).filter(nodes.all()::equals).isPresent();
    }

    private RunSpikes spikes() {
        Value run = config.root().get("run");
        double start = ConfigFile.given(run, "tstart").map(Value::amount).orElse(0.0);
        if (run.get("tstop").amount() <= start) {
            throw run.get("tstop").expected("a time in ms after the start");
        }
        return new RunSpikes(sheet, start, run.get("tstop").amount(), context);
    }
}
