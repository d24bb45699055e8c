package io.github.snnmap.input.descriptor;

import io.github.snnmap.input.connectivity.edges.ConnectivityFiles;
import io.github.snnmap.input.connectivity.edges.EdgeColumns;
import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Redrawn;
import io.github.snnmap.run.Rng;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads {@code populations} and {@code projections}. */
record Populations(Path descriptor, Blueprint blueprint, ReadContext context) {
    private static final String ALL_TO_ALL = "all-to-all";
    private static final String ONE_TO_ONE = "one-to-one";
    private static final List<String> RULES = List.of("connect", "probability", "fanIn", "fanOut", "file");
    private static final List<String> RULE_OPTIONS = List.of("seed", "fromRange", "toRange");

    void read(Value root, long seed) {
        Value populations = root.get("populations");
        if (populations.isList() && !populations.list().isEmpty()) {
            populations
                    .list()
                    .forEach(item -> add(item.only("name", "size").get("name").text(), item.get("size")));
        } else if (populations.isMap() && !populations.entries().isEmpty()) {
            populations.entries().forEach((name, size) -> add(name, size));
        } else {
            throw populations.expected("names with sizes, such as {excitatory: 800, inhibitory: 200}");
        }
        List<Value> projections = root.get("projections").list();
        List<Known> known = new ArrayList<>();
        Map<List<Population>, Integer> joins = new HashMap<>();
        for (int i = 0; i < projections.size(); i++) {
            Value item = projections.get(i);
            List<String> options =
                    item.isMap() && item.find("file").isPresent() ? EdgeColumns.PROJECTION_KEYS : RULE_OPTIONS;
            item.only(Stream.of(List.of("from", "to", "redrawn"), RULES, options)
                    .flatMap(List::stream)
                    .toList());
            Population from = blueprint.find(item.get("from"));
            Population sources = part(from, item.find("fromRange"));
            Population to = blueprint.find(item.get("to"));
            Population targets = part(to, item.find("toRange"));
            Projection rule = rule(item, sources, targets, Rng.forTask(item.seed(seed), i));
            Projection whole = sources.size() == from.size()
                    ? rule
                    : new Rules.FromRange(rule, sources.first() - from.first(), sources.size());
            blueprint.connect(from, whole);
            joins.merge(List.of(from, to), 1, Integer::sum);
            Optional<Drawing> drawing = item.find("redrawn").flatMap(setting -> drawing(setting, rule));
            if (drawing.isPresent()) {
                blueprint.redraw(new Redrawn(
                        from.name(),
                        to.name(),
                        sources.size(),
                        targets.size(),
                        drawing.get().rule,
                        drawing.get().figure));
            } else if (rule instanceof Rules.Listed || rule instanceof Rules.ByChannel) {
                known.add(new Known(from, whole, to));
            }
        }
        known.stream()
                .filter(each -> joins.getOrDefault(List.of(each.from, each.to), 0) > 1)
                .forEach(each -> blueprint.stack(each.from, each.synapses, each.to));
    }

    private record Known(Population from, Projection synapses, Population to) {}

    private record Drawing(Redrawn.Rule rule, double figure) {}

    private static Optional<Drawing> drawing(Value setting, Projection rule) {
        if (setting.isScalar() && setting.text().matches("\\p{L}+")) {
            return setting.flag() ? Optional.of(drawing(rule)) : Optional.empty();
        }
        return Optional.of(new Drawing(Redrawn.Rule.PROBABILITY, setting.share()));
    }

    private static Drawing drawing(Projection rule) {
        if (rule instanceof Rules.FixedProbability fixed) {
            return new Drawing(Redrawn.Rule.PROBABILITY, fixed.probability());
        }
        if (rule instanceof Rules.FixedFanIn fixed) {
            return new Drawing(Redrawn.Rule.FAN_IN, fixed.fanIn());
        }
        if (rule instanceof Rules.FixedFanOut fixed) {
            return new Drawing(Redrawn.Rule.FAN_OUT, fixed.fanOut());
        }
        if (rule instanceof Rules.Listed file) {
            return new Drawing(Redrawn.Rule.LONGEST_ROW, file.longestRow());
        }
        return rule instanceof Rules.AllToAll
                ? new Drawing(Redrawn.Rule.PROBABILITY, 1)
                : new Drawing(Redrawn.Rule.LONGEST_ROW, 1);
    }

    private static Population part(Population whole, Optional<Value> range) {
        if (range.isEmpty()) {
            return whole;
        }
        if (!range.get().isList() || range.get().list().size() != 2) {
            throw range.get().expected("the first and the last neuron, such as [0, 99]");
        }
        int first = range.get().list().get(0).count(0, whole.size() - 1);
        int last = range.get().list().get(1).count(first, whole.size() - 1);
        int size = last - first + 1;
        return new Population(
                whole.name() + "[" + first + ".." + last + "]",
                whole.first() + first,
                size,
                List.of(size),
                whole.rateOrigin());
    }

    private void add(String name, Value size) {
        blueprint.add(name, List.of(size.count(1, NetworkBuilder.MAX_NEURONS)), size);
    }

    private Projection rule(Value item, Population from, Population to, Rng rng) {
        String key = item.oneOf(RULES);
        Value setting = item.get(key);
        if (key.equals("file")) {
            item.find("columns").ifPresent(columns -> columns.only("source", "target"));
            return new Rules.Listed(
                    from,
                    to,
                    ConnectivityFiles.readProjection(
                            setting.path(descriptor), EdgeColumns.of(item), from, to, context));
        }
        if (key.equals("probability")) {
            return new Rules.FixedProbability(from, to, setting.share(), rng);
        }
        if (key.equals("fanIn")) {
            return new Rules.FixedFanIn(from, to, setting.count(0, from.size()), rng);
        }
        if (key.equals("fanOut")) {
            return new Rules.FixedFanOut(from, to, setting.count(0, to.size()), rng);
        }
        if (setting.choice("rule", List.of(ALL_TO_ALL, ONE_TO_ONE)).equals(ALL_TO_ALL)) {
            return new Rules.AllToAll(from, to);
        }
        if (from.size() != to.size()) {
            throw setting.fault(
                    "one-to-one needs equal sizes, but '" + from.name() + "' has " + Words.count(from.size(), "neuron")
                            + " and '" + to.name() + "' " + Words.count(to.size()) + ". Change a size, or the rule.");
        }
        return new Rules.ByChannel(from, to);
    }
}
