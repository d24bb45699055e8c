package io.github.snnmap.input.model.onnx.spiking;

import io.github.snnmap.input.model.onnx.value.Mix;
import io.github.snnmap.input.model.onnx.value.Neurons;
import io.github.snnmap.input.model.onnx.value.OnnxNode;
import io.github.snnmap.input.model.onnx.value.Tensor;
import io.github.snnmap.input.model.onnx.value.Term;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Applies one elementwise operator to {@link Mix}es of one size. */
final class Arithmetic {
    private final OnnxNode op;
    private final Neurons neurons;
    private final List<Integer> shape;
    private final List<Integer> variables;

    Arithmetic(OnnxNode op, Neurons neurons, List<Integer> shape) {
        this.op = op;
        this.neurons = neurons;
        this.shape = shape;
        variables = op.variables();
    }

    /** Empty if the operation has to be a layer of its own. A result without terms is zero. */
    Optional<Mix> result() {
        Mix first = operand(variables.get(0));
        return switch (op.type()) {
            case "Add", "Sub", "Sum", "Mean" -> Optional.of(sum());
            case "Neg", "Not" -> Optional.of(first.times(Mix.Share.of(-1)));
            case "Cast", "CastLike", "Identity", "Dropout" -> Optional.of(first);
            case "BatchNormalization", "Floor", "Ceil", "Round" -> Optional.of(first.times(Mix.Share.SOME));
            case "Mul", "And", "Or" ->
                variables.size() == 1 ? scaled(first, op.constant(1 - variables.get(0))) : gated();
            case "Div" -> op.isLayer(1) ? Optional.empty() : Optional.of(first.times(inverse(shareOf(op.constant(1)))));
            case "Where" -> op.isLayer(0) ? chosen() : Optional.empty();
            default -> variables.size() == 1 ? Optional.of(activationOf(first)) : Optional.empty();
        };
    }

    private Mix operand(int position) {
        return op.mix(position).reshaped(shape);
    }

    private Mix activationOf(Mix argument) {
        Mix flat = neurons.flattened(argument);
        if (neurons.sourceOf(flat).isPresent()) {
            return flat.times(Mix.Share.SOME);
        }
        // Nested activations of one term count as one; an inner one that is summed with others gets its own neurons.
        Mix kept = argument.terms().size() == 1 || neurons.holderOf(flat).isPresent() || flat.hasState()
                ? flat
                : settled(argument);
        return Mix.of(op, shape, Term.activationOf(op, kept));
    }

    private Mix settled(Mix sum) {
        sum.terms().keySet().stream()
                .filter(term -> term.argument != null)
                .forEach(term -> neurons.layerOf(Mix.of(op, shape, term)));
        return neurons.flattened(sum);
    }

    private Mix sum() {
        double weight = op.type().equals("Mean") ? 1.0 / op.inputCount() : 1;
        Mix sum = variables.stream()
                .map(position ->
                        operand(position).times(Mix.Share.of(op.type().equals("Sub") && position == 1 ? -1 : weight)))
                .reduce(Mix::plus)
                .orElseThrow();
        // A surrogate gradient adds a smooth function to the spikes, and takes it off again.
        boolean spikes = sum.terms().keySet().stream()
                .anyMatch(term -> neurons.isSpikes(term) && sum.shareOf(term).factor() > 0);
        Mix rest = spikes
                ? sum.without(
                        term -> !neurons.isSpikes(term) && sum.shareOf(term).factor() == 0)
                : sum;
        return variables.size() > 1 ? rest.at(op) : rest;
    }

    /** Zeros among the factors of a membrane are leaks, and cut no synapse; among those of anything else they are a mask. */
    private Optional<Mix> scaled(Mix values, Tensor factors) {
        Optional<BitSet> nonZeros = factors.nonZeros(op);
        if (nonZeros.filter(BitSet::isEmpty).isPresent() && !op.type().equals("Or")) {
            return Optional.of(values.without(term -> true));
        }
        boolean membrane = values.hasState()
                || (neurons.holderOf(values).isPresent()
                        && neurons.sourceOf(values).isEmpty());
        return nonZeros.isEmpty() || membrane ? Optional.of(values.times(shareOf(factors))) : Optional.empty();
    }

    private static Mix.Share shareOf(Tensor factors) {
        if (factors.isAbsent() || factors.size() == 0) {
            return Mix.Share.SOME;
        }
        double least = factors.get(0);
        double most = least;
        for (int index = 1; index < Math.min(factors.size(), Tensor.SMALL); index++) {
            least = Math.min(least, factors.get(index));
            most = Math.max(most, factors.get(index));
        }
        return new Mix.Share(least == most ? least : Double.NaN, most > 0, least < 0);
    }

    private static Mix.Share inverse(Mix.Share share) {
        return new Mix.Share(1 / share.factor(), share.raises(), share.lowers());
    }

    private Optional<Mix> gated() {
        Mix first = operand(variables.get(0));
        Mix second = operand(variables.get(1));
        return gated(first, second).or(() -> gated(second, first));
    }

    /** The product of two mixes, if it is a reset: spikes that switch their own membrane off. */
    private Optional<Mix> gated(Mix values, Mix gate) {
        Mix flatValues = neurons.flattened(values);
        Mix flatGate = neurons.flattened(gate);
        Set<Term> currents = flatValues.currents();
        boolean own = flatGate.currents().isEmpty()
                ? flatValues.hasState() || neurons.holderOf(flatValues).isPresent()
                : neurons.sourceOf(flatGate)
                        .filter(neuron -> currents.containsAll(neuron.firstCurrents)
                                || Set.of(neuron.spikes).containsAll(currents))
                        .isPresent();
        // Which inputs are spikes that come back is known only after a first reading.
        boolean byInput = flatValues.hasState()
                && flatGate.terms().keySet().stream()
                        .allMatch(term -> term.layer != null && op.scope.isLaterInput(term.layer));
        return own || byInput
                ? Optional.of(flatValues.times(Mix.Share.SOME).plus(flatGate.times(Mix.Share.GATE)))
                : Optional.empty();
    }

    private Optional<Mix> chosen() {
        Mix condition = operand(0);
        return variables.stream()
                .skip(1)
                .map(position -> operand(position).times(Mix.Share.SOME))
                .reduce(Mix::plus)
                .map(values -> gated(values, condition))
                .orElseGet(() -> Optional.of(condition.times(Mix.Share.GATE)));
    }
}
