package io.github.snnmap.metrics;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.CoreLoads;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.run.Lazy;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * Estimates the share of the objective that is saved if one population is edited, and the network is mapped again. It takes the
 * population's part in the objective as it is now, and follows no change in how other populations fire.
 */
public final class EditGains {
    private final PopulationCosts costs;
    private final Metrics metrics;
    private final Metric objective;
    private final Charges work;

    /** For each population, the cores that pruning would free. */
    private final double[] freedCores;

    private final double allHeard;

    // By the population that sends the packets.
    private final Supplier<double[]> packets;
    private final Supplier<double[]> latencies;
    private final Supplier<double[]> crossings;

    /** The loads and the limits are the toolchain's, by part. */
    public EditGains(PopulationCosts costs, Metric objective, CoreLoads loads, IntFunction<CoreLimits> limits) {
        this.costs = costs;
        this.objective = objective;
        metrics = costs.metrics;
        work = costs.work;
        allHeard = Arrays.stream(work.heard).sum();
        freedCores = freedCores(loads, limits);
        Target target = metrics.target();
        packets = new Lazy<>(() -> costs.sent(target.packetHops().scaled(0).withFixed(1), false));
        latencies = new Lazy<>(() -> costs.sent(target.packetLatency(), false));
        crossings = new Lazy<>(() -> costs.sent(target.packetChipCrossings(), true));
    }

    /** If it fired half as often. */
    public double ofHalfTheSpikes(int population) {
        DoubleSupplier traffic = () -> half(costs.trafficEnergy, population);
        DoubleSupplier latency =
                () -> 1 - (1 - half(latencies.get(), population)) / (1 - half(packets.get(), population));
        DoubleSupplier energy = () -> share(
                0.5
                        * (work.costOfSpikes(population, metrics.work()::energy)
                                + costs.trafficEnergy[population]
                                        * metrics.mapping().network().stepLength()),
                Metric.STEP_ENERGY);
        DoubleSupplier time =
                () -> share(0.5 * waiting().costOfSpikes(population, metrics.work()::time), Metric.STEP_TIME);
        return switch (objective) {
            case CORES_USED, MAX_LATENCY -> 0;
            case CONNECTIVITY -> half(packets.get(), population);
            case INTER_CHIP_TRAFFIC -> half(crossings.get(), population);
            case LATENCY_PER_SPIKE ->
                1 - (1 - half(latencies.get(), population)) / (1 - half(work.of(Operation.SPIKE), population));
            default -> combined(traffic, latency, energy, time);
        };
    }

    /** If half of the synapses of its neurons were pruned at random. */
    public double ofHalfTheSynapses(int population) {
        double lostMessages = allHeard == 0 ? 0 : lostMessages(population) / allHeard;
        // Distances shrink with the side of the used patch.
        double shorter =
                objective.dependsOnBalance() ? 0 : 1 - Math.sqrt(1 - share(freedCores[population], Metric.CORES_USED));
        double traffic = both(lostMessages, shorter);
        DoubleSupplier energy = () -> {
            WorkCosts prices = metrics.work();
            return share(
                    0.5 * work.count(Operation.SYNAPSE, population) * prices.energy(Operation.SYNAPSE)
                            + lostMessages
                                    * (metrics.coreWork().total(Operation.SEND) * prices.energy(Operation.SEND)
                                            + metrics.get(Metric.MESSAGES) * prices.energy(Operation.RECEIVE))
                            + traffic
                                    * metrics.get(Metric.ENERGY)
                                    * metrics.mapping().network().stepLength(),
                    Metric.STEP_ENERGY);
        };
        DoubleSupplier time = () -> share(
                0.5
                                * waiting().count(Operation.SYNAPSE, population)
                                * metrics.work().time(Operation.SYNAPSE)
                        + waiting().frail[population] * metrics.work().time(Operation.RECEIVE),
                Metric.STEP_TIME);
        return switch (objective) {
            case CORES_USED -> share(freedCores[population], Metric.CORES_USED);
            case CONNECTIVITY -> lostMessages;
            case MAX_LATENCY -> shorter;
            default -> combined(() -> traffic, () -> shorter, energy, time);
        };
    }

    /** Congestion follows the traffic's energy. */
    private double combined(
            DoubleSupplier traffic, DoubleSupplier latency, DoubleSupplier energy, DoubleSupplier time) {
        return switch (objective) {
            case AVERAGE_LATENCY -> latency.getAsDouble();
            case ENERGY_LATENCY_PRODUCT -> both(traffic.getAsDouble(), latency.getAsDouble());
            case STEP_ENERGY -> energy.getAsDouble();
            case STEP_TIME -> time.getAsDouble();
            case ENERGY_DELAY_PRODUCT -> both(energy.getAsDouble(), time.getAsDouble());
            default -> traffic.getAsDouble();
        };
    }

    /** Those that reach no synapse any more, and those to the cores that a tighter packing saves. */
    private double lostMessages(int population) {
        double tighter = objective.dependsOnBalance() || freedCores[population] == 0
                ? 0
                : freedCores[population] / costs.cores(population);
        return work.frail[population] + tighter * (work.heard[population] - work.frail[population]);
    }

    /** A core is as full as its fullest limit. */
    private double[] freedCores(CoreLoads loads, IntFunction<CoreLimits> limits) {
        Shares shares = metrics.shares();
        PartGraph graph = metrics.mapping().graph();
        long[] synapses = new long[shares.count()];
        for (int neuron = 0; neuron < graph.network().neuronCount(); neuron++) {
            synapses[shares.of(neuron)] += graph.network().synapses().fanIn(neuron);
        }
        double[] freed = new double[work.heard.length];
        for (int share = 0; share < synapses.length; share++) {
            int part = shares.part(share);
            int population = shares.population(share);
            double own = (double) synapses[share] / Math.max(1, graph.load(Resource.SYNAPSES, part));
            double lostAxons = work.heard[population] == 0 ? 0 : work.frail[population] / work.heard[population];
            double before = 0;
            double after = 0;
            for (Resource resource : limits.apply(part).limited()) {
                double fill =
                        (double) loads.load(resource, part) / limits.apply(part).of(resource);
                double saved = switch (resource) {
                    case SYNAPSES, WORDS, SDRAM -> 0.5;
                    case AXONS -> lostAxons;
                    case NEURONS, OUTBOUND -> 0;
                };
                before = Math.max(before, fill);
                after = Math.max(after, fill * (1 - own * saved));
            }
            freed[population] += before - after;
        }
        return freed;
    }

    private Charges waiting() {
        return Objects.requireNonNull(costs.waiting);
    }

    private double share(double amount, Metric whole) {
        return metrics.get(whole) == 0 ? 0 : amount / metrics.get(whole);
    }

    private static double half(double[] amounts, int population) {
        return amounts[population] == 0
                ? 0
                : 0.5 * amounts[population] / Arrays.stream(amounts).sum();
    }

    /** Of a product, from those of its factors. */
    private static double both(double gain, double other) {
        return 1 - (1 - gain) * (1 - other);
    }
}
