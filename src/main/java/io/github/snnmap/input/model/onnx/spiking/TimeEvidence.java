package io.github.snnmap.input.model.onnx.spiking;

import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.onnx.operator.Operators;
import io.github.snnmap.input.model.onnx.spiking.Ingredients.Ingredient;
import io.github.snnmap.input.model.onnx.spiking.Ingredients.Portion;
import io.github.snnmap.input.model.onnx.spiking.Ingredients.Recipe;
import io.github.snnmap.input.model.onnx.value.Flow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Whether a graph shows neurons with state. A comparison does not: activations are spelt with those too. A neuron's spikes are passed
 * on by themselves, and its membrane lives on, into a later step or an output.
 */
public final class TimeEvidence {
    private static final Pattern STATE_NAME = Pattern.compile("(?i)mem|state|potential|voltage");

    /** Of the thresholds on one drive, these show it if any do. */
    private static final int FIRST_THRESHOLDS = 3;

    private final Flow flow;
    private final List<String> inputs;
    private final Ingredients ingredients;

    // The spikes that reach weights, a pooling or the like by themselves, and those that are an output.
    private final Set<Ingredient> sent = new HashSet<>();
    private final Set<Ingredient> returned = new HashSet<>();

    private final List<Recipe> outputs;

    private TimeEvidence(Flow flow, Thresholds thresholds, List<String> inputs) {
        this.flow = flow;
        this.inputs = inputs;
        ingredients = new Ingredients(flow, thresholds, inputs);
        outputs = flow.graph.getOutputList().stream()
                .flatMap(output -> ingredients.of(output.getName()).stream())
                .toList();

        outputs.stream()
                .filter(Recipe::isSpikes)
                .forEach(spikes -> returned.addAll(spikes.portions().keySet()));
        flow.graph.getNodeList().stream()
                .filter(node -> !thresholds.actsInPlace(node)
                        && node.getOutputCount() > 0
                        && flow.isVariable(node.getOutput(0)))
                .flatMap(node -> node.getInputList().stream())
                .flatMap(name -> ingredients.of(name).filter(Recipe::isSpikes).stream())
                .forEach(spikes -> sent.addAll(spikes.portions().keySet()));
    }

    /**
     * What was found.
     *
     * @param doubtfulInput an input that may be state all the same
     * @param mayHaveSteps whether spikes are taken off values that go on to another threshold, as in a reset
     */
    public record Finding(boolean showsState, Optional<String> doubtfulInput, boolean mayHaveSteps) {
        /** For a model that is read without time. */
        public void tellDoubts(Model model) {
            doubtfulInput.ifPresent(input -> State.doubt(model, input));
            if (mayHaveSteps) {
                model.doubts()
                        .note(
                                "some spikes are taken off their own operand, as in a reset, but no weights show a next step, so each"
                                        + " threshold got neurons of its own. If they are steps of time, export the model to NIR; if not, add 'timeAxis: none' in a descriptor.");
            }
        }
    }

    /** {@code inputs} are those that carry data. */
    public static Finding of(Flow flow, Thresholds thresholds, List<String> inputs) {
        if (!thresholds.exist() || thresholds.hasCustomNeurons()) {
            return new Finding(thresholds.exist(), Optional.empty(), false);
        }
        TimeEvidence evidence = new TimeEvidence(flow, thresholds, inputs);
        List<Ingredient> heard =
                evidence.ingredients.spikes().stream().filter(evidence::isHeard).toList();
        return new Finding(
                evidence.anyGoesOn(evidence::isNextStep)
                        || heard.stream()
                                .anyMatch(spikes -> evidence.handsOnMembrane(spikes)
                                        || evidence.hearsItself(spikes)
                                        || evidence.returnsRemainder(spikes)),
                heard.stream().flatMap(evidence::laterInputsOf).findFirst(),
                evidence.anyGoesOn((spikes, later) -> evidence.isHeard(spikes) && evidence.isReset(later, spikes)));
    }

    private boolean isHeard(Ingredient spikes) {
        return sent.contains(spikes) || returned.contains(spikes);
    }

    /** Whether the membrane that fired some spikes goes on into that of a later threshold, in a way that passes a test. */
    private boolean anyGoesOn(BiPredicate<Ingredient, Recipe> test) {
        Map<Ingredient, List<Ingredient>> firingOn = new HashMap<>();
        for (Ingredient next : ingredients.spikes()) {
            Recipe later = membrane(next);
            Set<Ingredient> drives = later.drives();
            Set<Ingredient> earlier = new HashSet<>();
            for (Ingredient drive : drives) {
                List<Ingredient> fired = firingOn.computeIfAbsent(drive, key -> new ArrayList<>());
                earlier.addAll(fired);
                if (fired.size() < FIRST_THRESHOLDS) {
                    fired.add(next);
                }
            }
            if (earlier.stream()
                    .anyMatch(spikes -> drives.containsAll(membrane(spikes).drives()) && test.test(spikes, later))) {
                return true;
            }
        }
        return false;
    }

    /**
     * In a next step, the same weights drive a membrane once more. If only their old result is added again, as a skip connection does
     * too, all else must also be as in a neuron.
     */
    private boolean isNextStep(Ingredient spikes, Recipe later) {
        Recipe first = membrane(spikes);
        Set<Integer> kinds = first.drives().stream()
                .filter(drive -> !isLaterInput(drive))
                .map(drive -> drive.kind)
                .collect(Collectors.toSet());
        if (kinds.isEmpty()
                || !kinds.stream().allMatch(kind -> paths(later, kind, spikes) > paths(first, kind, spikes))) {
            return false;
        }
        List<Ingredient> added = later.drives().stream()
                .filter(drive -> !first.portions().containsKey(drive))
                .toList();
        if (added.stream().anyMatch(drive -> kinds.contains(drive.kind) && !comesOf(drive, spikes))) {
            return isHeard(spikes) || isReset(later, spikes);
        }
        boolean leaks = first.drives().stream()
                .map(later.portions()::get)
                .anyMatch(portion -> portion != null && portion.leaks());
        return isHeard(spikes)
                && (added.isEmpty()
                        || ((leaks || isReset(later, spikes))
                                && added.stream().allMatch(drive -> isRecurrent(drive, spikes))));
    }

    private static boolean comesOf(Ingredient drive, Ingredient spikes) {
        return (drive.earlierSpikes & spikes.bit) != 0;
    }

    /** Leaves out the drives that come of the spikes themselves, as that of a residual block does. */
    private static double paths(Recipe value, int kind, Ingredient spikes) {
        return value.portions().entrySet().stream()
                .filter(each -> each.getKey().kind == kind && !comesOf(each.getKey(), spikes))
                .mapToDouble(each -> each.getValue().paths())
                .sum();
    }

    private boolean isRecurrent(Ingredient drive, Ingredient spikes) {
        return flow.producerOf(drive.name)
                .flatMap(node -> ingredients.of(node.getInput(0)))
                .filter(operand -> operand.isSpikes() && operand.portions().containsKey(spikes))
                .isPresent();
    }

    /** By those spikes, or by another comparison of the same membrane or of its state before this step. */
    private boolean isReset(Recipe value, Ingredient spikes) {
        Set<Ingredient> drives = membrane(spikes).drives();
        return value.portions().entrySet().stream()
                .filter(each -> each.getKey().membrane != null
                        && (each.getValue().switched() || each.getValue().factor() < 0))
                .map(each -> membrane(each.getKey()).drives())
                .anyMatch(compared -> compared.equals(drives)
                        || (!compared.isEmpty() && compared.stream().allMatch(this::isLaterInput)));
    }

    private boolean isLaterInput(Ingredient drive) {
        return inputs.indexOf(drive.name) > 0;
    }

    /** A weighted sum of two inputs also leaks and is returned, so without a reset it must be hidden, or be called state. */
    private boolean handsOnMembrane(Ingredient spikes) {
        return membrane(spikes).drives().stream()
                .filter(this::isLaterInput)
                .anyMatch(state -> outputs.stream().anyMatch(output -> {
                    Portion kept = output.portions().get(state);
                    return kept != null
                            && membrane(spikes).drives().containsAll(output.drives())
                            && (isReset(output, spikes)
                                    || STATE_NAME.matcher(state.name).find()
                                    || (kept.leaks() && sent.contains(spikes)));
                }));
    }

    /** Whether spikes come of a rounding, which by itself is no activation, and what they leave of their membrane is an output. */
    private boolean returnsRemainder(Ingredient spikes) {
        return flow.producerOf(spikes.name)
                        .filter(node -> Thresholds.is(node, Thresholds.ROUNDINGS))
                        .isPresent()
                && outputs.stream()
                        .anyMatch(output ->
                                output.drives().equals(membrane(spikes).drives()) && isReset(output, spikes));
    }

    /** Whether a hidden layer's spikes are an output, and a later input feeds it through square weights. */
    private boolean hearsItself(Ingredient spikes) {
        return sent.contains(spikes)
                && returned.contains(spikes)
                && membrane(spikes).drives().stream()
                        .anyMatch(drive -> fedBack(drive).isPresent());
    }

    private Stream<String> laterInputsOf(Ingredient spikes) {
        return membrane(spikes).drives().stream()
                .flatMap(drive -> isLaterInput(drive)
                        ? Stream.of(drive.name)
                        : fedBack(drive).filter(input -> returned.contains(spikes)).stream())
                .sorted();
    }

    /** The later input from which square weights make a drive. */
    private Optional<String> fedBack(Ingredient drive) {
        return flow.producerOf(drive.name)
                .filter(node -> Thresholds.is(node, Operators.WEIGHTED)
                        && node.getInputCount() > 1
                        && !flow.isOblong(node.getInput(1)))
                .map(node -> node.getInput(0))
                .filter(operand -> inputs.indexOf(operand) > 0);
    }

    private static Recipe membrane(Ingredient spikes) {
        return Objects.requireNonNull(spikes.membrane);
    }
}
