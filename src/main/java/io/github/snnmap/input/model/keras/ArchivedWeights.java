package io.github.snnmap.input.model.keras;

import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.text.Words;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the kernels in a .keras archive, where a layer's group is named for its class and its place among that class. */
final class ArchivedWeights {
    /** Keras 2.12 and 2.13 used the second name. */
    private static final List<String> LAYER_GROUPS = List.of("layers", "_layer_checkpoint_dependencies");

    private final Hdf5 hdf;
    private final KerasWeights weights;

    private ArchivedWeights(Hdf5 hdf) {
        this.hdf = hdf;
        weights = new KerasWeights(hdf);
    }

    static KerasWeights find(Hdf5 hdf, KerasLayer root) {
        ArchivedWeights finder = new ArchivedWeights(hdf);
        finder.addModel(root, "");
        return finder.weights;
    }

    private void addModel(KerasLayer model, String path) {
        model.layers().stream()
                .collect(Collectors.groupingBy(
                        layer -> snakeCase(layer.className()), LinkedHashMap::new, Collectors.toList()))
                .forEach((stem, layers) ->
                        LAYER_GROUPS.forEach(container -> addClass(layers, path + container + "/" + stem)));
    }

    /**
     * Most versions count the layers of a class 0, 1, 2. Keras 2.13 counts each layer with weights twice, and so leaves
     * out every second number.
     */
    private void addClass(List<KerasLayer> layers, String stem) {
        IntFunction<String> pathOf = number -> stem + (number == 0 ? "" : "_" + number);
        int[] numbers = IntStream.range(0, 2 * layers.size())
                .filter(number -> groupAt(pathOf.apply(number)).isPresent())
                .toArray();
        if (numbers.length == 0) {
            return;
        }
        boolean complete = numbers.length == layers.size();
        boolean counted = numbers[numbers.length - 1] < layers.size() && !stem.contains(LAYER_GROUPS.get(1));
        for (int place = 0; place < layers.size(); place++) {
            KerasLayer layer = layers.get(place);
            String path = pathOf.apply(complete ? numbers[place] : place);
            if (complete || (counted && groupAt(path).isPresent())) {
                addLayer(layer, path, Optional.empty());
            } else if (layer.leaves().anyMatch(leaf -> leaf.kernelCount() > 0)) {
                throw KerasWeights.unmatched(
                        layer,
                        "the archive has weights for " + numbers.length + " of the "
                                + Words.count(layers.size(), "layer") + " of its class");
            }
        }
    }

    /** {@code masks} are the variables of a pruning wrapper around the layer. */
    private void addLayer(KerasLayer layer, String path, Optional<Group> masks) {
        if (layer.isWrapper()) {
            addLayer(
                    layer.wrapped(),
                    path + "/layer",
                    layer.type().equals(KerasLayer.PRUNING) ? variablesAt(path) : masks);
        } else if (layer.isModel()) {
            addModel(layer, path + "/");
        } else if (layer.kernelCount() == 0) {
            variablesAt(path).ifPresent(variables -> weights.putUnknown(layer, numbered(variables)));
        } else {
            variablesAt(layer.type().equals("SimpleRNN") ? path + "/cell" : path)
                    .ifPresent(variables -> weights.put(
                            layer,
                            IntStream.range(0, layer.kernelCount())
                                    .mapToObj(number ->
                                            kernel(hdf.dataset(variables, Integer.toString(number)), number, masks))
                                    .toList()));
        }
    }

    private static KerasWeights.Kernel kernel(Dataset values, int number, Optional<Group> masks) {
        return new KerasWeights.Kernel(
                values,
                masks.stream()
                        .flatMap(ArchivedWeights::numbered)
                        .filter(mask -> mask.getDimensions().length > 1)
                        .skip(number)
                        .findFirst()
                        .filter(mask -> Arrays.equals(mask.getDimensions(), values.getDimensions())));
    }

    private static Stream<Dataset> numbered(Group variables) {
        return Stream.iterate(0, number -> number + 1)
                .map(number -> Hdf5.findDataset(variables, number.toString()))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow);
    }

    private Optional<Group> variablesAt(String path) {
        return groupAt(path).flatMap(group -> Hdf5.findGroup(group, "vars"));
    }

    /** On Windows, some versions joined the names with backslashes, which makes one name of them all. */
    private Optional<Group> groupAt(String path) {
        return KerasWeights.groupAt(hdf.root(), path)
                .or(() -> KerasWeights.groupAt(hdf.root(), path.replace('/', '\\')));
    }

    private static String snakeCase(String className) {
        return className
                .replaceAll("(?<=.)(?=[A-Z][a-z])|(?<=[a-z])(?=[A-Z])", "_")
                .toLowerCase(Locale.ROOT);
    }
}
