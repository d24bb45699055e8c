package io.github.snnmap.input.connectivity.sonata;

import io.github.snnmap.input.recording.sheet.NeuronFinder;
import io.github.snnmap.input.syntax.document.Documents;
import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.UserException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the nodes of a node set: by population, by id, by attribute, or as a union of other sets. */
final class NodeSets {
    private static final int MAX_LOOK_UPS = 1000;
    private static final int MAX_DEPTH = 32;

    private final List<ConfigFile> configs;
    private final List<NodePopulation> populations;
    private final NeuronFinder finder;
    private final ReadContext context;
    private int lookUps;

    /** {@code configs} are those that may define sets; an earlier one overrides a later one. */
    NodeSets(List<ConfigFile> configs, List<NodePopulation> populations, NeuronFinder finder, ReadContext context) {
        this.configs = configs;
        this.populations = populations;
        this.finder = finder;
        this.context = context;
    }

    /** For each population that has any, the places of the set's nodes. Empty for a name that nothing defines. */
    Optional<Map<Population, BitSet>> select(Value set) {
        lookUps = 0;
        return select(set, 0);
    }

    private Optional<Map<Population, BitSet>> select(Value set, int depth) {
        if (++lookUps > MAX_LOOK_UPS || depth > MAX_DEPTH) {
            throw set.fault("this node set never resolves. Do the sets name each other in a circle?");
        }
        if (set.isMap()) {
            return Optional.of(each(nodes -> filter(nodes, set)));
        }
        if (set.isList()) {
            return set.list().stream().allMatch(item -> item.isScalar() && Spelling.id(item.text()) >= 0)
                    ? Optional.of(each(nodes -> byId(nodes, set)))
                    : union(set.list(), depth);
        }
        String name = set.text();
        Optional<Value> definition = definitionOf(name);
        if (definition.isPresent()) {
            return select(definition.get(), depth + 1);
        }
        return name.equals("all") || finder.population(name).isPresent()
                ? Optional.of(each(nodes ->
                        name.equals("all") || nodes.population().name().equals(name) ? nodes.all() : new BitSet()))
                : Optional.empty();
    }

    private Optional<Map<Population, BitSet>> union(List<Value> sets, int depth) {
        Map<Population, BitSet> union = new LinkedHashMap<>();
        for (Value set : sets) {
            Optional<Map<Population, BitSet>> part = select(set, depth + 1);
            if (part.isEmpty()) {
                return part;
            }
            part.get()
                    .forEach((population, nodes) -> union.computeIfAbsent(population, key -> new BitSet())
                            .or(nodes));
        }
        return Optional.of(union);
    }

    private Map<Population, BitSet> each(Function<NodePopulation, BitSet> selection) {
        Map<Population, BitSet> chosen = new LinkedHashMap<>();
        populations.forEach(nodes -> chosen.put(nodes.population(), selection.apply(nodes)));
        chosen.values().removeIf(BitSet::isEmpty);
        return chosen;
    }

    /** A node must meet every key, by one of the key's values. */
    private BitSet filter(NodePopulation nodes, Value set) {
        Optional<Value> names = set.find("population").or(() -> set.find("populations"));
        if (names.isPresent()
                && names.get().oneOrMore().stream()
                        .noneMatch(name -> name.text().equals(nodes.population().name()))) {
            return new BitSet();
        }
        BitSet chosen = nodes.all();
        set.entries().forEach((key, values) -> {
            if (key.matches("node_ids?")) {
                chosen.and(byId(nodes, values));
            } else if (!key.matches("populations?")) {
                Optional<BitSet> matching = nodes.select(key, conditionOf(values), context);
                if (matching.isPresent() || names.isEmpty()) {
                    chosen.and(matching.orElseGet(BitSet::new));
                } else {
                    context.warn(nodes.config().path() + ": a node set asks for " + Faults.quote(key)
                            + ", which the nodes of '" + nodes.population().name()
                            + "' lack, so that was passed over. Check the node types file.");
                }
            }
        });
        return chosen;
    }

    private BitSet byId(NodePopulation nodes, Value ids) {
        BitSet chosen = new BitSet();
        ids.oneOrMore().stream()
                .mapToInt(id -> finder.index(nodes.population(), Spelling.id(id.text())))
                .filter(index -> index != NeuronFinder.UNKNOWN)
                .forEach(chosen::set);
        return chosen;
    }

    private static AttributeFilter.Condition conditionOf(Value values) {
        if (values.isMap()) {
            return comparison(values);
        }
        Set<String> texts = values.oneOrMore().stream().map(Value::text).collect(Collectors.toSet());
        double[] numbers = texts.stream()
                .mapToDouble(Spelling::number)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        // h5py's booleans read as TRUE and FALSE, and a float32 equals the number that it was rounded from.
        return new AttributeFilter.Condition(
                number -> Arrays.binarySearch(numbers, number) >= 0 || equalsAsFloat(numbers, number),
                text -> texts.contains(text)
                        || (text.matches("(?i)true|false") && texts.contains(text.toLowerCase(Locale.ROOT))));
    }

    private static boolean equalsAsFloat(double[] numbers, double number) {
        for (double wanted : numbers) {
            if ((double) (float) wanted == number && wanted != Math.rint(wanted)) {
                return true;
            }
        }
        return false;
    }

    /** libsonata's operators, as in {"x": {"$gt": 5}}. */
    private static AttributeFilter.Condition comparison(Value operators) {
        String operator = operators.oneOf(List.of("$regex", "$gt", "$gte", "$lt", "$lte"));
        Value operand = operators.get(operator);
        if (operator.equals("$regex")) {
            try {
                return new AttributeFilter.Condition(
                        number -> false, Pattern.compile(operand.text()).asPredicate());
            } catch (PatternSyntaxException e) {
                throw operand.expected("a regular expression");
            }
        }
        double bound = Spelling.number(operand.text());
        if (Double.isNaN(bound)) {
            throw operand.expected("a number");
        }
        DoublePredicate test = switch (operator) {
            case "$gt" -> number -> number > bound;
            case "$gte" -> number -> number >= bound;
            case "$lt" -> number -> number < bound;
            default -> number -> number <= bound;
        };
        return new AttributeFilter.Condition(test, text -> false);
    }

    /** A set is often its population's name in capitals, so the exact spelling comes first. */
    private Optional<Value> definitionOf(String name) {
        return configs.stream()
                .flatMap(config -> Stream.concat(
                        ConfigFile.given(config.root(), "node_sets").stream(), fileOfSets(config, name).stream()))
                .flatMap(sets -> Optional.ofNullable(sets.entries().get(name))
                        .or(() -> sets.find(name)
                                .filter(loosely -> !name.equals("all")
                                        && finder.population(name).isEmpty()))
                        .stream())
                .findFirst();
    }

    /** A population's name is a set by itself, so it does not need the file to be there. */
    private Optional<Value> fileOfSets(ConfigFile config, String name) {
        try {
            return ConfigFile.given(config.root(), "node_sets_file")
                    .map(file -> Documents.read(config.resolve(file), context));
        } catch (UserException e) {
            if (finder.population(name).isPresent()
                    || ConfigFile.given(config.root(), "node_sets")
                            .flatMap(sets -> sets.find(name))
                            .isPresent()) {
                return Optional.empty();
            }
            throw e;
        }
    }
}
