package io.github.snnmap.input.recording.spikes;

import io.github.snnmap.input.recording.sheet.NeuronFinder;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.table.TableFile;
import io.github.snnmap.network.Population;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The comments above PyNN's text files, whose rows hold a time in ms and then an index within one population. */
record PynnComments(FileOwner owner) {
    private static final Pattern SETTING = Pattern.compile("#\\h*(\\w+)\\h*=(.*)");

    /** Refuses a recording of anything but spikes, whose rows look the same. */
    static Optional<PynnComments> of(TableFile table) {
        Map<String, String> settings = new HashMap<>();
        for (String comment : table.comments()) {
            Matcher setting = SETTING.matcher(comment);
            if (setting.matches()) {
                settings.put(setting.group(1), setting.group(2).replaceAll("^[\\h'\"]+|[\\h'\",;]+$", ""));
            }
        }
        if (!(settings.containsKey("first_id") && settings.containsKey("last_id"))
                && !(settings.containsKey("first_index") && settings.containsKey("last_index"))) {
            return Optional.empty();
        }
        String variable = settings.getOrDefault("variable", "spikes");
        if (!variable.equals("spikes")) {
            throw Faults.in(
                    table.path(),
                    "PyNN recorded " + Faults.quote(variable)
                            + " into it, and not spikes. Name the file of the spikes.");
        }
        long first = Spelling.id(settings.getOrDefault("first_id", "?"));
        long last = Spelling.id(settings.getOrDefault("last_id", "?"));
        long size = Spelling.id(settings.getOrDefault("size", "?"));
        return Optional.of(new PynnComments(new FileOwner(
                table.path(),
                settings.getOrDefault("label", ""),
                size < 0 && first >= 0 && last >= first ? last - first + 1 : size,
                first)));
    }

    /** Null for an assembly of the whole network, whose indices run through it. */
    @Nullable
    Population population(@Nullable Population named, NeuronFinder finder, ReadContext context) {
        boolean whole = named == null
                && finder.population(owner.label()).isEmpty()
                && owner.size() == finder.network().neuronCount();
        return whole ? null : owner.find(named, finder, context);
    }
}
