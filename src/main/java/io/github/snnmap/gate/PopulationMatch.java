package io.github.snnmap.gate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Finds the earlier self of each population, where layers may have been renamed, or renumbered by one that came or went. */
final class PopulationMatch {
    static final int NONE = -1;

    // What a pair is worth. A name with a number may only tell a layer's place, so it just breaks ties.
    private static final int SAME_NAME = 1 << 18;
    private static final int SAME_SHAPE = 1 << 12;
    private static final int SAME_NUMBERED_NAME = 1;

    /** Beyond this, only names are compared. */
    private static final long MOST_PAIRS = 10_000_000;

    private PopulationMatch() {}

    /** For each present population, its place among the earlier ones, or {@link #NONE}. */
    static int[] of(List<StoredMapping.Shape> earlier, List<StoredMapping.Shape> present) {
        Map<String, Integer> places = new HashMap<>();
        IntStream.range(0, earlier.size())
                .forEach(place -> places.putIfAbsent(earlier.get(place).name(), place));
        int[] byName = present.stream()
                .mapToInt(population -> places.getOrDefault(population.name(), NONE))
                .toArray();
        boolean sameNames =
                earlier.size() == present.size() && IntStream.of(byName).noneMatch(place -> place == NONE);
        if (sameNames || (long) earlier.size() * present.size() > MOST_PAIRS) {
            return byName;
        }
        int[] match = inOrder(earlier, present);
        BitSet taken = new BitSet();
        IntStream.of(match).filter(place -> place != NONE).forEach(taken::set);
        for (int index = 0; index < match.length; index++) {
            // One that has only changed its place.
            if (match[index] == NONE && byName[index] != NONE && !taken.get(byName[index])) {
                match[index] = byName[index];
            }
        }
        return match;
    }

    /** The pairs of most worth that keep the order of both lists. */
    private static int[] inOrder(List<StoredMapping.Shape> earlier, List<StoredMapping.Shape> present) {
        Set<String> kept = earlier.stream()
                .map(StoredMapping.Shape::name)
                .filter(name -> name.chars().noneMatch(Character::isDigit))
                .collect(Collectors.toCollection(HashSet::new));
        kept.retainAll(present.stream().map(StoredMapping.Shape::name).collect(Collectors.toSet()));
        int[][] best = new int[earlier.size() + 1][present.size() + 1];
        for (int old = earlier.size() - 1; old >= 0; old--) {
            for (int now = present.size() - 1; now >= 0; now--) {
                best[old][now] = Math.max(
                        worth(earlier.get(old), present.get(now), kept) + best[old + 1][now + 1],
                        Math.max(best[old + 1][now], best[old][now + 1]));
            }
        }
        int[] match = new int[present.size()];
        Arrays.fill(match, NONE);
        for (int old = 0, now = 0; old < earlier.size() && now < present.size(); ) {
            int worth = worth(earlier.get(old), present.get(now), kept);
            if (worth > 0 && best[old][now] == worth + best[old + 1][now + 1]) {
                match[now++] = old++;
            } else if (best[old][now] == best[old][now + 1]) {
                now++;
            } else {
                old++;
            }
        }
        return match;
    }

    /** {@code kept} are the names without a number that both lists have, which pair with nothing else. */
    private static int worth(StoredMapping.Shape old, StoredMapping.Shape now, Set<String> kept) {
        boolean sameName = old.name().equals(now.name());
        if (kept.contains(old.name()) || kept.contains(now.name())) {
            return sameName ? SAME_NAME : 0;
        }
        return (sameName ? SAME_NUMBERED_NAME : 0) + (old.shape().equals(now.shape()) ? SAME_SHAPE : 0);
    }
}
