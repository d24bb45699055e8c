package io.github.snnmap.input.model.keras;

import io.github.snnmap.input.model.graph.Doubts;
import io.github.snnmap.input.model.graph.StoredWeights;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.text.UserException;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The kernels of a model's layers in an HDF5 file, as {@link ListedWeights} or {@link ArchivedWeights} has found them. */
final class KerasWeights {
    private final @Nullable Hdf5 file;
    /** By the full name of the layer. */
    private final Map<String, List<Kernel>> kernels = new HashMap<>();

    private final Set<String> unknownWithMatrix = new HashSet<>();
    /** A shared layer asks once for each call. */
    private final Map<Kernel, BitSet> known = new HashMap<>();

    /** {@code mask} is that of a pruning wrapper. */
    record Kernel(Dataset values, Optional<Dataset> mask) {}

    /** With null, all weights are absent. */
    KerasWeights(@Nullable Hdf5 file) {
        this.file = file;
    }

    void put(KerasLayer layer, List<Kernel> found) {
        kernels.put(layer.name(), found);
    }

    /** Notes whether a layer of an unknown class has a matrix among its variables, which would be synapses. */
    void putUnknown(KerasLayer layer, Stream<Dataset> variables) {
        if (variables.anyMatch(variable -> Shapes.squeezed(shapeOf(variable)).size() > 1)) {
            unknownWithMatrix.add(layer.name());
        }
    }

    boolean hasUnknownMatrix(KerasLayer layer) {
        return unknownWithMatrix.contains(layer.name());
    }

    static List<Integer> shapeOf(Dataset dataset) {
        return IntStream.of(dataset.getDimensions()).boxed().toList();
    }

    static UserException unmatched(KerasLayer layer, String why) {
        return layer.fault("its weights cannot be matched with certainty: " + why
                + ". Save the model with Keras 3 as .keras, with no layer in two nested models, or export it as ONNX.");
    }

    /** Which values of a layer's kernel are not zero; empty if the file does not have it. */
    Optional<BitSet> nonZeros(KerasLayer layer, int number, List<Integer> shape, Doubts doubts) {
        List<Kernel> own = kernels.getOrDefault(layer.name(), List.of());
        Hdf5 hdf = file;
        if (hdf == null || number >= own.size()) {
            return Optional.empty();
        }
        Kernel kernel = own.get(number);
        Stream.concat(Stream.of(kernel.values()), kernel.mask().stream())
                .map(KerasWeights::shapeOf)
                .forEach(stored -> layer.require(
                        stored.equals(shape),
                        "its weights have shape " + Shapes.text(stored) + ", but its input and settings need "
                                + Shapes.text(shape)));
        return Optional.of(known.computeIfAbsent(kernel, key -> {
            BitSet stored = StoredWeights.nonZeros(hdf, kernel.values());
            BitSet nonZeros = quantiserOf(layer, number)
                    .flatMap(quantiser -> quantised(hdf, kernel.values(), quantiser, doubts))
                    .orElse(stored);
            kernel.mask().ifPresent(mask -> nonZeros.and(StoredWeights.nonZeros(hdf, mask)));
            return nonZeros;
        }));
    }

    private static Optional<Quantiser> quantiserOf(KerasLayer layer, int number) {
        return (number == 0
                        ? Stream.of("depthwise_quantizer", "kernel_quantizer")
                        : Stream.of("pointwise_quantizer", "recurrent_quantizer"))
                .filter(layer::has)
                .findFirst()
                .map(key -> new Quantiser(layer.setting(key)));
    }

    private static Optional<BitSet> quantised(Hdf5 hdf, Dataset values, Quantiser quantiser, Doubts doubts) {
        List<Integer> shape = shapeOf(values);
        DoubleArrayList weights = new DoubleArrayList();
        hdf.forEachNumber(values, weights::add);
        Optional<BitSet> nonZeros = quantiser.nonZeros(weights, shape.get(shape.size() - 1));
        if (nonZeros.isEmpty()) {
            doubts.note(
                    "it is not known which weights the quantiser " + Faults.quote(quantiser.name()) + " rounds to zero"
                            + " with these settings, so only stored zeros are no synapses. Save the model after"
                            + " qkeras.utils.model_save_quantized_weights(model).");
        }
        return nonZeros;
    }

    static Optional<Group> groupAt(Group start, String path) {
        Optional<Group> group = Optional.of(start);
        for (String name : path.split("/", -1)) {
            group = name.isEmpty() ? group : group.flatMap(parent -> Hdf5.findGroup(parent, name));
        }
        return group;
    }
}
