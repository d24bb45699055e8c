package io.github.snnmap.input;

import io.github.snnmap.input.connectivity.edges.ConnectivityFiles;
import io.github.snnmap.input.connectivity.edges.EdgeColumns;
import io.github.snnmap.input.connectivity.hypergraph.BinaryReader;
import io.github.snnmap.input.connectivity.hypergraph.HgrReader;
import io.github.snnmap.input.connectivity.sonata.SonataReader;
import io.github.snnmap.input.descriptor.Descriptor;
import io.github.snnmap.input.model.graph.ModelOptions;
import io.github.snnmap.input.model.keras.KerasReader;
import io.github.snnmap.input.model.lava.LavaReader;
import io.github.snnmap.input.model.nir.NirReader;
import io.github.snnmap.input.model.onnx.OnnxReader;
import io.github.snnmap.input.recording.sheet.RateSheet;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A file that holds or describes one network, and the name that the network will have. */
public record NetworkFile(Path path, String name) {
    /** A descriptor that cannot be read keeps its file's name; its fault comes out when it is loaded. */
    public static NetworkFile of(Path path) {
        String stem = Format.require(path).stemOf(path);
        return new NetworkFile(path, peek(path, Descriptor::name).orElse(stem));
    }

    static <T> Optional<T> peek(Path path, Function<Descriptor, Optional<T>> property) {
        try {
            return Format.require(path) == Format.DESCRIPTOR
                    ? property.apply(new Descriptor(path, new ReadContext()))
                    : Optional.empty();
        } catch (UserException reportedOnLoad) {
            return Optional.empty();
        }
    }

    public Network load(ReadContext context) {
        Network network = Format.require(path) == Format.DESCRIPTOR
                ? new Descriptor(path, context)
                        .load(name, (model, columns, options) -> readModel(model, columns, options, context), context)
                : readModel(path, EdgeColumns.USUAL, ModelOptions.NONE, context).apply(path, context);
        List<String> assumed = network.populations().stream()
                .filter(population -> population.rateOrigin() == RateOrigin.ASSUMED)
                .map(Population::name)
                .toList();
        if (!assumed.isEmpty()
                && network.populations().stream()
                        .noneMatch(population -> population.rateOrigin() == RateOrigin.MEASURED)) {
            context.warn(
                    path + ": no spike rates are given"
                            + (assumed.size() == network.populations().size()
                                    ? ""
                                    : " for " + Words.named("population", assumed))
                            + ", so rate 1 was assumed, and the figures only compare mappings. For real figures, add 'rates' in a descriptor.");
        }
        return network;
    }

    private RateSheet readModel(Path model, EdgeColumns columns, ModelOptions options, ReadContext context) {
        Format format = Format.ofContent(model);
        if (format != Format.ONNX && format != Format.KERAS && !options.equals(ModelOptions.NONE)) {
            throw Faults.in(
                    path,
                    "'timeAxis' and 'neurons' are for ONNX and Keras models, and its model is neither. Remove them.");
        }
        if (format.isTrainedModel()) {
            ForeignModels.refuseByContent(model);
        }
        return switch (format) {
            case ONNX -> new RateSheet(OnnxReader.read(model, name, options, context));
            case KERAS -> new RateSheet(KerasReader.read(model, name, options, context));
            case LAVA -> new RateSheet(LavaReader.read(model, name, context));
            case NIR -> NirReader.read(model, name, context);
            case SNN -> new RateSheet(BinaryReader.read(model, BinaryReader.BinaryFormat.SNN, name, context));
            case AXH -> new RateSheet(BinaryReader.read(model, BinaryReader.BinaryFormat.AXH, name, context));
            case HGR -> new RateSheet(HgrReader.read(model, name, context));
            case CONNECTIVITY -> new RateSheet(ConnectivityFiles.read(model, columns, name, context));
            case SONATA -> SonataReader.read(model, name, context);
            case DESCRIPTOR ->
                throw Faults.in(
                        path,
                        "its 'model' is itself a descriptor. Name a network file there, or map " + model
                                + " directly.");
        };
    }
}
