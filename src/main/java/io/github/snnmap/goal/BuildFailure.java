package io.github.snnmap.goal;

import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.Collection;
import java.util.List;

/** The one failure at the end of a goal that has dealt with every network, listing all that went wrong. */
final class BuildFailure extends UserException {
    private static final long serialVersionUID = 1L;

    private BuildFailure(String message) {
        super(message);
    }

    static void throwIfAny(Collection<String> problems) {
        List<String> distinct = problems.stream().map(Words::visible).distinct().toList();
        if (distinct.size() == 1) {
            throw new BuildFailure(distinct.get(0));
        }
        if (!distinct.isEmpty()) {
            throw new BuildFailure(distinct.size() + " problems:\n- " + String.join("\n- ", distinct));
        }
    }
}
