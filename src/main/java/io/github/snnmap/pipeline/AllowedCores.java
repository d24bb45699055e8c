package io.github.snnmap.pipeline;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Area;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.optimize.layout.Footprint;
import io.github.snnmap.optimize.layout.PinnedParts;
import io.github.snnmap.optimize.problem.Demand;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.search.Search;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Turns a budget of cores or chips into a mesh on which all others are dead, so that no phase of a search has to know of it.
 *
 * @param earlier each neuron's core in a mapping to start from, whose cores are kept if they can be; may be empty
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record AllowedCores(Search search, Problem whole, int[] earlier, int budgetedCores) {
    /** On the chips that a budget allows. */
    static AllowedCores of(Search search, Problem problem, Budget budget, int[] earlier) {
        return new AllowedCores(search, problem, earlier, budget.count(Metric.CORES_USED))
                .onChips(budget.count(Metric.CHIPS_USED));
    }

    static AllowedCores of(Search search, Problem problem, Budget budget) {
        return of(search, problem, budget, new int[0]);
    }

    /** The most cores that a mapping may use. */
    int most() {
        return Math.min(budgetedCores, whole.target().mesh().liveCoreCount());
    }

    /** On as many cores as the budget allows. */
    Optional<Problem> widest() {
        return onCores(most());
    }

    /** On at most so many chips: those that the pins and the earlier mapping need most, and then the roomiest and nearest. */
    AllowedCores onChips(int most) {
        Mesh mesh = whole.target().mesh();
        int count = mesh.chips().area();
        if (most >= count) {
            return this;
        }
        int[] live = perChip(Area.of(mesh).liveCores(mesh));
        int[] held = perChip(earlierCores());
        List<int[]> pinned = whole.network().pins().stream()
                .map(pin -> perChip(Area.of(pin).liveCores(mesh)))
                .toList();
        int[] covered = new int[pinned.size()];
        BitSet taken = new BitSet();
        for (int first = -1; taken.cardinality() < most; ) {
            int centre = first;
            // A pin gains most from its first cores.
            int chip = IntStream.range(0, count)
                    .filter(other -> !taken.get(other))
                    .boxed()
                    .min(Comparator.<Integer>comparingDouble(other -> -IntStream.range(0, covered.length)
                                    .mapToDouble(pin ->
                                            pinned.get(pin)[other] / (covered[pin] + 1e-3 + pinned.get(pin)[other]))
                                    .sum())
                            .thenComparingInt(other -> -held[other])
                            .thenComparingInt(other -> -live[other])
                            .thenComparingDouble(other -> centre < 0
                                    ? 0
                                    : distance(other, centre, mesh.chips().width())))
                    .orElseThrow();
            taken.set(chip);
            Arrays.setAll(covered, pin -> covered[pin] + pinned.get(pin)[chip]);
            first = first < 0 ? chip : first;
        }
        return new AllowedCores(search, only(core -> taken.get(mesh.chipOf(core))), earlier, budgetedCores);
    }

    /** On at most so many cores. Empty if the pins cannot be kept on them. */
    Optional<Problem> onCores(int most) {
        Mesh mesh = whole.target().mesh();
        if (most >= mesh.liveCoreCount()) {
            return Optional.of(whole);
        }
        int[] held = new int[mesh.coreCount()];
        earlierCores().forEach(core -> held[core]++);
        int[] used =
                IntStream.range(0, held.length).filter(core -> held[core] > 0).toArray();
        IntArrays.mergeSort(used, (a, b) -> Integer.compare(held[b], held[a]));
        return pinnedCores(most, used).map(pinned -> {
            int[] wanted =
                    IntStream.concat(IntStream.of(pinned), IntStream.of(used)).toArray();
            int[] patch =
                    wanted.length == 0 ? Footprint.of(whole.target(), most) : Footprint.around(mesh, wanted, most);
            BitSet kept = new BitSet();
            IntStream.concat(IntStream.of(wanted), IntStream.of(patch))
                    .distinct()
                    .limit(most)
                    .forEach(kept::set);
            return only(kept::get);
        });
    }

    /** The cores on which the pins are known to hold. */
    private Optional<int[]> pinnedCores(int most, int[] used) {
        if (whole.network().pins().isEmpty()
                || (used.length > 0
                        && used.length <= most
                        && whole.violations(earlier).isEmpty())) {
            return Optional.of(new int[0]);
        }
        return Optional.ofNullable(search.pack(whole, Demand.verdict(most)).fewest())
                .filter(graph -> graph.partCount() <= most)
                .map(graph -> new PinnedParts(graph, whole.target().mesh()).homes());
    }

    private IntStream earlierCores() {
        Mesh mesh = whole.target().mesh();
        return IntStream.of(earlier).filter(core -> core >= 0 && core < mesh.coreCount() && !mesh.isDead(core));
    }

    private int[] perChip(IntStream cores) {
        Mesh mesh = whole.target().mesh();
        int[] counts = new int[mesh.chips().area()];
        cores.forEach(core -> counts[mesh.chipOf(core)]++);
        return counts;
    }

    /** Squares come before strips. */
    private static double distance(int chip, int other, int width) {
        int across = Math.abs(chip % width - other % width);
        int down = Math.abs(chip / width - other / width);
        return Math.max(across, down) + 1e-3 * (across + down);
    }

    private Problem only(IntPredicate kept) {
        return whole.on(whole.target().withMesh(whole.target().mesh().only(kept)));
    }
}
