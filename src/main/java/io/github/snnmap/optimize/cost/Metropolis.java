package io.github.snnmap.optimize.cost;

/** The acceptance rule of annealing, without a logarithm for each move. */
public final class Metropolis {
    private static final int BITS = 10;
    private static final float[] EXPONENTIAL = new float[1 << BITS];

    static {
        for (int i = 0; i < EXPONENTIAL.length; i++) {
            EXPONENTIAL[i] = (float) -StrictMath.log((i + 0.5) / EXPONENTIAL.length);
        }
    }

    private Metropolis() {}

    /** The worsening that one move may bring at temperature 1. It uses the ten lowest of the random bits. */
    public static float allowance(long randomBits) {
        return EXPONENTIAL[(int) randomBits & (EXPONENTIAL.length - 1)];
    }

    /** The temperature at some fraction of a geometric schedule. */
    public static double temperature(double hot, double cold, double fraction) {
        return hot == 0 ? 0 : hot * StrictMath.pow(cold / hot, fraction);
    }
}
