package io.github.snnmap.optimize.cost;

/**
 * A price for each core on each axon that it hears. Under prices the axon limit is soft: a core's price rises while it is
 * over the limit, until neurons flow away, which a hard limit would block at every full core on their way.
 */
public final class AxonPrices {
    /** The load that prices steer towards: a little below the limit, so that few cores are over it in the last rounds. */
    private static final double WANTED_FILL = 0.995;

    /** How fast a price follows the load. */
    private static final double GAIN = 8;

    /** How far over the limit a core may go at the start. */
    private static final double FIRST_TOLERANCE = 0.1;

    private final float[] prices;
    private final double unit;
    private final long limit;
    private long cap;

    /** {@code unit} is about what an axon's packets cost. */
    public AxonPrices(int cores, double unit, long limit) {
        prices = new float[cores];
        this.unit = unit;
        this.limit = limit;
        cap = limit;
    }

    /** Tightens the cap, which reaches the limit itself a while before the end. */
    public void advance(double fraction) {
        cap = (long) (limit * (1 + FIRST_TOLERANCE * Math.max(0, 1 - fraction / 0.7)));
    }

    /** The load beyond which a core takes on no further axon, whatever the price. */
    public long cap() {
        return cap;
    }

    /** Adjusts a core's price to its load, and returns the new one. Only the window that holds the core may call this. */
    public float adjust(int core, long axons) {
        prices[core] = (float) Math.max(0, prices[core] + GAIN * unit * ((double) axons / limit - WANTED_FILL));
        return prices[core];
    }
}
