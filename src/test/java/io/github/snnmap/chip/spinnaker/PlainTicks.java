package io.github.snnmap.chip.spinnaker;

import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Recording;
import io.github.snnmap.network.Wiring;
import java.util.Arrays;

/** The model of a tick, packet by packet. Times are in ns. */
record PlainTicks(int cores, double messages, double stepTime, double worstStepTime) {
    static PlainTicks of(Network network, int[] runs, WorkCosts costs) {
        int neurons = network.neuronCount();
        int[] coreOf = coresOf(network, runs);
        int cores = coreOf[neurons - 1] + 1;
        Wiring wiring = network.listSynapses();
        int[][] rows = new int[neurons][cores];
        boolean[][] routes = new boolean[cores][cores];
        boolean[] hears = new boolean[neurons];
        for (int axon = 0; axon < wiring.axonCount(); axon++) {
            for (int target : wiring.destinations().toArray(wiring.setOf(axon))) {
                rows[wiring.source(axon)][coreOf[target]]++;
                routes[coreOf[wiring.source(axon)]][coreOf[target]] = true;
                hears[target] = true;
            }
        }
        double[] updates = new double[cores];
        for (Population population : network.populations()) {
            boolean isSource = population.neurons().noneMatch(neuron -> hears[neuron]);
            population
                    .neurons()
                    .forEach(neuron -> updates[coreOf[neuron]] += isSource ? 0 : costs.time(Operation.NEURON));
        }
        double[][] steps = spikes(network);
        double messages = 0;
        double sum = 0;
        double worst = 0;
        for (double[] spikes : steps) {
            double slowest = 0;
            for (int core = 0; core < cores; core++) {
                double time = updates[core];
                double variance = 0;
                for (int sender = 0; sender < neurons; sender++) {
                    if (routes[coreOf[sender]][core]) {
                        double cost = rows[sender][core] == 0
                                ? costs.time(Operation.FILTERED)
                                : costs.time(Operation.RECEIVE) + rows[sender][core] * costs.time(Operation.SYNAPSE);
                        messages += spikes[sender];
                        time += spikes[sender] * cost;
                        variance += spikes[sender] * cost * cost;
                    }
                }
                slowest = Math.max(slowest, time);
                worst = Math.max(
                        worst, time + (network.activity().recording().steps() > 0 ? 0 : 3 * Math.sqrt(variance)));
            }
            sum += slowest;
        }
        return new PlainTicks(cores, messages / steps.length, sum / steps.length, worst);
    }

    static int[] coresOf(Network network, int[] runs) {
        int[] coreOf = new int[network.neuronCount()];
        int core = -1;
        for (int neuron = 0; neuron < coreOf.length; neuron++) {
            core += (neuron - network.populationOf(neuron).first()) % runs[network.populationIndexOf(neuron)] == 0
                    ? 1
                    : 0;
            coreOf[neuron] = core;
        }
        return coreOf;
    }

    private static double[][] spikes(Network network) {
        Recording recording = network.activity().recording();
        double[][] steps = new double[Math.max(1, recording.steps())][network.neuronCount()];
        for (int step = 0; step < steps.length; step++) {
            Arrays.setAll(steps[step], neuron -> recording.covers(neuron) ? 0 : network.firingRate(neuron));
        }
        for (int step = 0; step < recording.steps(); step++) {
            for (int entry = recording.start(step); entry < recording.end(step); entry++) {
                steps[step][recording.neuron(entry)] += recording.spikes(entry);
            }
        }
        return steps;
    }
}
