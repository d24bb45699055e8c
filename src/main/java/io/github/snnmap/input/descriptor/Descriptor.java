package io.github.snnmap.input.descriptor;

import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.input.connectivity.edges.ConnectivityFiles;
import io.github.snnmap.input.connectivity.edges.EdgeColumns;
import io.github.snnmap.input.model.graph.ModelOptions;
import io.github.snnmap.input.recording.sheet.NeuronFinder;
import io.github.snnmap.input.recording.sheet.RateSheet;
import io.github.snnmap.input.syntax.document.Documents;
import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Population;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** A descriptor whose keys have been checked. Nothing is expanded, and no other file opened, before {@link #load}. */
public final class Descriptor {
    private static final List<String> KINDS = List.of("model", "layers", "reservoir", "populations");
    private static final Map<String, String> COMPANIONS = new TreeMap<>(Map.of(
            "columns",
            "model",
            "layout",
            "model",
            "sources",
            "model",
            "sheet",
            "model",
            "array",
            "model",
            "ids",
            "model",
            "timeAxis",
            "model",
            "neurons",
            "model",
            "input",
            "layers",
            "projections",
            "populations"));
    private static final long DEFAULT_SEED = 1;

    private final Path file;
    private final Value root;
    private final String kind;

    /** Opens the file that {@code model} names. */
    @FunctionalInterface
    public interface ModelReader {
        RateSheet read(Path model, EdgeColumns columns, ModelOptions options);
    }

    public Descriptor(Path file, ReadContext context) {
        this.file = file;
        root = Documents.versioned(
                Documents.read(file, context),
                "name",
                "model",
                "columns",
                "layout",
                "sources",
                "sheet",
                "array",
                "ids",
                "timeAxis",
                "neurons",
                "input",
                "layers",
                "reservoir",
                "populations",
                "projections",
                "rates",
                "pins",
                "seed");
        kind = root.oneOf(KINDS);
        COMPANIONS.forEach((key, owner) -> {
            if (root.find(key).isPresent() && !kind.equals(owner)) {
                throw root.get(key)
                        .fault("'" + key + "' goes with '" + owner + "', and this descriptor has '" + kind
                                + "'. Remove it.");
            }
        });
    }

    public Optional<String> name() {
        return root.find("name").map(Value::text);
    }

    public Optional<Path> model() {
        return root.find("model").map(model -> model.path(file));
    }

    public Network load(String name, ModelReader models, ReadContext context) {
        long seed = root.seed(DEFAULT_SEED);
        RateSheet sheet = model().map(model -> models.read(model, optionsFor(model), ModelOptions.of(root)))
                .orElseGet(() -> new RateSheet(expand(name, seed, context)));
        root.find("rates").ifPresent(new RatesSection(file, sheet, seed, context)::read);
        Population first = sheet.network().populations().get(0);
        if (kind.equals("reservoir") && !sheet.covers(first)) {
            sheet.declare(first, LogNormal.ofPaper(root.get(kind).seed(seed)).ratesOf(first));
        }
        return sheet.apply(file, context).withPins(pins(sheet.network()));
    }

    private EdgeColumns optionsFor(Path model) {
        // 'columns' has always been allowed beside any model.
        EdgeColumns.MODEL_KEYS.stream()
                .filter(key -> !key.equals("columns") && root.find(key).isPresent() && !ConnectivityFiles.isOne(model))
                .findFirst()
                .ifPresent(key -> {
                    throw root.get(key)
                            .fault("'" + key + "' is for tables and matrices, and the model is neither. Remove it.");
                });
        return EdgeColumns.of(root);
    }

    private Network expand(String name, long seed, ReadContext context) {
        Blueprint blueprint = new Blueprint(name);
        switch (kind) {
            case "layers" -> Layers.read(root, blueprint);
            case "reservoir" -> Reservoir.read(root.get(kind), seed, blueprint);
            default -> new Populations(file, blueprint, context).read(root, seed);
        }
        return blueprint.expand(root.get(kind), context.progress());
    }

    private List<Pin> pins(Network network) {
        NeuronFinder finder = new NeuronFinder(network);
        List<Pin> pins = new ArrayList<>();
        root.find("pins").map(Value::entries).orElse(Map.of()).forEach((name, place) -> {
            place.only("x", "y", "width", "height");
            pins.add(new Pin(
                    finder.population(name, place).name(),
                    place.get("x").count(0, Mesh.MAX_SIDE),
                    place.get("y").count(0, Mesh.MAX_SIDE),
                    extent(place, "width"),
                    extent(place, "height")));
        });
        return pins;
    }

    private static int extent(Value place, String key) {
        return place.find(key).map(value -> value.count(1, Mesh.MAX_SIDE)).orElse(1);
    }
}
