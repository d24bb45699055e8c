package io.github.snnmap.gate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.storage.AtomicFiles;
import io.github.snnmap.storage.Json;
import io.github.snnmap.storage.TargetJson;
import io.github.snnmap.text.UserException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The committed metrics that later builds are compared with: an entry for each module, network and target. */
public final class Baseline {
    private static final Comparator<JsonNode> BY_VALUE = (a, b) -> a.isNumber() && b.isNumber()
            ? Double.compare(a.doubleValue(), b.doubleValue())
            : Boolean.compare(a.equals(b), true);

    private static final Comparator<JsonNode> ORDER = Comparator.comparing(Baseline::networkOf)
            .thenComparing(Baseline::targetOf)
            .thenComparing(Baseline::moduleOf);

    private final Path file;
    private final String updateCommand;
    private final String damageRemedy;
    private final Owner owner;
    private final boolean exists;
    private final List<JsonNode> entries = new ArrayList<>();

    /**
     * The module that reads and writes a baseline.
     *
     * @param module its artifactId; null without a POM
     * @param isOther whether a module's name is that of another, and not perhaps an earlier name of this one
     */
    public record Owner(@Nullable String module, Predicate<String> isOther) {}

    /**
     * An absent file is an empty baseline. One that cannot be read is an error, so that no update overwrites it.
     *
     * @param updateGoal as the commands that messages advise name it
     */
    public Baseline(Path file, Owner owner, String updateGoal) {
        this(
                file,
                owner,
                "'mvn " + updateGoal + "'",
                "Resolve any merge conflict or restore it; or delete it and run 'mvn " + updateGoal + "'.");
    }

    private Baseline(Path file, Owner owner, String updateCommand, String damageRemedy) {
        this.owner = owner;
        this.updateCommand = updateCommand;
        this.damageRemedy = damageRemedy;
        this.file = file;
        exists = Files.exists(file);
        if (exists) {
            readEntries();
        }
    }

    /** A copy of another branch's file, which must exist. */
    public static Baseline reference(Path file, Owner owner) {
        String remedy = "That is usual until the base branch has a baseline.";
        if (!Files.exists(file)) {
            throw new UserException(file + ": there is no such file. " + remedy);
        }
        return new Baseline(file, owner, "", remedy);
    }

    private void readEntries() {
        JsonNode root;
        try {
            root = Json.read(file, JsonNode.class);
        } catch (IOException e) {
            throw damaged(Json.problem(e));
        }
        Json.refuseNewer(file, root);
        if (!root.path("formatVersion").isInt() || !root.path("entries").isArray()) {
            throw damaged("it lacks 'formatVersion' or 'entries'");
        }
        for (JsonNode entry : root.path("entries")) {
            if (!entry.path("network").isTextual()
                    || !entry.path("target").path("name").isTextual()
                    || !entry.path("metrics").isObject()) {
                throw damaged("entry " + (entries.size() + 1) + " lacks its network, target or metrics");
            }
            if (entries.stream().anyMatch(other -> ORDER.compare(entry, other) == 0)) {
                throw damaged("'" + networkOf(entry) + "' on '" + targetOf(entry) + "' stands in it twice");
            }
            if (!entry.path("metrics")
                    .valueStream()
                    .allMatch(value ->
                            value.isNumber() && value.doubleValue() >= 0 && Double.isFinite(value.doubleValue()))) {
                throw damaged("a metric of entry " + (entries.size() + 1) + " is not a number, 0 or more");
            }
            entries.add(entry);
        }
    }

    /** The stored value, if it was measured on this very hardware. */
    public OptionalDouble value(String network, Target target, Metric metric) {
        return entry(network, target.name())
                .filter(entry -> isFor(entry, target, metric))
                .map(entry -> entry.path("metrics").path(metric.toString()))
                .filter(JsonNode::isNumber)
                .stream()
                .mapToDouble(JsonNode::doubleValue)
                .findFirst();
    }

    /** All stored values, on whatever hardware of that name. */
    public Map<Metric, Double> values(String network, Target target) {
        Map<Metric, Double> values = new EnumMap<>(Metric.class);
        entry(network, target.name())
                .ifPresent(entry -> Stream.of(Metric.values())
                        .filter(metric -> entry.path("metrics").has(metric.toString()))
                        .forEach(metric -> values.put(
                                metric,
                                entry.path("metrics").path(metric.toString()).doubleValue())));
        return values;
    }

    /** Why {@link #value} has none, and what to do. */
    String whyMissing(String network, Target target, Metric metric) {
        if (!exists) {
            return "there is no baseline at " + file.getFileName() + ". Run " + updateCommand + " and commit the file.";
        }
        List<String> otherTargets = entries.stream()
                .filter(entry -> networkOf(entry).equals(network) && mayBeOwn(entry))
                .map(Baseline::targetOf)
                .toList();
        String reason = entry(network, target.name())
                .map(entry -> isFor(entry, target, metric)
                        ? " lacks " + metric
                        : " was measured on other hardware, also called '" + target.name() + "'")
                .orElse(
                        otherTargets.isEmpty()
                                ? " has no entry for '" + network + "'"
                                : " has '" + network + "' only on " + otherTargets + ", not on '" + target.name()
                                        + "'");
        return "the baseline " + file.getFileName() + reason + ". Run " + updateCommand + " and commit the file.";
    }

    /** The stored mapping for a target of this name, even if that has changed since. A baseline of release 0.1.0 has none. */
    public Optional<Path> mappingFile(String network, Target target) {
        return entry(network, target.name())
                .map(entry -> entry.path("mapping"))
                .filter(JsonNode::isTextual)
                .map(path -> file.resolveSibling(path.asText()).normalize());
    }

    /** How the message about an unusable stored mapping ends. */
    public String mappingRemedy() {
        return "; or run " + updateCommand + " with -Dsnn.start=none.";
    }

    /** Each population's figures, or none if the entry has none. */
    Map<String, PopulationFigures> populations(String network, Target target) {
        Map<String, PopulationFigures> figures = new LinkedHashMap<>();
        entry(network, target.name())
                .ifPresent(entry -> entry.path("populations").properties().forEach(population -> {
                    JsonNode values = population.getValue();
                    figures.put(
                            population.getKey(),
                            new PopulationFigures(
                                    values.path("neurons").asInt(),
                                    values.path("rate").asDouble(),
                                    values.path("traffic").asDouble(),
                                    values.path("load").asDouble()));
                }));
        return figures;
    }

    /** The folder of the stored mappings, beside the file. */
    public Path mappingFolder() {
        return file.resolveSibling(String.valueOf(file.getFileName()).replaceFirst("(?i)\\.json$", "") + ".mappings");
    }

    /**
     * One mapping's figures, and the text of its {@link StoredMapping}.
     *
     * @param fileName from {@link #mappingFolder}, with forward slashes
     */
    public record Entry(
            String network,
            Target target,
            Map<Metric, Double> metrics,
            Map<String, PopulationFigures> populations,
            String fileName,
            String mapping) {}

    /** Adds or replaces these entries and their mappings, and leaves all others as they are. If it fails, nothing has changed. */
    public void update(List<Entry> updates) {
        Map<Path, AtomicFiles.Content<OutputStream>> files = new LinkedHashMap<>();
        for (Entry update : updates) {
            Optional<JsonNode> old = entry(update.network(), update.target().name());
            old.ifPresent(entries::remove);
            ObjectNode entry = Json.object();
            Optional.ofNullable(owner.module())
                    .or(() -> old.map(Baseline::moduleOf))
                    .filter(module -> !module.isEmpty())
                    .ifPresent(module -> entry.put("module", module));
            entry.put("network", update.network());
            entry.set("target", TargetJson.of(update.target()));
            ObjectNode values = entry.putObject("metrics");
            // Against the mapping that is now stored, nothing has moved.
            new TreeMap<>(update.metrics())
                    .forEach((metric, value) ->
                            values.put(metric.toString(), metric == Metric.NEURONS_MOVED ? 0 : value));
            entry.set("populations", Json.tree(update.populations()));
            String mapping = freeMappingFile(update, moduleOf(entry), old);
            entries.add(entry.put("mapping", mapping));
            files.put(file.resolveSibling(mapping), AtomicFiles.text(out -> out.write(update.mapping())));
        }
        entries.sort(ORDER);
        ObjectNode root = Json.versioned();
        root.putArray("entries").addAll(entries);
        files.put(file, AtomicFiles.text(out -> out.write(Json.pretty(root))));
        AtomicFiles.writeAll(files);
    }

    /** The module's name is part of the path only where another module has the plain one. */
    private String freeMappingFile(Entry update, String module, Optional<JsonNode> old) {
        String plain = mappingFolder().getFileName() + "/" + update.fileName();
        String own = plain.replaceFirst("\\.json$", "") + "@" + module.replaceAll("[^\\w.-]", "_") + ".json";
        boolean taken = entries.stream()
                .anyMatch(entry -> entry.path("mapping").asText().equalsIgnoreCase(plain));
        return taken
                        || old.filter(entry -> entry.path("mapping").asText().equals(own))
                                .isPresent()
                ? own
                : plain;
    }

    /** The module's own; or else the only one that may be, such as one from before release 0.4.0, which names no module. */
    private Optional<JsonNode> entry(String network, String target) {
        List<JsonNode> found = entries.stream()
                .filter(entry ->
                        networkOf(entry).equals(network) && targetOf(entry).equals(target) && mayBeOwn(entry))
                .toList();
        return found.stream()
                .filter(entry -> moduleOf(entry).equals(Objects.requireNonNullElse(owner.module(), "")))
                .findFirst()
                .or(() -> found.stream().findFirst().filter(only -> found.size() == 1));
    }

    private boolean mayBeOwn(JsonNode entry) {
        String module = moduleOf(entry);
        return module.isEmpty()
                || module.equals(owner.module())
                || !owner.isOther().test(module);
    }

    private static String moduleOf(JsonNode entry) {
        return entry.path("module").asText();
    }

    private UserException damaged(String problem) {
        return new UserException(file + ": this is no readable baseline: " + problem + ". " + damageRemedy);
    }

    /** Only the metrics of the cores' work depend on its costs, which older baselines do not have. */
    private static boolean isFor(JsonNode entry, Target target, Metric metric) {
        ObjectNode stored = entry.path("target").deepCopy();
        ObjectNode present = TargetJson.of(target);
        if (!metric.needsWork() || !stored.has("work")) {
            stored.remove("work");
            present.remove("work");
        }
        if (target.autoChips() || stored.path("chips").has("count")) {
            // The number of chips is then a result, which chipsUsed gates. A fixed grid of one has no links to compare.
            boolean linked = stored.has("chips") && present.has("chips");
            for (ObjectNode json : List.of(stored, present)) {
                if (linked && json.path("chips") instanceof ObjectNode chips) {
                    chips.retain("linkEnergy", "linkLatency");
                } else {
                    json.remove("chips");
                }
            }
        }
        return stored.equals(BY_VALUE, present);
    }

    private static String networkOf(JsonNode entry) {
        return entry.path("network").asText();
    }

    private static String targetOf(JsonNode entry) {
        return entry.path("target").path("name").asText();
    }
}
