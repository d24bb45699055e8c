package io.github.snnmap.input.model.onnx;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.OperatorSetIdProto;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.graph.ModelOptions;
import io.github.snnmap.input.model.onnx.spiking.Thresholds;
import io.github.snnmap.input.model.onnx.spiking.TimeEvidence;
import io.github.snnmap.input.model.onnx.value.Flow;
import io.github.snnmap.input.model.onnx.value.Scope;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.text.UserException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Reads an ONNX model. */
public final class OnnxReader {
    private static final String EXPECTED = "an ONNX model";

    private OnnxReader() {}

    public static Network read(Path file, String name, ModelOptions options, ReadContext context) {
        // The parsed file, which holds the weights, is let go before the expansion needs the memory.
        return translate(file, parse(file, context), options, context).expand(name, context);
    }

    private static ModelProto parse(Path file, ReadContext context) {
        InputFiles.refuseImpostorOrHdf5(file, EXPECTED, context);
        try (InputStream bytes = InputFiles.open(file)) {
            // The limit makes the parser refuse a declared length that the file cannot hold, before it allocates it.
            CodedInputStream input = CodedInputStream.newInstance(bytes);
            input.setSizeLimit((int) Math.min(Integer.MAX_VALUE, InputFiles.mostBytes(file) + 1));
            ModelProto model = ModelProto.parseFrom(input);
            if (model.getGraph().getOutputCount() == 0
                    || (model.getOpsetImportCount() == 0 && model.getIrVersion() > 2)) {
                throw new InvalidProtocolBufferException("a part is missing");
            }
            return model;
        } catch (InvalidProtocolBufferException e) {
            throw new UserException(
                    file + ": it is truncated or damaged, or it is not " + EXPECTED + ". Copy or export it again.", e);
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        }
    }

    private static Model translate(Path file, ModelProto proto, ModelOptions options, ReadContext context) {
        GraphProto graph = proto.getGraph();
        if (graph.getSparseInitializerCount() > 0) {
            throw Faults.in(file, "it has sparse initializers, which cannot be read. Export it with dense weights.");
        }
        if (graph.getNodeList().stream().anyMatch(node -> Thresholds.is(node, Set.of("Loop", "Scan")))) {
            throw Faults.in(
                    file,
                    "it has a Loop or a Scan, as a scripted loop over time does, and their bodies are not read."
                            + ModelOptions.EXPORT_ONE_STEP);
        }
        long opset = proto.getOpsetImportList().stream()
                .filter(imported -> Set.of("", "ai.onnx").contains(imported.getDomain()))
                .mapToLong(OperatorSetIdProto::getVersion)
                .max()
                .orElse(1);
        Set<String> functions = proto.getFunctionsList().stream()
                .map(function -> function.getDomain() + "." + function.getName())
                .collect(Collectors.toSet());
        GraphInputs inputs = new GraphInputs(file, graph, options);
        Flow flow = new Flow(graph, inputs.data());
        Thresholds thresholds = new Thresholds(flow, options);
        TimeEvidence.Finding evidence = TimeEvidence.of(flow, thresholds, inputs.data());
        Function<Model, Scope> scope = model -> new Scope(file, model, flow, opset, context);
        Supplier<Model> folded = () -> folded(
                spikes -> {
                    Model model = new Model(file, options);
                    model.foldTime();
                    return new Translation(scope.apply(model), thresholds, functions, spikes);
                },
                inputs,
                options.settlesTime() ? OptionalInt.empty() : inputs.likelyTimeAxis(flow),
                options.timeAxis());
        if (options.settlesTime() ? options.timeAxis().isPresent() : evidence.showsState()) {
            return folded.get();
        }
        Model model = new Model(file, options);
        try {
            new Translation(scope.apply(model), thresholds, functions, Set.of()).run(inputs, OptionalInt.empty());
        } catch (UserException fault) {
            // What may be state, and cannot be anything else, is state.
            if (options.settlesTime() || evidence.doubtfulInput().isEmpty()) {
                throw fault;
            }
            return folded.get();
        }
        if (!options.settlesTime()) {
            evidence.tellDoubts(model);
        }
        return model;
    }

    /** {@code start} takes the inputs that are known to be spikes of the step before. */
    private static Model folded(
            Function<Set<String>, Translation> start,
            GraphInputs inputs,
            OptionalInt guessedAxis,
            OptionalInt statedAxis) {
        return tryTimeAxis(start.apply(Set.of()), inputs, guessedAxis).orElseGet(() -> {
            Translation first = start.apply(Set.of());
            Set<String> spikes = first.run(inputs, statedAxis);
            if (spikes.isEmpty()) {
                return first.model();
            }
            Translation second = start.apply(spikes);
            second.run(inputs, statedAxis);
            return second.model();
        });
    }

    /** The model with the guessed axis of time folded, if its membranes do carry over from frame to frame. */
    private static Optional<Model> tryTimeAxis(Translation translation, GraphInputs inputs, OptionalInt axis) {
        try {
            return axis.isPresent() && translation.run(inputs, axis).isEmpty() && translation.showsTime()
                    ? Optional.of(translation.model())
                    : Optional.empty();
        } catch (UserException fault) {
            if (translation.showsTime()) {
                throw fault;
            }
            // If the guess was not the cause, the reading without it will report the same fault.
            return Optional.empty();
        }
    }
}
