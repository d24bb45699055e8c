package io.github.snnmap.input.model.keras;

import com.fasterxml.jackson.databind.JsonNode;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;

/** Tells which weights a quantiser of QKeras makes zero. The file holds them as they are before it. */
final class Quantiser {
    private static final double TERNARY_THRESHOLD = 0.33;
    private static final int SCALE_ROUNDS = 5;
    private static final double EPSILON = 1e-7;

    private final String name;
    private final JsonNode settings;

    Quantiser(JsonNode json) {
        name = nameOf(json);
        settings = json.path("config");
    }

    /** Of a quantiser or an activation, which is a call as text, or a class with settings. */
    static String nameOf(JsonNode json) {
        String name = json.isTextual() ? json.asText() : json.path("class_name").asText();
        return name.substring(name.lastIndexOf('>') + 1).replaceFirst("(?s)\\(.*", "");
    }

    String name() {
        return name;
    }

    /** Empty if the rounding is not known. The filters are the last axis of the weights. */
    Optional<BitSet> nonZeros(DoubleArrayList weights, int filters) {
        if (!settings.isObject() || settings.path("use_stochastic_rounding").asBoolean()) {
            return Optional.empty();
        }
        boolean learnsScale =
                !settings.hasNonNull("alpha") || settings.path("alpha").isTextual();
        return switch (name) {
            case "binary" ->
                Optional.of(where(
                        weights, value -> value >= 0 || !settings.path("use_01").asBoolean()));
            case "quantized_po2" -> Optional.of(where(weights, value -> true));
            case "ternary" ->
                learnsScale
                        ? Optional.empty()
                        : Optional.of(where(
                                weights,
                                value -> Math.abs(value)
                                        >= settings.path("threshold").asDouble(TERNARY_THRESHOLD)));
            case "quantized_bits" -> learnsScale ? scaledByFilter(weights, filters) : fixedPoint(weights);
            default -> Optional.empty();
        };
    }

    private static BitSet where(DoubleArrayList weights, DoublePredicate kept) {
        BitSet nonZeros = new BitSet();
        for (int index = 0; index < weights.size(); index++) {
            nonZeros.set(index, kept.test(weights.getDouble(index)));
        }
        return nonZeros;
    }

    private Optional<BitSet> fixedPoint(DoubleArrayList weights) {
        if (settings.path("integer").isContainerNode()) {
            return Optional.empty();
        }
        boolean signed = settings.path("keep_negative").asBoolean(true);
        int magnitudeBits = settings.path("bits").asInt(8) - (signed ? 1 : 0);
        double halfStep = Math.scalb(0.5, settings.path("integer").asInt() - magnitudeBits);
        return Optional.of(where(weights, value -> magnitudeBits < 1 || (signed ? Math.abs(value) : value) > halfStep));
    }

    private Optional<BitSet> scaledByFilter(DoubleArrayList weights, int filters) {
        if (Stream.of("scale_axis", "elements_per_scale", "min_po2_exponent", "max_po2_exponent", "post_training_scale")
                        .anyMatch(settings::hasNonNull)
                || settings.path("bits").asInt(8) < 2) {
            return Optional.empty();
        }
        double topLevel = Math.scalb(1.0, settings.path("bits").asInt(8) - 1) - 1;
        BitSet nonZeros = new BitSet();
        for (int filter = 0; filter < filters; filter++) {
            double step = stepOf(weights, filter, filters, topLevel);
            for (int index = filter; index < weights.size(); index += filters) {
                nonZeros.set(index, Math.abs(weights.getDouble(index)) / step >= 0.5);
            }
        }
        return Optional.of(nonZeros);
    }

    /** The largest weight takes the top level. Unless alpha is "auto", the step is then fitted as a power of two. */
    private double stepOf(DoubleArrayList weights, int filter, int filters, double topLevel) {
        double step = 0;
        for (int index = filter; index < weights.size(); index += filters) {
            step = Math.max(step, Math.abs(weights.getDouble(index)) / topLevel);
        }
        if (settings.path("alpha").asText().equals("auto")) {
            return step;
        }
        for (int round = 0; round < SCALE_ROUNDS; round++) {
            step = powerOfTwoNear(step);
            double products = 0;
            double squares = 0;
            for (int index = filter; index < weights.size(); index += filters) {
                double size = Math.abs(weights.getDouble(index));
                double level = Math.min(topLevel, Math.floor(size / step + 0.5));
                products += size * level;
                squares += level * level;
            }
            step = products / (squares + EPSILON);
        }
        return powerOfTwoNear(step);
    }

    private static double powerOfTwoNear(double value) {
        return StrictMath.pow(2, Math.rint(StrictMath.log(value + EPSILON) / StrictMath.log(2)));
    }
}
