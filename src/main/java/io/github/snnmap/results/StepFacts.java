package io.github.snnmap.results;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.StepTimes;
import io.github.snnmap.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What the reports say of the chip's steps. Times are in ns, and energies in pJ.
 *
 * @param times what the slowest core spends on each kind of work; they add up to {@code stepTime}
 * @param energies what all cores spend on each kind of work; they add up to {@code stepEnergy}
 * @param imbalance the slowest core's load over that of a perfect spread
 * @param notes what the figures rest on, where that is less than a full recording
 */
public record StepFacts(
        Map<String, Double> times,
        Map<String, Double> energies,
        Pace pace,
        double perfectSpread,
        double imbalance,
        Series series,
        List<String> notes) {
    private static final int MOST_POINTS = 1200;

    /** The core that most of the waiting is for, its share of that, and the population that keeps it busiest. */
    public record Pace(int x, int y, double share, String population) {}

    /** The time of each step; in a long recording, the mean and the longest of each {@code stepsPerPoint}. */
    public record Series(int steps, int stepsPerPoint, List<Double> means, List<Double> longest) {}

    static StepFacts of(Metrics metrics, WorkCosts costs) {
        StepTimes steps = metrics.stepTimes();
        Network network = metrics.mapping().network();
        Map<String, Double> times = new LinkedHashMap<>();
        Map<String, Double> energies = new LinkedHashMap<>();
        for (Operation operation : metrics.target().routing().operations()) {
            times.put(label(operation), steps.timeOf(operation));
            energies.put(label(operation), metrics.coreWork().total(operation) * costs.energy(operation));
        }
        times.put("barrier", costs.barrierTime());
        energies.put("traffic between cores", metrics.get(Metric.ENERGY) * network.stepLength());
        double even = steps.perfectSpread() - costs.barrierTime();
        return new StepFacts(
                times,
                energies,
                pace(metrics, costs),
                steps.perfectSpread(),
                even > 0 ? (steps.mean() - costs.barrierTime()) / even : 1,
                series(network.activity().recording().steps(), steps.times()),
                StepNotes.of(network));
    }

    private static String label(Operation operation) {
        return switch (operation) {
            case SYNAPSE -> "synaptic operations";
            case NEURON -> "neuron updates";
            case SPIKE -> "spikes fired";
            case SEND -> "messages out";
            case RECEIVE -> "messages in";
            case FILTERED -> "messages filtered";
        };
    }

    private static Pace pace(Metrics metrics, WorkCosts costs) {
        Mapping mapping = metrics.mapping();
        Network network = mapping.network();
        int part = Collections.max(
                IntStream.range(0, mapping.partCount()).boxed().toList(),
                Comparator.comparingDouble(metrics.stepTimes()::paceShare));
        double receiving = metrics.coreWork().receivingTime(costs, part);
        double updating = metrics.coreWork().updatingTime(costs, part);
        boolean receives = costs.timing().setsPace(Operation.SYNAPSE, receiving, updating);
        boolean updates = costs.timing().setsPace(Operation.NEURON, receiving, updating);
        double[] arriving = receives ? network.arrivingRates() : new double[0];
        double[] loads = new double[network.populations().size()];
        for (int neuron = 0; neuron < network.neuronCount(); neuron++) {
            if (mapping.graph().partition().partOf(neuron) == part) {
                loads[network.populationIndexOf(neuron)] += Double.MIN_NORMAL
                        + (receives ? network.stepLength() * arriving[neuron] * costs.time(Operation.SYNAPSE) : 0)
                        + (updates
                                ? costs.time(Operation.NEURON)
                                        + network.stepLength()
                                                * network.firingRate(neuron)
                                                * costs.time(Operation.SPIKE)
                                : 0);
            }
        }
        int busiest = Collections.max(
                IntStream.range(0, loads.length).boxed().toList(), Comparator.comparingDouble(index -> loads[index]));
        Mesh mesh = metrics.target().mesh();
        int core = mapping.coreOfPart(part);
        return new Pace(
                mesh.x(core),
                mesh.y(core),
                metrics.stepTimes().paceShare(part),
                network.populations().get(busiest).name());
    }

    private static Series series(int steps, double[] times) {
        int perPoint = (times.length + MOST_POINTS - 1) / MOST_POINTS;
        List<Double> means = new ArrayList<>();
        List<Double> longest = new ArrayList<>();
        for (int first = 0; first < steps; first += perPoint) {
            DoubleSummaryStatistics stretch = Arrays.stream(times, first, Math.min(steps, first + perPoint))
                    .summaryStatistics();
            means.add(Math.rint(stretch.getAverage()));
            longest.add(Math.rint(stretch.getMax()));
        }
        return new Series(steps, perPoint, means, longest);
    }
}
