package io.github.snnmap.input;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.GraphProto;
import ai.onnx.proto.OnnxMl.ModelProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import ai.onnx.proto.OnnxMl.OperatorSetIdProto;
import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import ai.onnx.proto.OnnxMl.TensorShapeProto.Dimension;
import com.google.protobuf.ByteString;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Writes small ONNX models. Each node's result has the node's name, and the last node's is the output. */
public final class OnnxModel {
    private final GraphProto.Builder graph = GraphProto.newBuilder();
    private final int opset;

    OnnxModel(int opset) {
        this.opset = opset;
    }

    /** With the input "x". */
    public static OnnxModel on(Object... shape) {
        return new OnnxModel(13).input("x", shape);
    }

    /** A text among the extents is a symbol. */
    OnnxModel input(String name, Object... shape) {
        var dimensions = graph.addInputBuilder()
                .setName(name)
                .getTypeBuilder()
                .getTensorTypeBuilder()
                .getShapeBuilder();
        for (Object extent : shape) {
            dimensions.addDim(
                    extent instanceof Integer size
                            ? Dimension.newBuilder().setDimValue(size)
                            : Dimension.newBuilder().setDimParam((String) extent));
        }
        return this;
    }

    /** A shape such as "2x3". */
    static TensorProto.Builder tensor(String name, DataType type, String shape) {
        TensorProto.Builder tensor = TensorProto.newBuilder().setName(name).setDataType(type.getNumber());
        Stream.of(shape.split("x", -1))
                .filter(extent -> !extent.isEmpty())
                .map(Long::valueOf)
                .forEach(tensor::addDims);
        return tensor;
    }

    OnnxModel stored(TensorProto.Builder tensor) {
        graph.addInitializer(tensor);
        return this;
    }

    /** With no values, all are 1. */
    public OnnxModel floats(String name, String shape, float... values) {
        TensorProto.Builder tensor = tensor(name, DataType.FLOAT, shape);
        long size = tensor.getDimsList().stream().reduce(1L, Math::multiplyExact);
        IntStream.range(0, (int) size).forEach(index -> tensor.addFloatData(values.length == 0 ? 1 : values[index]));
        return stored(tensor);
    }

    OnnxModel longs(String name, long... values) {
        return stored(tensor(name, DataType.INT64, Integer.toString(values.length))
                .addAllInt64Data(LongStream.of(values).boxed().toList()));
    }

    OnnxModel bytes(String name, DataType type, String shape, int... values) {
        byte[] raw = new byte[values.length];
        IntStream.range(0, raw.length).forEach(index -> raw[index] = (byte) values[index]);
        return stored(tensor(name, type, shape).setRawData(ByteString.copyFrom(raw)));
    }

    /** A call such as "sum = Add a b" or "s = my.domain.LIF a", with attributes as names and values in turn. */
    public OnnxModel node(String call, Object... attributes) {
        List<String> words = List.of(call.split(" ", -1));
        NodeProto.Builder node = graph.addNodeBuilder()
                .addAllOutput(List.of(words.get(0).split(",", -1)))
                .setDomain(words.get(2).substring(0, Math.max(0, words.get(2).lastIndexOf('.'))))
                .setOpType(words.get(2).substring(words.get(2).lastIndexOf('.') + 1))
                .addAllInput(words.subList(3, words.size()));
        for (int i = 0; i < attributes.length; i += 2) {
            AttributeProto.Builder attribute = node.addAttributeBuilder().setName((String) attributes[i]);
            if (attributes[i + 1] instanceof List<?> numbers) {
                numbers.forEach(number -> attribute.addInts((Integer) number));
            } else if (attributes[i + 1] instanceof String text) {
                attribute.setS(ByteString.copyFromUtf8(text));
            } else if (attributes[i + 1] instanceof TensorProto.Builder tensor) {
                attribute.setT(tensor);
            } else {
                attribute.setI((Integer) attributes[i + 1]);
            }
        }
        return this;
    }

    /** Several calls without attributes, with semicolons between. */
    OnnxModel nodes(String calls) {
        Stream.of(calls.split("; ", -1)).forEach(this::node);
        return this;
    }

    /** Outputs beside the last node's result. */
    OnnxModel outputs(String... names) {
        Stream.of(names).forEach(name -> graph.addOutputBuilder().setName(name));
        return this;
    }

    public byte[] toBytes() {
        ModelProto.Builder model = ModelProto.newBuilder().setIrVersion(7).setGraph(graph);
        model.getGraphBuilder()
                .addOutputBuilder()
                .setName(graph.getNode(graph.getNodeCount() - 1).getOutput(0));
        return model.addOpsetImport(OperatorSetIdProto.newBuilder().setVersion(opset))
                .build()
                .toByteArray();
    }
}
