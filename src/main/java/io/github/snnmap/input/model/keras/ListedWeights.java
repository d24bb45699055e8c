package io.github.snnmap.input.model.keras;

import io.github.snnmap.input.model.graph.StoredWeights;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.text.Words;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the kernels in an .h5 file, where each layer of the outermost model has a group that lists its weights. */
final class ListedWeights {
    private static final Pattern KERNEL = Pattern.compile("(?s).*kernel(_\\d+)?(:\\d+)?");
    private static final Pattern SECOND_KERNEL = Pattern.compile("(?s).*(pointwise|recurrent)_kernel[^/]*");

    private final Hdf5 hdf;
    private final Group group;
    private final KerasWeights weights;
    private final List<String> names;
    private final Map<String, List<String>> byOwner;

    private ListedWeights(Hdf5 hdf, Group group, KerasWeights weights) {
        this.hdf = hdf;
        this.group = group;
        this.weights = weights;
        names = weightNames(group);
        byOwner = names.stream().collect(Collectors.groupingBy(ListedWeights::ownerOf));
    }

    static KerasWeights find(Hdf5 hdf, KerasLayer root) {
        KerasWeights weights = new KerasWeights(hdf);
        for (KerasLayer layer : root.layers()) {
            KerasWeights.groupAt(hdf.root(), "model_weights/" + layer.ownName())
                    .ifPresent(group -> new ListedWeights(hdf, group, weights).add(layer));
        }
        return weights;
    }

    private void add(KerasLayer layer) {
        List<String> kernels = names.stream().filter(KERNEL.asMatchPredicate()).toList();
        if (names.isEmpty()) {
            return;
        }
        if (layer.unwrapped().isModel()) {
            shareOut(layer, kernels);
        } else if (layer.kernelCount() == 0) {
            weights.putUnknown(layer, names.stream().map(this::datasetAt));
        } else if (kernels.isEmpty()) {
            // Early versions gave the weights other names, and listed the kernels first.
            put(layer, names.stream().limit(layer.kernelCount()).toList());
        } else if (kernels.size() == layer.kernelCount()) {
            put(layer, kernels);
        } else {
            throw KerasWeights.unmatched(layer, "the file lists " + Words.count(kernels.size(), "kernel") + " for it");
        }
    }

    /**
     * A nested model lists the kernels of all its layers together, those that are trainable first. Their paths name the
     * layers, unless TensorFlow had to make them unique; then the order decides.
     */
    private void shareOut(KerasLayer nested, List<String> paths) {
        List<KerasLayer> layers = nested.leaves()
                .filter(layer -> layer.kernelCount() > 0)
                .sorted(Comparator.comparing(
                        layer -> !layer.setting("trainable").asBoolean(true)))
                .toList();
        Map<String, List<String>> byName = paths.stream().collect(Collectors.groupingBy(ListedWeights::layerNameOf));
        Function<KerasLayer, List<String>> named = layer ->
                byName.getOrDefault(layer.ownName().substring(layer.ownName().lastIndexOf('/') + 1), List.of());
        boolean allNamed = layers.stream().allMatch(layer -> named.apply(layer).size() == layer.kernelCount())
                && layers.stream().map(named).distinct().count() == layers.size();
        if (!allNamed && layers.stream().mapToInt(KerasLayer::kernelCount).sum() != paths.size()) {
            throw KerasWeights.unmatched(
                    nested,
                    "the file lists " + Words.count(paths.size(), "kernel") + " for its "
                            + Words.count(layers.size(), "layer") + " with weights, and not under their names");
        }
        int next = 0;
        for (KerasLayer layer : layers) {
            put(layer, allNamed ? named.apply(layer) : paths.subList(next, next + layer.kernelCount()));
            next += layer.kernelCount();
        }
    }

    private void put(KerasLayer layer, List<String> paths) {
        List<String> beside = byOwner.getOrDefault(ownerOf(paths.get(0)), List.of());
        // A trained low-rank adapter adds to every weight, so that the kernel's zeros say nothing.
        if (beside.stream()
                .anyMatch(name -> name.contains("lora_kernel_b")
                        && !StoredWeights.nonZeros(hdf, datasetAt(name)).isEmpty())) {
            return;
        }
        List<String> masks = (layer.name().contains(".") ? beside : names)
                .stream()
                        .filter(name -> layer.isWrapper() && name.matches("(?s)(.*/)?mask(_\\d+)?(:\\d+)?"))
                        .toList();
        List<String> ordered = paths.stream()
                .sorted(Comparator.comparing(SECOND_KERNEL.asMatchPredicate()::test))
                .toList();
        weights.put(
                layer,
                ordered.stream()
                        .map(this::datasetAt)
                        .map(kernel -> new KerasWeights.Kernel(kernel, maskOf(kernel, ordered, masks)))
                        .toList());
    }

    /** Masks come in the order of their kernels; where only some kernels have one, the shape tells. */
    private Optional<Dataset> maskOf(Dataset kernel, List<String> kernels, List<String> masks) {
        int place = masks.size() == kernels.size()
                ? kernels.stream().map(this::datasetAt).toList().indexOf(kernel)
                : 0;
        return masks.stream()
                .skip(Math.max(0, place))
                .map(this::datasetAt)
                .filter(mask -> Arrays.equals(mask.getDimensions(), kernel.getDimensions()))
                .findFirst();
    }

    private static String ownerOf(String path) {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    private static String layerNameOf(String path) {
        String owner = ownerOf(path).replaceFirst("/simple_rnn_cell(_\\d+)?$", "");
        return owner.substring(owner.lastIndexOf('/') + 1);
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

    private Dataset datasetAt(String path) {
        Group parent = KerasWeights.groupAt(group, ownerOf(path))
                .orElseThrow(() ->
                        hdf.fault(group, "the weights " + Faults.quote(path) + " are missing. Save the model again."));
        return hdf.dataset(parent, path.substring(path.lastIndexOf('/') + 1));
    }
}
