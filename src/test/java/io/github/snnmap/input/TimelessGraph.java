package io.github.snnmap.input;

import io.github.snnmap.run.Rng;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A seeded ONNX graph without time, and its counts: residual, dense, tied, with several inputs, and with activations spelt in many
 * ways. It counts by following each value's paths from the neurons.
 */
final class TimelessGraph {
    /** Of the value "$", with the result "#". */
    private static final List<String> ACTIVATIONS = List.of(
            "# = Relu $",
            "# = Tanh $",
            "# = Max $ zero",
            "#a = Sigmoid $; # = Mul $ #a",
            "#a = Tanh $; # = Sub $ #a",
            "#a = Greater $ zero; # = Where #a $ zero",
            "#a = Less $ zero; # = Where #a zero $",
            "#a = Less zero $; #b = Cast #a; # = Mul $ #b",
            "#a = Less $ zero; #b = Cast #a; #c = Mul $ #b; # = Sub $ #c",
            "#a = Less $ zero; #b = Cast #a; #c = Sub one #b; # = Mul #c $",
            "#a = GreaterOrEqual $ zero; #b = Mul $ half; # = Where #a $ #b",
            "#a = Greater $ zero; #b = Exp $; #c = Sub #b one; # = Where #a $ #c",
            "#a = Greater $ zero; #b = Where #a $ zero; #c = Greater #b one; # = Where #c one #b",
            "#a = Greater $ half; #b = Sub $ half; #c = Less $ zero; #d = Add $ half; #e = Where #c #d zero; # = Where #a #b #e",
            "#a = Greater $ zero; #b = Cast #a; #c = Mul $ #b; #d = Not #a; #e = Cast #d; #f = Mul $ #e; #g = Mul #f half; # = Add #c #g",
            "#a = Relu $; #b = Neg $; #c = Relu #b; #d = Mul #c half; # = Sub #a #d",
            "#a = Abs $; #b = Sub #a half; #c = Relu #b; #d = Sign $; # = Mul #d #c",
            "#a = Greater $ zero; # = Cast #a",
            "#a = Sub $ one; #b = GreaterOrEqual #a zero; # = Where #b one zero",
            "#a = Greater $ zero; #b = Less $ one; #c = And #a #b; # = Cast #c",
            "#a = Greater $ half; #b = Cast #a; #c = Less $ zero; #d = Cast #c; # = Sub #b #d",
            "#a = Greater $ zero; #b = Cast #a; #c = Sub #b $; # = Add #c $",
            "#a = Greater $ zero; #b = Cast #a; #c = Sigmoid $; #d = Sub #b #c; # = Add #d #c");

    private final Rng rng;
    private final OnnxModel model;
    private final int width;
    private final String usualActivation;
    private final List<Kernel> squares = new ArrayList<>();
    private final List<Signal> earlier = new ArrayList<>();
    private int names;
    private int neurons;
    private long synapses;

    /** For each place of a value, the neurons that reach it. */
    private record Signal(String name, List<BitSet> sources) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Kernel(String name, int columns, float[] values) {}

    TimelessGraph(long seed) {
        rng = new Rng(seed);
        width = 2 + rng.nextInt(4);
        usualActivation = pick(ACTIVATIONS);
        int inputs = rng.nextInt(2) == 0 ? width : 1 + rng.nextInt(6);
        model = OnnxModel.on(1, inputs)
                .floats("zero", "", 0)
                .floats("half", "", 0.5f)
                .floats("one", "");
        boolean ties = rng.nextInt(3) == 0;
        Signal sum = dense(populate("x", inputs), width, ties);
        for (int block = rng.nextInt(6); block > 0; block--) {
            Signal spikes = activate(sum);
            earlier.addAll(List.of(sum, spikes));
            sum = block(spikes, ties);
        }
        Signal last = rng.nextInt(2) == 0 ? sum : dense(activate(sum), 1 + rng.nextInt(width), false);
        switch (rng.nextInt(4)) {
            case 0 -> activate(last);
            case 1 -> fire(last, "# = Greater $ zero");
            case 2 -> {
                model.outputs(last.name());
                fire(last, "# = Greater $ zero");
            }
            default -> fire(last, "# = Identity $");
        }
    }

    byte[] toBytes() {
        return model.toBytes();
    }

    String counts() {
        return neurons + "/" + synapses;
    }

    private Signal block(Signal spikes, boolean ties) {
        Signal sum = switch (rng.nextInt(4)) {
            case 0 -> dense(activate(dense(spikes, 1 + rng.nextInt(5), false)), width, false);
            case 1 -> dense(joined(spikes, earlier.get(rng.nextInt(earlier.size()) | 1)), width, false);
            default -> dense(spikes, width, ties);
        };
        for (int skip = rng.nextInt(3); skip > 0; skip--) {
            sum = add(sum, rng.nextInt(2) == 0 ? pick(earlier) : earlier.get(earlier.size() - 1 - rng.nextInt(2)));
        }
        if (rng.nextInt(4) == 0) {
            String name = "in" + names++;
            model.input(name, 1, width);
            Signal input = populate(name, width);
            sum = add(
                    sum,
                    switch (rng.nextInt(3)) {
                        case 0 -> input;
                        case 1 -> new Signal(call("# = Mul $ half", name), input.sources());
                        default -> dense(input, width, ties);
                    });
        }
        return sum;
    }

    private Signal dense(Signal input, int columns, boolean ties) {
        int rows = input.sources().size();
        boolean shares = ties && rows == width && columns == width;
        if (!shares || squares.isEmpty()) {
            float[] values = new float[rows * columns];
            IntStream.range(0, values.length)
                    .forEach(index -> values[index] = rng.nextInt(5) == 0 ? 0 : 1 + index + names);
            Kernel weights = new Kernel("w" + names++, columns, values);
            model.floats(weights.name(), rows + "x" + columns, values);
            if (shares) {
                squares.add(weights);
            }
            return product(input, weights);
        }
        return product(input, squares.get(0));
    }

    private Signal product(Signal input, Kernel weights) {
        List<BitSet> sources =
                Stream.generate(BitSet::new).limit(weights.columns()).toList();
        IntStream.range(0, weights.values().length)
                .filter(index -> weights.values()[index] != 0)
                .forEach(index -> sources.get(index % weights.columns())
                        .or(input.sources().get(index / weights.columns())));
        return new Signal(call("# = MatMul $ " + weights.name(), input.name()), sources);
    }

    private Signal add(Signal first, Signal second) {
        List<BitSet> sources =
                first.sources().stream().map(each -> (BitSet) each.clone()).toList();
        IntStream.range(0, width)
                .forEach(place -> sources.get(place).or(second.sources().get(place)));
        return new Signal(
                call(
                        rng.nextInt(5) == 0 ? "# = Sub $ " + second.name() : "# = Add " + second.name() + " $",
                        first.name()),
                sources);
    }

    private Signal joined(Signal first, Signal second) {
        String name = "v" + names++;
        model.node(name + " = Concat " + first.name() + " " + second.name(), "axis", 1);
        return new Signal(
                name,
                Stream.concat(first.sources().stream(), second.sources().stream())
                        .toList());
    }

    private Signal activate(Signal sum) {
        return fire(sum, rng.nextInt(4) == 0 ? pick(ACTIVATIONS) : usualActivation);
    }

    private Signal fire(Signal sum, String calls) {
        synapses += sum.sources().stream().mapToInt(BitSet::cardinality).sum();
        return populate(call(calls, sum.name()), sum.sources().size());
    }

    private Signal populate(String name, int size) {
        List<BitSet> sources = Stream.generate(BitSet::new).limit(size).toList();
        sources.forEach(own -> own.set(neurons++));
        return new Signal(name, sources);
    }

    private String call(String calls, String operand) {
        String result = "v" + names++;
        model.nodes(calls.replace("#", result).replace("$", operand));
        return result;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(rng.nextInt(choices.size()));
    }
}
