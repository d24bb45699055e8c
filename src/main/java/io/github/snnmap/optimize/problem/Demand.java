package io.github.snnmap.optimize.problem;

/**
 * How far the search for the fewest cores is to go.
 *
 * @param cores it stops once it has a mapping on so many
 * @param decidesVerdict whether a build fails otherwise. No time limit stops it then, and it spares no memory.
 * @param effort the work that it may spend; a verdict always gets that of {@link Effort#BEST}
 */
public record Demand(int cores, boolean decidesVerdict, Effort effort) {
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
}
