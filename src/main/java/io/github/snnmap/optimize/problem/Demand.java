package io.github.snnmap.optimize.problem;

/**
 * How far the search for the fewest cores is to go.
 *
 * @param cores it stops once it has a mapping on so many
 * @param decidesVerdict whether a build fails otherwise, so that no time limit may stop it
 * @param effort the work that it may spend; a number of cores always gets that of {@link Effort#BEST}
 */
public record Demand(int cores, boolean decidesVerdict, Effort effort) {
    /** A search aims no lower than this share of the cores that it first finds, so that a hopeless case is refused quickly. */
    public static final double REACH = 0.6;

    public static Demand verdict(int cores) {
        return new Demand(cores, true, Effort.BEST);
    }

    /** As hard as for a verdict, where a larger grid of chips is known to do. */
    public static Demand saving(int cores) {
        return new Demand(cores, false, Effort.BEST);
    }

    /** For the objective {@code coresUsed}. */
    public static Demand fewest(Effort effort) {
        return new Demand(0, false, effort);
    }

    /** Whether it names a number of cores that a bound does not rule out. Only then are the costliest means worth trying. */
    public boolean mayBeMet(long leastCores) {
        return cores >= Math.max(1, leastCores);
    }
}
