package io.github.snnmap.input.recording.entry;

import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.FilePattern;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a descriptor says of a recording: a file's name alone, or a map with {@code file} and settings. */
public final class RecordingEntry {
    /** For the files that a SONATA config names, which need no settings. */
    public static final RecordingEntry PLAIN = new RecordingEntry(null);

    private static final int MAX_TRIALS = 1_000_000_000;

    private final @Nullable Value settings;

    private RecordingEntry(@Nullable Value settings) {
        this.settings = settings;
    }

    public static RecordingEntry of(Value entry) {
        if (!entry.isMap()) {
            return PLAIN;
        }
        entry.only(
                "file",
                "neuronAxes",
                "timeStep",
                "duration",
                "start",
                "trials",
                "firstId",
                "timeUnit",
                "columns",
                "sampled",
                "sensor",
                "sheet");
        entry.find("columns")
                .filter(columns -> !columns.isList())
                .ifPresent(columns -> columns.only("neuron", "time", "rate", "population", "trial"));
        return new RecordingEntry(entry);
    }

    /** The files that an entry names, by one name or pattern or by a list of them. */
    public static List<Path> files(Value entry, Path descriptor, ReadContext context) {
        Value names = entry.isMap() ? entry.get("file") : entry;
        List<Path> files = names.oneOrMore().stream()
                .flatMap(name -> matches(name, descriptor, context).stream())
                .distinct()
                .toList();
        if (files.isEmpty()) {
            throw names.expected("at least one file");
        }
        return files;
    }

    private static List<Path> matches(Value name, Path descriptor, ReadContext context) {
        String text = name.text().replace('\\', '/');
        int start = FilePattern.start(text);
        if (start < 0) {
            return List.of(name.path(descriptor));
        }
        Path folder = name.resolve(descriptor.toAbsolutePath(), text.substring(0, start) + ".");
        List<Path> matches = FilePattern.matches(folder, text.substring(start), context);
        if (matches.isEmpty()) {
            throw name.fault("no file matches " + Faults.quote(text) + " in " + folder + ". Check the pattern.");
        }
        return matches;
    }

    /** Refuses the settings that do not apply to this kind of recording. */
    public void allowOnly(String kind, String... keys) {
        Set<String> allowed = Stream.of(keys).map(Spelling::key).collect(Collectors.toSet());
        Optional.ofNullable(settings).map(Value::entries).orElse(Map.of()).forEach((key, value) -> {
            if (!Spelling.key(key).equals("file") && !allowed.contains(Spelling.key(key))) {
                throw value.fault("'" + key + "' does not apply to " + kind + ", which takes only: file, "
                        + String.join(", ", keys) + ". Remove it.");
            }
        });
    }

    public List<Integer> neuronAxes() {
        return find("neuronAxes").map(Value::oneOrMore).orElse(List.of()).stream()
                .map(axis -> axis.count(-32, 32))
                .toList();
    }

    public Optional<Double> stepMs() {
        return find("timeStep").map(Times::length);
    }

    public Optional<Double> durationMs() {
        return find("duration").map(Times::length);
    }

    public double startMs() {
        return find("start").map(Times::instant).orElse(0.0);
    }

    public Optional<Double> timeUnitMs() {
        return find("timeUnit").map(Times::unit);
    }

    public Optional<Integer> trials() {
        return find("trials").map(trials -> trials.count(1, MAX_TRIALS));
    }

    public Optional<Long> firstId() {
        return find("firstId").map(id -> id.whole(0, 1L << 53));
    }

    public boolean isSampled() {
        return find("sampled").map(Value::flag).orElse(false);
    }

    public Optional<String> sheet() {
        return find("sheet").map(Value::text);
    }

    public boolean namesColumns() {
        return find("columns").filter(Value::isMap).isPresent();
    }

    /** The list that stands for the header of a file without one. */
    public Optional<Value> columnOrder() {
        return find("columns").filter(Value::isList);
    }

    /** The axes of a camera, each with its extent. */
    public Optional<Value> sensor() {
        return find("sensor");
    }

    /** The one name that the descriptor gives a column. */
    public Optional<List<String>> column(String role) {
        return find("columns")
                .filter(Value::isMap)
                .flatMap(columns -> columns.find(role))
                .map(name -> List.of(name.text()));
    }

    private Optional<Value> find(String key) {
        return Optional.ofNullable(settings).flatMap(map -> map.find(key));
    }
}
