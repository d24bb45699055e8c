package io.github.snnmap.gate;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.metrics.Metric;
import io.github.snnmap.storage.Json;
import io.github.snnmap.storage.TargetJson;
import io.github.snnmap.text.UserException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** The committed metrics that later builds are compared with: an entry for each network and target. */
public final class Baseline {
    private static final Comparator<JsonNode> BY_VALUE = (a, b) -> a.isNumber() && b.isNumber()
            ? Double.compare(a.doubleValue(), b.doubleValue())
            : Boolean.compare(a.equals(b), true);

    private final Path file;
    private final String updateCommand;
    private final boolean exists;
    private final List<JsonNode> entries = new ArrayList<>();

    /**
     * An absent file is an empty baseline. One that cannot be read is an error, so that no update overwrites it.
     *
     * @param goalPrefix what stands before a goal's name in the commands that messages advise
     */
    public Baseline(Path file, String goalPrefix) {
        updateCommand = "'mvn " + goalPrefix + ":update-baseline'";
        this.file = file;
        exists = Files.exists(file);
        if (exists) {
            readEntries();
        }
    }

    private void readEntries() {
        JsonNode root;
        try {
            root = Json.read(file, JsonNode.class);
        } catch (IOException e) {
            throw damaged(String.valueOf(e.getMessage())
                    .replaceAll("\\[Source: [^;]*; ", "[")
                    .replace('\n', ' '));
        }
        if (root.path("formatVersion").asInt() > Json.FORMAT_VERSION) {
            throw new UserException(file + ": its formatVersion " + root.path("formatVersion")
                    + " is newer than this plugin reads. Upgrade the plugin.");
        }
        if (!root.path("formatVersion").isInt() || !root.path("entries").isArray()) {
            throw damaged("it lacks 'formatVersion' or 'entries'");
        }
        for (JsonNode entry : root.path("entries")) {
            if (!entry.path("network").isTextual()
                    || !entry.path("target").path("name").isTextual()
                    || !entry.path("metrics").isObject()) {
                throw damaged("entry " + (entries.size() + 1) + " lacks its network, target or metrics");
            }
            if (entry(networkOf(entry), targetOf(entry)).isPresent()) {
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
                .filter(entry -> isFor(entry, target))
                .map(entry -> entry.path("metrics").path(metric.toString()))
                .filter(JsonNode::isNumber)
                .stream()
                .mapToDouble(JsonNode::doubleValue)
                .findFirst();
    }

    /** Why {@link #value} has none, and what to do. */
    String whyMissing(String network, Target target, Metric metric) {
        if (!exists) {
            return "there is no baseline at " + file.getFileName() + ". Run " + updateCommand + " and commit the file.";
        }
        List<String> otherTargets = entries.stream()
                .filter(entry -> networkOf(entry).equals(network))
                .map(Baseline::targetOf)
                .toList();
        String reason = entry(network, target.name())
                .map(entry -> isFor(entry, target)
                        ? " lacks " + metric
                        : " was measured on other hardware, also called '" + target.name() + "'")
                .orElse(
                        otherTargets.isEmpty()
                                ? " has no entry for '" + network + "'"
                                : " has '" + network + "' only on " + otherTargets + ", not on '" + target.name()
                                        + "'");
        return "the baseline " + file.getFileName() + reason + ". Run " + updateCommand + " and commit the file.";
    }

    /** Adds or replaces one entry, and leaves all others as they are. */
    public void put(String network, Target target, Map<Metric, Double> metrics) {
        entry(network, target.name()).ifPresent(entries::remove);
        ObjectNode entry = Json.object().put("network", network);
        entry.set("target", TargetJson.of(target));
        ObjectNode values = entry.putObject("metrics");
        metrics.forEach((metric, value) -> values.put(metric.toString(), value));
        entries.add(entry);
    }

    public void write() {
        entries.sort(Comparator.comparing(Baseline::networkOf).thenComparing(Baseline::targetOf));
        ObjectNode root = Json.versioned();
        root.putArray("entries").addAll(entries);
        Json.write(file, root);
    }

    private Optional<JsonNode> entry(String network, String target) {
        return entries.stream()
                .filter(entry ->
                        networkOf(entry).equals(network) && targetOf(entry).equals(target))
                .findFirst();
    }

    private UserException damaged(String problem) {
        return new UserException(file + ": this is no readable baseline: " + problem
                + ". Resolve any merge conflict or restore it; or delete it and run " + updateCommand + ".");
    }

    private static boolean isFor(JsonNode entry, Target target) {
        return entry.path("target").equals(BY_VALUE, TargetJson.of(target));
    }

    private static String networkOf(JsonNode entry) {
        return entry.path("network").asText();
    }

    private static String targetOf(JsonNode entry) {
        return entry.path("target").path("name").asText();
    }
}
