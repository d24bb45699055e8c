package io.github.snnmap.optimize.problem;

import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.run.Rng;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Keeps the search from fitting one recording too closely. A neuron that happened to be silent would cost nothing and be put
 * anywhere, so each measured rate is moved some way towards its population's mean.
 */
public final class Smoothing {
    /** A population's mean counts for as much as this many recorded steps of the neuron itself. */
    private static final double PRIOR_STEPS = 100;

    private static final double LEAST_SHARE = 0.03;
    private static final double MOST_SHARE = 0.3;
    private static final double SHARE_WITHOUT_STEPS = 0.1;

    /** A population that was silent as a whole is taken to fire at this share of the measured mean. */
    private static final double SILENT_POPULATION = 0.1;

    private Smoothing() {}

    /** How far each measured rate is moved: the less, the longer the recording. */
    public static double share(Network network) {
        int steps = network.activity().recording().steps();
        return steps <= 1
                ? SHARE_WITHOUT_STEPS
                : Math.max(LEAST_SHARE, Math.min(MOST_SHARE, PRIOR_STEPS / (PRIOR_STEPS + steps)));
    }

    /** The network as the search sees it: with smoothed rates, and a bounded sample of its steps. Itself, if nothing was measured. */
    public static Network forSearch(Network network) {
        List<Population> populations = network.senders();
        if (populations.stream().noneMatch(Smoothing::isMeasured)) {
            return network;
        }
        double[] means = populations.stream()
                .mapToDouble(population -> meanRate(network, population))
                .toArray();
        double overall = IntStream.range(0, means.length)
                .filter(index -> isMeasured(populations.get(index)))
                .mapToDouble(index -> means[index])
                .average()
                .orElse(0);
        Arrays.setAll(means, index -> means[index] > 0 ? means[index] : SILENT_POPULATION * overall);
        double share = share(network);
        return network.withRates(
                        axon -> {
                            int index =
                                    network.populationIndexOf(network.synapses().source(axon));
                            return isMeasured(populations.get(index))
                                    ? (1 - share) * network.rate(axon) + share * means[index]
                                    : network.rate(axon);
                        },
                        Population::rateOrigin)
                .withActivity(network.activity()
                        .withRecording(network.activity().recording().sample(WorkQuota.SEARCHED_STEPS, new Rng(0))));
    }

    private static boolean isMeasured(Population population) {
        return population.rateOrigin() == RateOrigin.MEASURED;
    }

    private static double meanRate(Network network, Population population) {
        return population.neurons().mapToDouble(network::firingRate).average().orElse(0);
    }
}
