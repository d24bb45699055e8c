package io.github.snnmap.optimize.balance;

import io.github.snnmap.cluster.Level;
import io.github.snnmap.cluster.Twins;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Recording;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.run.Rng;
import java.util.Arrays;

/**
 * The spikes of a level's nodes and sets in a few steps. Each table has a row of {@link #steps} values for each node or set.
 * Recorded spikes are smoothed a little, towards the mean of their population in the same step.
 */
public final class StepSample {
    /** The share of the rates' smoothing that steps get. More would flatten the very bursts that decide a step's time. */
    private static final double SMOOTHING = 0.15;

    final int steps;

    /** For each node, the spikes that it fires. */
    final float[] fired;

    /** For each node, its synaptic operations. */
    final float[] operations;

    /** For each set, the spikes that are sent to it. */
    final float[] arriving;

    private final Network network;
    private final Level level;

    /** With {@code wanted} of 1, or no recording, the one step is the mean step. */
    public StepSample(Problem problem, Level level, int wanted, Rng rng) {
        network = problem.network();
        this.level = level;
        Recording recording =
                wanted == 1 ? Recording.NONE : network.activity().recording().sample(wanted, rng);
        steps = Math.max(1, recording.steps());
        Wiring wiring = network.listSynapses();
        operations = new float[level.graph().nodeCount() * steps];
        fired = new float[operations.length + (wiring.senderCount() - wiring.neuronCount()) * steps];
        float[] ofWiringSet = new float[wiring.setCount() * steps];
        float[] populationMeans = addRecorded(recording, (float) (SMOOTHING * problem.smoothing()), ofWiringSet);
        addUnrecorded(recording, populationMeans, ofWiringSet);
        addOperations(problem.twins(), ofWiringSet);
        arriving =
                level.clusters() == null ? ofWiringSet : new float[level.graph().setCount() * steps];
        for (int set = 0; level.clusters() != null && set < wiring.setCount(); set++) {
            addRow(ofWiringSet, set, arriving, level.graph().setOf(set));
        }
    }

    public int steps() {
        return steps;
    }

    /** The spikes of node n in step s, at {@code n * steps() + s}. */
    public float fired(int cell) {
        return fired[cell];
    }

    /** Likewise its synaptic operations. */
    public float operations(int cell) {
        return operations[cell];
    }

    /** Adds the share of each spike that stays with its neuron, and returns the rest as a mean row for each population. */
    private float[] addRecorded(Recording recording, float smoothing, float[] sets) {
        Wiring wiring = network.listSynapses();
        float[] means = new float[network.senders().size() * steps];
        float[] shareOfMember = new float[network.senders().size()];
        for (int index = 0; recording.steps() > 0 && index < shareOfMember.length; index++) {
            Population population = network.senders().get(index);
            shareOfMember[index] = smoothing
                    / (float) Math.max(
                            1, population.neurons().filter(recording::covers).count());
        }
        for (int step = 0; step < recording.steps(); step++) {
            for (int entry = recording.start(step); entry < recording.end(step); entry++) {
                int neuron = recording.neuron(entry);
                int population = network.populationIndexOf(neuron);
                float kept = (1 - smoothing) * recording.spikes(entry);
                means[population * steps + step] += shareOfMember[population] * recording.spikes(entry);
                fired[rowOf(neuron) * steps + step] += kept;
                for (int axon = wiring.firstAxon(neuron); axon < wiring.endAxon(neuron); axon++) {
                    sets[wiring.setOf(axon) * steps + step] += kept;
                }
            }
        }
        return means;
    }

    private void addUnrecorded(Recording recording, float[] populationMeans, float[] sets) {
        Wiring wiring = network.listSynapses();
        double stepLength = network.stepLength();
        for (int index = 0; index < network.senders().size(); index++) {
            Population population = network.senders().get(index);
            for (int neuron = population.first(); neuron < population.end(); neuron++) {
                boolean recorded = recording.covers(neuron);
                if (recorded) {
                    addRow(populationMeans, index, fired, rowOf(neuron));
                } else {
                    addToRow((float) (stepLength * network.firingRate(neuron)), fired, rowOf(neuron));
                }
                for (int axon = wiring.firstAxon(neuron); axon < wiring.endAxon(neuron); axon++) {
                    if (recorded) {
                        addRow(populationMeans, index, sets, wiring.setOf(axon));
                    } else {
                        addToRow((float) (stepLength * network.rate(axon)), sets, wiring.setOf(axon));
                    }
                }
            }
        }
    }

    private void addOperations(Twins twins, float[] sets) {
        IntLists inbound = twins.inboundSets();
        float[] sum = new float[steps];
        for (int group = 0; group < twins.groupCount(); group++) {
            if (inbound.size(group) > 0) {
                Arrays.fill(sum, 0);
                for (int at = inbound.start(group), end = inbound.end(group); at < end; at++) {
                    addRow(sets, inbound.item(at), sum, 0);
                }
                for (int at = twins.members().start(group); at < twins.members().end(group); at++) {
                    int neuron = twins.members().item(at);
                    float density = network.listSynapses().density(neuron);
                    for (int step = 0, row = level.nodeOf(neuron) * steps; step < steps; step++) {
                        operations[row + step] += density * sum[step];
                    }
                }
            }
        }
    }

    /** Inputs on the host have their rows of {@link #fired} after those of the nodes. */
    private int rowOf(int sender) {
        return sender < network.neuronCount()
                ? level.nodeOf(sender)
                : level.graph().nodeCount() + sender - network.neuronCount();
    }

    private void addRow(float[] from, int fromRow, float[] to, int toRow) {
        for (int step = 0; step < steps; step++) {
            to[toRow * steps + step] += from[fromRow * steps + step];
        }
    }

    private void addToRow(float value, float[] to, int toRow) {
        for (int step = 0; step < steps; step++) {
            to[toRow * steps + step] += value;
        }
    }
}
