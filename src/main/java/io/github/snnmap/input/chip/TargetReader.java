package io.github.snnmap.input.chip;

import io.github.snnmap.aim.Aim;
import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.CoreRules;
import io.github.snnmap.hardware.HopCosts;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.syntax.document.Documents;
import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Turns a target document, laid over those that it extends, into a target. */
final class TargetReader {
    /** Far beyond any chip, and low enough that no metric overflows. */
    private static final double HIGHEST_COST = 1e12;

    /** The document first, then its base, then that one's base. */
    private final List<Value> chain;

    private final Value merged;

    private TargetReader(List<Value> chain) {
        this.chain = chain;
        merged = chain.stream().reduce(Value::over).orElseThrow();
    }

    static Value checkKeys(Value root) {
        Documents.versioned(
                root,
                "name",
                "extends",
                "mesh",
                "chips",
                "core",
                "cost",
                "deadCores",
                "routing",
                "work",
                "inputs",
                "objective",
                "budget");
        root.find("work").ifPresent(WorkReader::checkKeys);
        root.find("mesh").ifPresent(mesh -> mesh.only("width", "height", "coresPerRouter"));
        root.find("chips").ifPresent(chips -> chips.only("count", "width", "height", "linkEnergy", "linkLatency"));
        root.find("chips").flatMap(chips -> chips.find("count")).ifPresent(count -> {
            if (!count.is("auto")) {
                throw count.expected("'auto'; for a fixed number of chips, give 'width' and 'height' instead");
            }
            if (givesGrid(root.get("chips"))) {
                throw count.fault("'count: auto' chooses the grid itself. Remove either it, or 'width' and 'height'.");
            }
        });
        root.find("cost").ifPresent(cost -> cost.only("routerEnergy", "linkEnergy", "routerLatency", "linkLatency"));
        root.find("core").ifPresent(LimitsReader::checkKeys);
        return root;
    }

    static Target read(String name, List<Value> chain, Consumer<String> warnings) {
        TargetReader reader = new TargetReader(chain);
        // The document that speaks of the grid last decides whether it is fixed.
        boolean autoChips = reader.stated("chips")
                .filter(chips -> givesGrid(chips) || chips.find("count").isPresent())
                .findFirst()
                .filter(chips -> !givesGrid(chips))
                .isPresent();
        Mesh mesh = MeshReader.read(reader.merged, autoChips);
        boolean linksChips = autoChips || mesh.chips().area() > 1;
        List<String> unstated = Stream.of("linkEnergy", "linkLatency")
                .filter(key ->
                        linksChips && reader.merged.get("chips").find(key).isEmpty())
                .toList();
        if (!unstated.isEmpty()) {
            warnings.accept(
                    "Target '" + name + "' gives its chips no " + String.join(" and no ", unstated)
                            + ", so a link between two chips is assumed to cost what one within the mesh does. Real ones cost more: state it under 'chips'.");
        }
        CoreRules rules = RulesReader.read(reader.merged);
        Routing routing = RulesReader.routing(reader.merged, rules);
        return new Target(
                name,
                mesh,
                LimitsReader.read(
                        reader.merged.get("core"), reader.stated("core").toList(), rules),
                reader.costs("Energy", linksChips),
                reader.costs("Latency", linksChips),
                routing,
                reader.merged
                        .find("work")
                        .filter(work -> !work.isNull())
                        .map(work -> WorkReader.read(work, routing))
                        .orElse(null),
                autoChips,
                rules,
                reader.aim());
    }

    private Aim aim() {
        Optional<Value> objective = merged.find("objective").filter(value -> !value.isNull());
        return new Aim(
                objective
                        .map(value -> value.choice("objective", Metric.objectives()))
                        .orElse(Aim.DEFAULT.objective()),
                merged.find("budget").map(TargetReader::budget).orElse(Budget.NONE));
    }

    /** A map, in which null drops a bound of the target that is extended; or a text as the parameter takes it. */
    private static Budget budget(Value budget) {
        if (budget.isScalar()) {
            String text = budget.text();
            return at(budget, () -> Budget.parse(text));
        }
        budget.only(Budget.METRICS.stream().map(Metric::toString).toList());
        Map<Metric, Double> limits = new EnumMap<>(Metric.class);
        for (Metric metric : Budget.METRICS) {
            budget.find(metric.toString()).filter(limit -> !limit.isNull()).ifPresent(limit -> {
                String text = metric.isCount() ? String.valueOf(limit.count(1, Integer.MAX_VALUE)) : limit.text();
                limits.put(metric, at(limit, () -> Budget.parseLimit(metric, text)));
            });
        }
        return new Budget(limits);
    }

    /** Gives a fault the line of the value that it is about. */
    private static <T> T at(Value value, Supplier<T> parser) {
        try {
            return parser.get();
        } catch (UserException fault) {
            throw value.fault(String.valueOf(fault.getMessage()));
        }
    }

    private static boolean givesGrid(Value chips) {
        return chips.find("width").isPresent() || chips.find("height").isPresent();
    }

    private HopCosts costs(String kind, boolean linksChips) {
        double router = cost(merged.get("cost").get("router" + kind));
        double linkX = link("link" + kind, "x");
        double linkY = link("link" + kind, "y");
        Optional<Value> stated =
                merged.find("chips").filter(chips -> linksChips).flatMap(chips -> chips.find("link" + kind));
        return new HopCosts(
                router,
                linkX,
                linkY,
                stated.map(link -> along(link, "x")).orElse(linkX),
                stated.map(link -> along(link, "y")).orElse(linksChips ? linkY : linkX));
    }

    private static double along(Value link, String axis) {
        return cost(link.isMap() ? link.only("x", "y").get(axis) : link);
    }

    /** One figure stands for both axes, so a document can override one axis of its base's figure. */
    private double link(String key, String axis) {
        return cost(stated("cost")
                .flatMap(cost -> cost.find(key).stream())
                .flatMap(link -> link.isMap() ? link.only("x", "y").find(axis).stream() : Stream.of(link))
                .findFirst()
                .orElseGet(() -> merged.get("cost").get(key).get(axis)));
    }

    private Stream<Value> stated(String key) {
        return chain.stream().flatMap(root -> root.find(key).stream());
    }

    static double cost(Value value) {
        if (value.amount() > HIGHEST_COST) {
            throw value.expected("a cost in pJ or ns, of at most " + Words.count((long) HIGHEST_COST));
        }
        return value.amount();
    }
}
