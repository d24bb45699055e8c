package io.github.snnmap.input.model.onnx.operator;

import io.github.snnmap.input.model.graph.Rearranging;
import io.github.snnmap.input.model.graph.Resizing;
import io.github.snnmap.input.model.onnx.value.OnnxNode;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.layers.geometry.Axis;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/** The operators Resize and Upsample. */
final class Resize {
    private Resize() {}

    static void translate(OnnxNode op) {
        List<Integer> shape = op.fullShape(0);
        boolean early = op.type().equals("Upsample") || op.scope.opset < 11;
        List<Integer> axes = Slicing.axesOr(op, op.integers("axes"), shape.size(), shape.size());
        List<Integer> sizes = early ? List.of() : op.integers("sizes", 3);
        List<Double> scales = sizes.isEmpty() ? scales(op, early ? 1 : 2) : List.of();
        op.require(sizes.size() + scales.size() == axes.size(), "it needs a scale or a size for each axis");
        if (op.integer("antialias", 0) != 0
                || !op.text("keep_aspect_ratio_policy", "stretch").equals("stretch")) {
            throw op.unsupported("resizing with antialiasing or a kept aspect ratio");
        }
        Map<Integer, Axis> changed = new TreeMap<>();
        for (int i = 0; i < axes.size(); i++) {
            int extent = shape.get(axes.get(i));
            double scale = sizes.isEmpty() ? scales.get(i) : (double) sizes.get(i) / extent;
            int outputs = sizes.isEmpty() ? (int) (float) (extent * scale) : sizes.get(i);
            if (scale != 1) {
                changed.put(axes.get(i), resized(op, extent, outputs, scale, early));
            }
        }
        op.requireBatchKept(changed.keySet());
        Rearranging here = op.model.at(op);
        op.give(isLinear(op) ? here.interpolate(op.layer(0), changed) : here.along(op.layer(0), changed));
    }

    private static boolean isLinear(OnnxNode op) {
        return op.text("mode", "nearest").endsWith("linear");
    }

    private static List<Double> scales(OnnxNode op, int position) {
        if (op.attribute("height_scale").isPresent()) {
            return List.of(1.0, 1.0, op.real("height_scale", 1), op.real("width_scale", 1));
        }
        return op.attribute("scales")
                .map(given ->
                        given.getFloatsList().stream().map(Float::doubleValue).toList())
                .orElseGet(() -> op.numbers(position));
    }

    private static Axis resized(OnnxNode op, int extent, int outputs, double scale, boolean early) {
        String coordinates = op.text("coordinate_transformation_mode", early ? "asymmetric" : "half_pixel");
        IntToDoubleFunction position = switch (coordinates) {
            case "half_pixel" -> index -> (index + 0.5) / scale - 0.5;
            case "pytorch_half_pixel" -> index -> outputs == 1 ? 0 : (index + 0.5) / scale - 0.5;
            case "align_corners" -> index -> extent * scale <= 1 ? 0 : index * (extent - 1.0) / (extent * scale - 1);
            case "asymmetric" -> index -> index / scale;
            case "tf_half_pixel_for_nn" -> index -> (index + 0.5) / scale;
            default -> throw op.unsupported("resizing by " + Faults.quote(coordinates));
        };
        String mode = op.text("mode", "nearest");
        if (isLinear(op)) {
            return Resizing.linear(op, extent, outputs, position);
        }
        String rounding =
                mode.equals("nearest") ? op.text("nearest_mode", early ? "floor" : "round_prefer_floor") : mode;
        DoubleUnaryOperator round = switch (rounding) {
            case "floor" -> Math::floor;
            case "ceil" -> Math::ceil;
            case "round_prefer_floor" -> value -> Math.ceil(value - 0.5);
            case "round_prefer_ceil" -> value -> Math.floor(value + 0.5);
            default -> throw op.unsupported("resizing by " + Faults.quote(rounding));
        };
        return Resizing.nearest(
                op, extent, outputs, index -> (int) round.applyAsDouble((float) position.applyAsDouble(index)));
    }
}
