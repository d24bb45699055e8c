package io.github.snnmap.optimize.problem;

import io.github.snnmap.text.Words;
import java.util.List;

/** How hard the default pipeline works. {@link WorkQuota} says what that means for each phase. */
public enum Effort {
    FAST,
    BALANCED,
    BEST;

    public static Effort named(String name) {
        return Words.choose("effort", name, List.of(values()));
    }

    @Override
    public String toString() {
        return Words.key(this);
    }
}
