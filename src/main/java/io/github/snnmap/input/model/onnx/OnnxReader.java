package io.github.snnmap.input.model.onnx;

import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.OperatorSetIdProto;
import ai.onnx.proto.OnnxMl.ValueInfoProto;
import com.google.protobuf.CodedInputStream;
import com.google.protobuf.InvalidProtocolBufferException;
import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.text.UserException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads an ONNX model. */
public final class OnnxReader {
    private static final String EXPECTED = "an ONNX model";

    private OnnxReader() {}

    public static Network read(Path file, String name, ReadContext context) {
        // The parsed file, which holds the weights, is let go before the expansion needs the memory.
        return translate(file, parse(file, context), context).expand(name, context);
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

    private static Model translate(Path file, ModelProto proto, ReadContext context) {
        GraphProto graph = proto.getGraph();
        if (graph.getSparseInitializerCount() > 0) {
            throw Faults.in(file, "it has sparse initializers, which cannot be read. Export it with dense weights.");
        }
        long opset = proto.getOpsetImportList().stream()
                .filter(imported -> Set.of("", "ai.onnx").contains(imported.getDomain()))
                .mapToLong(OperatorSetIdProto::getVersion)
                .max()
                .orElse(1);
        Scope scope = new Scope(new Model(file), new TensorReader(file, context), opset, graph.getInitializerList());
        Inputs.translate(file, graph, scope, context);
        Set<String> functions = proto.getFunctionsList().stream()
                .map(function -> function.getDomain() + "." + function.getName())
                .collect(Collectors.toSet());
        for (int index = 0; index < graph.getNodeCount(); index++) {
            NodeProto node = graph.getNode(index);
            Operation op = new Operation(file, node, index + 1, scope);
            if (functions.contains(node.getDomain() + "." + node.getOpType())) {
                throw op.fault("it calls a function of the model's own. Write those out with"
                        + " onnx.save(onnx.inliner.inline_local_functions(onnx.load(path)), path).");
            }
            requireDefined(op, node, scope);
            Operators.translate(op);
        }
        for (ValueInfoProto output : graph.getOutputList()) {
            if (!scope.has(output.getName())) {
                throw Faults.in(
                        file,
                        "its output " + Faults.quote(output.getName())
                                + " is not the main result of any node. Export the model again without it.");
            }
            scope.layer(output.getName()).ifPresent(scope.model::output);
        }
        return scope.model;
    }

    private static void requireDefined(Operation op, NodeProto node, Scope scope) {
        for (String input : node.getInputList()) {
            op.require(
                    input.isEmpty() || scope.has(input),
                    "its operand " + Faults.quote(input) + " is not the main result of any node before it");
        }
        for (String output : node.getOutputList()) {
            op.require(
                    output.isEmpty() || !scope.has(output), "its result " + Faults.quote(output) + " is defined twice");
        }
    }
}
