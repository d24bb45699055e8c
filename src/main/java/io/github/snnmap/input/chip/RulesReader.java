package io.github.snnmap.input.chip;

import io.github.snnmap.hardware.CoreRules;
import io.github.snnmap.hardware.CoreRules.Counting;
import io.github.snnmap.hardware.CoreRules.Holds;
import io.github.snnmap.hardware.CoreRules.Inputs;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.input.syntax.document.Value;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads a target's {@code holds}, {@code counting}, {@code inputs} and {@code routing}, which must suit each other. */
final class RulesReader {
    private RulesReader() {}

    static CoreRules read(Value target) {
        Value core = target.get("core");
        Counting counting = core.find("counting")
                .map(value -> value.choice("value of 'counting'", List.of(Counting.values())))
                .orElse(Counting.SYNAPSES);
        List<Holds> holds = switch (counting) {
            case SYNAPSES -> List.of(Holds.values());
            case NENGO_LOIHI, SPINNAKER -> List.of(Holds.BLOCK);
            case SPECK -> List.of(Holds.ANY);
        };
        List<Inputs> inputs = switch (counting) {
            case SYNAPSES, NENGO_LOIHI -> List.of(Inputs.CORES, Inputs.HOST);
            case SPINNAKER -> List.of(Inputs.SOURCES, Inputs.CORES);
            case SPECK -> List.of(Inputs.HOST);
        };
        return new CoreRules(
                choice(core, "holds", Holds.values(), holds, core, counting),
                counting,
                choice(target, "inputs", Inputs.values(), inputs, core, counting));
    }

    static Routing routing(Value target, CoreRules rules) {
        return choice(
                target,
                "routing",
                Routing.values(),
                rules.counting() == Counting.SPINNAKER
                        ? List.of(Routing.CORE_MULTICAST)
                        : List.of(Routing.UNICAST, Routing.XY_MULTICAST),
                target.get("core"),
                rules.counting());
    }

    /** The first of all choices is the default. */
    private static <T> T choice(Value parent, String key, T[] all, List<T> suitable, Value core, Counting counting) {
        Optional<Value> stated = parent.find(key);
        T chosen = stated.map(
                        value -> value.choice(key.equals("routing") ? key : "value of '" + key + "'", List.of(all)))
                .orElse(all[0]);
        if (!suitable.contains(chosen)) {
            throw stated.orElseGet(() -> core.get("counting"))
                    .fault("'counting: " + counting + "' does not go with '" + key + ": " + chosen + "'. Write "
                            + suitable.stream()
                                    .map(each -> "'" + key + ": " + each + "'")
                                    .collect(Collectors.joining(" or "))
                            + ", or choose another counting.");
        }
        return chosen;
    }
}
