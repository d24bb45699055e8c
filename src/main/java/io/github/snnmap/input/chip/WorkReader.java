package io.github.snnmap.input.chip;

import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.input.syntax.document.Value;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** Reads a target's {@code work}. Every cost must be stated, since one that was forgotten would silently count as free. */
final class WorkReader {
    private static final String BARRIER = "barrier";

    private WorkReader() {}

    static void checkKeys(Value work) {
        if (!work.isNull()) {
            work.only(Stream.concat(Stream.of(Operation.values()).map(Operation::toString), Stream.of(BARRIER))
                    .toList());
            work.find(BARRIER).ifPresent(barrier -> barrier.only("time"));
            for (Operation operation : Operation.values()) {
                work.find(operation.toString()).ifPresent(costs -> costs.only("energy", "time"));
            }
        }
    }

    static WorkCosts read(Value work, Routing routing) {
        if (!routing.operations().contains(Operation.FILTERED)) {
            work.find(Operation.FILTERED.toString()).ifPresent(costs -> {
                throw costs.fault(
                        "only under 'routing: core-multicast' does a core get messages to drop. Remove 'filtered'.");
            });
        }
        Function<String, ToDoubleFunction<Operation>> costs =
                kind -> operation -> routing.operations().contains(operation)
                        ? TargetReader.cost(work.get(operation.toString()).get(kind))
                        : 0;
        return new WorkCosts(
                costs.apply("energy"),
                costs.apply("time"),
                TargetReader.cost(work.get(BARRIER).get("time")));
    }
}
