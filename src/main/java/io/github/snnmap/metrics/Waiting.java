package io.github.snnmap.metrics;

import io.github.snnmap.hardware.CoreTiming;
import io.github.snnmap.network.Recording;

/**
 * Charges the time of a step to the populations. It is for the slowest core that all wait; but one that is nearly as slow would take
 * its place after any small change, so it counts too.
 */
final class Waiting {
    /** A core's weight is its time over the slowest one's, to this power of two. */
    private static final int POWER = 16;

    /** Of a longer recording, steps at even distances are taken. */
    private static final int MOST_STEPS = 2000;

    private Waiting() {}

    /** At the target's times, the charges add up to about the mean step without its barrier. */
    static Charges of(Metrics metrics) {
        Recording recording = metrics.mapping().network().activity().recording();
        StepLoads loads = metrics.stepLoads();
        Charger charger = new Charger(metrics);
        int parts = metrics.mapping().partCount();
        double[] receiving = new double[parts];
        double[] updating = new double[parts];
        double[] meanReceiving = new double[parts];
        double[] meanUpdating = new double[parts];
        int steps = Math.min(MOST_STEPS, loads.steps());
        for (int taken = 0; taken < steps; taken++) {
            int step = (int) ((long) taken * loads.steps() / steps);
            loads.turnTo(step);
            weigh(loads, metrics.work().timing(), 1.0 / steps, receiving, updating);
            for (int part = 0; part < parts; part++) {
                meanReceiving[part] += receiving[part];
                meanUpdating[part] += updating[part];
            }
            if (recording.steps() > 0) {
                charger.chargeStep(recording, step, receiving, updating);
            }
        }
        charger.chargeMean(neuron -> recording.steps() == 0 || !recording.covers(neuron), meanReceiving, meanUpdating);
        return charger.charges;
    }

    /** The weighted times of all parts add up to {@code share} of the slowest one's. */
    private static void weigh(StepLoads loads, CoreTiming timing, double share, double[] receiving, double[] updating) {
        int slowest = loads.slowest();
        double longest = timing.time(loads.receiving(slowest), loads.updating(slowest));
        double sum = 0;
        for (int part = 0; part < receiving.length; part++) {
            double in = loads.receiving(part);
            double out = loads.updating(part);
            receiving[part] = weight(timing == CoreTiming.IN_TURN ? in + out : in, longest);
            updating[part] = weight(timing == CoreTiming.IN_TURN ? in + out : out, longest);
            sum += receiving[part] * in + updating[part] * out;
        }
        double factor = sum == 0 ? 0 : share * longest / sum;
        for (int part = 0; part < receiving.length; part++) {
            receiving[part] *= factor;
            updating[part] *= factor;
        }
    }

    private static double weight(double time, double longest) {
        double weight = time == 0 ? 0 : time / longest;
        for (int power = 1; power < POWER; power *= 2) {
            weight *= weight;
        }
        return weight;
    }
}
