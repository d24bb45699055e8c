package io.github.snnmap.search;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.Packing;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Demand;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.plan.Result;
import java.util.Map;
import java.util.Optional;

/** Finds mappings of one network on one kind of chip. Each problem that it is given has that network, on a definite mesh. */
public interface Search {
    /**
     * The fewest cores, as far as the demand asks for them. Every verdict on the fit rests on this, so whether it meets a demand
     * must depend on no seed, effort or objective, and one that it meets must not fail on more cores.
     */
    Packing pack(Problem problem, Demand demand);

    /** The packing that says whether the problem fits its own mesh. */
    default Packing verdict(Problem problem) {
        return pack(problem, Demand.verdict(problem.target().mesh().liveCoreCount()));
    }

    /** A quick count of the cores under higher limits or without pins, to compare with others like it. It follows a {@link #pack}. */
    int estimate(Problem eased);

    /** Maps afresh. It is empty only if {@link #pack} finds no room either. */
    Optional<Result> map(Problem problem, Metric objective, Effort effort);

    /** The earlier mapping, mended and improved; none if there is no room to mend it. */
    Optional<Resumed> resume(Problem problem, Metric objective, EarlierMapping earlier);

    /**
     * Puts the parts of a valid partition where the toolchain would, on a mesh with the {@link #coresTaken}. It is empty where the
     * cores are equal and the placement is left to a search, and throws {@link MisfitException} if the parts suit no cores.
     */
    default Optional<Mapping> place(Problem problem, PartGraph given) {
        return Optional.empty();
    }

    /** The cores that a valid partition takes, with any that it leaves idle. */
    default int coresTaken(Problem problem, Partition partition) {
        return partition.partCount();
    }

    /** For some limits, the fewest cores that each allows. */
    default Map<Resource, Long> leastCores(Problem problem) {
        return Map.of();
    }

    /** {@code suspicious} tells whether a fresh mapping may well be far better. */
    record Resumed(Candidate mapping, boolean suspicious) {}
}
