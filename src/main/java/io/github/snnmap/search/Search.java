package io.github.snnmap.search;

import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.plan.Result;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds mappings of one network on one kind of chip. Each problem that it is given has that network, on a definite grid. */
public interface Search {
    /** The first of some grids on which it finds room, or else the last. They come with the fewest chips first. */
    Target chooseGrid(Problem largest, List<Target> grids);

    /** What can be said of the fit without a mapping, on the first of the grids that will do. */
    Assessment assess(Problem largest, List<Target> grids);

    /** Maps afresh, or refuses. */
    Result map(Problem problem, Effort effort);

    /** The earlier mapping, mended and improved; none if there is no room to mend it. */
    Optional<Resumed> resume(Problem problem, EarlierMapping earlier);

    /** {@code suspicious} tells whether a fresh mapping may well be far better. */
    record Resumed(Candidate mapping, boolean suspicious) {}

    /**
     * Whether and how a network fits.
     *
     * @param leastCores for some limits, the fewest cores that each allows
     * @param fewest the partition on which the verdict rests, if there is one
     */
    record Assessment(
            Target grid,
            Map<Resource, Long> leastCores,
            @Nullable PartGraph fewest,
            String verdict) {}
}
