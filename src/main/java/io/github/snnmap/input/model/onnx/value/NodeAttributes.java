package io.github.snnmap.input.model.onnx.value;

import ai.onnx.proto.OnnxMl.AttributeProto;
import ai.onnx.proto.OnnxMl.NodeProto;
import io.github.snnmap.input.model.graph.Site;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.text.Words;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Checked access to the attributes of an ONNX node. */
public abstract class NodeAttributes implements Site {
    static final String EXPORT_AGAIN = " Export the model again.";

    public final NodeProto node;

    NodeAttributes(NodeProto node) {
        this.node = node;
    }

    public Optional<AttributeProto> attribute(String name) {
        return node.getAttributeList().stream()
                .filter(given -> given.getName().equals(name))
                .findFirst();
    }

    public int integer(String name, int otherwise) {
        return attribute(name).map(given -> Shapes.extent(given.getI())).orElse(otherwise);
    }

    public double real(String name, double otherwise) {
        return attribute(name).map(given -> (double) given.getF()).orElse(otherwise);
    }

    public String text(String name, String otherwise) {
        return attribute(name).map(given -> given.getS().toStringUtf8()).orElse(otherwise);
    }

    /** An attribute's numbers; none if it is absent. */
    public List<Integer> integers(String name) {
        return attribute(name)
                .map(given -> given.getIntsList().stream().map(Shapes::extent).toList())
                .orElse(List.of());
    }

    /** An attribute with a number for each of {@code count} axes or sides. */
    public List<Integer> settings(String name, int count, int least, int otherwise) {
        List<Integer> values = integers(name).isEmpty() ? Collections.nCopies(count, otherwise) : integers(name);
        if (values.size() != count || values.stream().anyMatch(value -> value < least || value > Slide.MAX_SETTING)) {
            throw fault("'" + name + "' is " + values + ". Expected " + Words.count(count, "number") + " from " + least
                    + " to " + Words.count(Slide.MAX_SETTING) + "." + EXPORT_AGAIN);
        }
        return values;
    }

    /** An axis, which may count from the end, as one that counts from the front. */
    public int axis(int given, int rank) {
        if (given < -rank || given >= rank) {
            throw fault("it names axis " + given + " of values that have " + rank + "." + EXPORT_AGAIN);
        }
        return given < 0 ? given + rank : given;
    }

    public List<Integer> axes(List<Integer> given, int rank) {
        List<Integer> axes = given.stream().map(axis -> axis(axis, rank)).toList();
        require(Set.copyOf(axes).size() == axes.size(), "it names an axis twice");
        return axes;
    }

    public void require(boolean condition, String otherwise) {
        if (!condition) {
            throw fault(otherwise + "." + EXPORT_AGAIN);
        }
    }
}
