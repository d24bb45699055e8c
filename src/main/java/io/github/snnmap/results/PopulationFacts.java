package io.github.snnmap.results;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.metrics.EditGains;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.PopulationCosts;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A row of populations.csv. Counts of operations are those of the mean step.
 *
 * @param synapses those of its neurons, as are the synaptic operations
 * @param messages those that it sends
 * @param stepEnergy null where the target states no work, as is the share of the time
 * @param pruningGain the estimated share of the objective that half of its synapses cost
 * @param silencingGain that of half of its spikes
 */
public record PopulationFacts(
        String name,
        int neurons,
        long synapses,
        int cores,
        double rate,
        double synapticOperations,
        double messages,
        @Nullable Double stepEnergy,
        @Nullable Double stepTimeShare,
        double pruningGain,
        double silencingGain) {
    private static final int MOST_ADVISED = 3;
    private static final double LEAST_GAIN = 0.005;

    /** In the model's order, with any inputs on the host. */
    public static List<PopulationFacts> of(Metrics metrics, PopulationCosts costs, CoreUse use, Metric objective) {
        Network network = metrics.mapping().network();
        EditGains gains = new EditGains(costs, objective, use.loads(), use.limits());
        List<String> inModel =
                network.whole().populations().stream().map(Population::name).toList();
        boolean knowsWork = metrics.target().work() != null;
        return IntStream.range(0, network.senders().size())
                .boxed()
                .sorted(Comparator.comparingInt(
                        index -> inModel.indexOf(network.senders().get(index).name())))
                .map(index -> {
                    Population population = network.senders().get(index);
                    return new PopulationFacts(
                            population.name(),
                            population.size(),
                            index < network.populations().size()
                                    ? population
                                            .neurons()
                                            .mapToLong(network.synapses()::fanIn)
                                            .sum()
                                    : 0,
                            costs.cores(index),
                            population
                                    .neurons()
                                    .mapToDouble(network::firingRate)
                                    .average()
                                    .orElse(0),
                            costs.count(Operation.SYNAPSE, index),
                            costs.count(Operation.RECEIVE, index) + costs.count(Operation.FILTERED, index),
                            knowsWork ? costs.stepEnergy(index) : null,
                            knowsWork ? costs.stepTimeShare(index) : null,
                            use.gainsByPruning() ? gains.ofHalfTheSynapses(index) : 0,
                            gains.ofHalfTheSpikes(index));
                })
                .toList();
    }

    /** A sentence for each of the few populations whose editing would gain most, the best first. */
    static List<String> advice(List<PopulationFacts> populations, String objective) {
        return populations.stream()
                .filter(population -> population.bestGain() >= LEAST_GAIN)
                .sorted(Comparator.comparingDouble(PopulationFacts::bestGain).reversed())
                .limit(MOST_ADVISED)
                .map(population -> population.advice(objective))
                .toList();
    }

    private String advice(String objective) {
        boolean prunes = pruningGain >= silencingGain;
        double other = Math.min(pruningGain, silencingGain);
        return "'" + name + "': halving its " + (prunes ? "synapses" : "spikes") + " would lower " + objective
                + " by about "
                + Math.round(100 * bestGain()) + "%"
                + (other < LEAST_GAIN
                        ? "."
                        : ", and halving its " + (prunes ? "spikes" : "synapses") + " by " + Math.round(100 * other)
                                + "%.");
    }

    private double bestGain() {
        return Math.max(pruningGain, silencingGain);
    }
}
