package io.github.snnmap.input.model.keras;

import io.github.snnmap.input.model.graph.StoredWeights;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.layers.geometry.Shapes;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the kernels of a model's layers in an HDF5 file. A separable convolution has two, and others one. */
final class KerasWeights {
    static final KerasWeights NONE = new KerasWeights(null);

    /** Keras 2.12 and 2.13 used the second name. */
    private static final List<String> LAYER_GROUPS = List.of("layers", "_layer_checkpoint_dependencies");

    private final @Nullable Hdf5 file;
    /** By the full name of the layer. */
    private final Map<String, List<Dataset>> kernels = new HashMap<>();

    private KerasWeights(@Nullable Hdf5 file) {
        this.file = file;
    }

    /** In an .h5 file, each layer of the outermost model has a group of its name, which lists its weights in order. */
    static KerasWeights ofHdf5(Hdf5 file, KerasLayer root) {
        KerasWeights weights = new KerasWeights(file);
        for (KerasLayer layer : root.layers()) {
            groupAt(file.root(), "model_weights/" + layer.ownName())
                    .ifPresent(group -> weights.addListed(file, layer, group));
        }
        return weights;
    }

    /** In a .keras archive, a layer's group is named for its class and its place among the layers of that class. */
    static KerasWeights ofArchive(Hdf5 file, KerasLayer root) {
        KerasWeights weights = new KerasWeights(file);
        weights.addByClass(file, root, "");
        return weights;
    }

    /** Which values of a layer's kernel are not zero; empty if the file does not have it. */
    Optional<BitSet> nonZeros(KerasLayer layer, int number, List<Integer> shape) {
        List<Dataset> own = kernels.getOrDefault(layer.name(), List.of());
        if (file == null || number >= own.size()) {
            return Optional.empty();
        }
        List<Integer> stored =
                IntStream.of(own.get(number).getDimensions()).boxed().toList();
        layer.require(
                stored.equals(shape),
                "its weights have shape " + Shapes.text(stored) + ", but its input and settings need "
                        + Shapes.text(shape));
        return Optional.of(StoredWeights.nonZeros(file, own.get(number)));
    }

    private static int kernelCount(KerasLayer layer) {
        return layer.type().startsWith("SeparableConv")
                ? 2
                : layer.type().matches("Dense|(Depthwise)?Conv.D.*") ? 1 : 0;
    }

    private void addListed(Hdf5 hdf, KerasLayer layer, Group group) {
        List<String> names = weightNames(group);
        Map<String, List<String>> own = layer.isModel()
                ? shareOut(
                        layer,
                        names.stream()
                                .filter(name -> name.matches("(?s).*kernel(_\\d+)?(:\\d+)?"))
                                .toList())
                : Map.of(layer.name(), names.stream().limit(kernelCount(layer)).toList());
        own.forEach((inner, paths) -> kernels.put(
                inner, paths.stream().map(path -> datasetAt(hdf, group, path)).toList()));
    }

    /**
     * A nested model lists the kernels of all its layers together, those that are trainable first. Their paths name the
     * layers, unless TensorFlow had to make them unique; then the order decides.
     */
    private static Map<String, List<String>> shareOut(KerasLayer nested, List<String> paths) {
        List<KerasLayer> layers = leavesOf(nested)
                .filter(layer -> kernelCount(layer) > 0)
                .sorted(Comparator.comparing(
                        layer -> !layer.setting("trainable").asBoolean(true)))
                .toList();
        Map<String, List<String>> byOwner =
                paths.stream().collect(Collectors.groupingBy(path -> path.replaceFirst("/[^/]*$", "")));
        Map<String, List<String>> shares = new HashMap<>();
        for (KerasLayer layer : layers) {
            shares.put(
                    layer.name(),
                    byOwner.entrySet().stream()
                            .filter(owner -> ("/" + owner.getKey()).endsWith("/" + layer.ownName()))
                            .flatMap(owner -> owner.getValue().stream())
                            .toList());
        }
        boolean named = layers.stream()
                .allMatch(layer -> shares.getOrDefault(layer.name(), List.of()).size() == kernelCount(layer));
        if (named) {
            return shares;
        }
        if (layers.stream().mapToInt(KerasWeights::kernelCount).sum() != paths.size()) {
            return Map.of();
        }
        int next = 0;
        for (KerasLayer layer : layers) {
            shares.put(layer.name(), paths.subList(next, next + kernelCount(layer)));
            next += kernelCount(layer);
        }
        return shares;
    }

    private static Stream<KerasLayer> leavesOf(KerasLayer layer) {
        return layer.isModel() ? layer.layers().stream().flatMap(KerasWeights::leavesOf) : Stream.of(layer);
    }

    /** A long list is cut into attributes that are numbered from 0. */
    private static List<String> weightNames(Group group) {
        Map<String, Attribute> attributes = group.getAttributes();
        return Stream.concat(
                        Stream.of("weight_names"),
                        IntStream.range(0, attributes.size()).mapToObj(part -> "weight_names" + part))
                .map(attributes::get)
                .filter(attribute -> attribute != null && !attribute.isEmpty() && attribute.getSize() > 0)
                .flatMap(attribute -> attribute.getData() instanceof String[] names ? Stream.of(names) : Stream.empty())
                .toList();
    }

    private void addByClass(Hdf5 hdf, KerasLayer parent, String parentPath) {
        Map<String, Integer> uses = new HashMap<>();
        for (KerasLayer layer : parent.layers()) {
            String stem = snakeCase(layer.type());
            int earlier = uses.merge(stem, 1, Integer::sum) - 1;
            for (String container : LAYER_GROUPS) {
                String path = parentPath + container + "/" + stem + (earlier == 0 ? "" : "_" + earlier);
                // On Windows, some versions joined the names with backslashes, which makes one name of them all.
                Optional<Group> group =
                        groupAt(hdf.root(), path).or(() -> groupAt(hdf.root(), path.replace('/', '\\')));
                if (group.isPresent() && layer.isModel()) {
                    addByClass(hdf, layer, path + "/");
                }
                group.flatMap(found -> Hdf5.findGroup(found, "vars"))
                        .ifPresent(variables -> kernels.put(
                                layer.name(),
                                IntStream.range(0, kernelCount(layer))
                                        .mapToObj(number -> hdf.dataset(variables, Integer.toString(number)))
                                        .toList()));
            }
        }
    }

    private static String snakeCase(String className) {
        return className
                .replaceAll("(?<=.)(?=[A-Z][a-z])|(?<=[a-z])(?=[A-Z])", "_")
                .toLowerCase(Locale.ROOT);
    }

    private static Optional<Group> groupAt(Group start, String path) {
        Optional<Group> group = Optional.of(start);
        for (String name : path.split("/", -1)) {
            group = name.isEmpty() ? group : group.flatMap(parent -> Hdf5.findGroup(parent, name));
        }
        return group;
    }

    private static Dataset datasetAt(Hdf5 hdf, Group start, String path) {
        int slash = path.lastIndexOf('/');
        Group parent = groupAt(start, path.substring(0, slash + 1))
                .orElseThrow(() ->
                        hdf.fault(start, "the weights " + Faults.quote(path) + " are missing. Save the model again."));
        return hdf.dataset(parent, path.substring(slash + 1));
    }
}
