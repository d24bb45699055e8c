package io.github.snnmap.testing;

import io.github.snnmap.aim.Aim;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Activity;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Recording;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.run.Rng;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The ways in which a network or its target changes between two builds. */
public final class Changes {
    private Changes() {}

    /** Each neuron's rate, and each of its recorded spikes, times its own factor. */
    public static Network scaled(Network network, IntToDoubleFunction factorOfNeuron) {
        double[] factors = IntStream.range(0, network.neuronCount())
                .mapToDouble(factorOfNeuron)
                .toArray();
        Recording old = network.activity().recording();
        int entries = old.steps() == 0 ? 0 : old.end(old.steps() - 1);
        int[] starts = IntStream.rangeClosed(0, old.steps())
                .map(step -> step == old.steps() ? entries : old.start(step))
                .toArray();
        int[] neurons = IntStream.range(0, entries).map(old::neuron).toArray();
        float[] spikes = new float[entries];
        for (int entry = 0; entry < entries; entry++) {
            spikes[entry] = (float) (old.spikes(entry) * factors[neurons[entry]]);
        }
        BitSet covered = new BitSet();
        IntStream.range(0, network.neuronCount()).filter(old::covers).forEach(covered::set);
        return network.withRates(
                        axon -> network.rate(axon) * factors[network.synapses().source(axon)], Population::rateOrigin)
                .withActivity(new Activity(
                        neuron -> network.activity().rateOf(neuron) * factors[neuron],
                        new Recording(starts, neurons, spikes, covered),
                        Double.NaN,
                        Double.NaN));
    }

    /** Each rate moves by up to 2%, and by 1% in the mean. */
    public static Network retrained(Network network, Rng rng) {
        return scaled(network, neuron -> 0.98 + 0.04 * rng.nextDouble());
    }

    public static Network tripled(Network network, String population) {
        return scaled(network, neuron -> network.populationOf(neuron).name().equals(population) ? 3 : 1);
    }

    /** Each synapse is dropped with this chance. */
    public static Network pruned(Network network, double share, Rng rng) {
        NetworkBuilder builder = new NetworkBuilder(network.name());
        network.populations().forEach(each -> builder.addPopulation(each.name(), each.shape(), each.rateOrigin()));
        Wiring wiring = network.listSynapses();
        for (int axon = 0; axon < wiring.axonCount(); axon++) {
            int[] kept = IntStream.of(wiring.destinations().toArray(wiring.setOf(axon)))
                    .filter(neuron -> rng.nextDouble() >= share)
                    .toArray();
            builder.addAxon(wiring.source(axon), builder.destinationSet(kept, kept.length), network.rate(axon));
        }
        return builder.build()
                .withRateUnit(network.rateUnit())
                .withActivity(network.activity())
                .withPins(network.pins());
    }

    /** A population gains copies of some of its neurons, with the same inputs, targets and spikes. */
    public static Network grown(Network network, String name, double share, Rng rng) {
        Population growing = network.population(name);
        int added = (int) Math.ceil(share * growing.size());
        int[] copied = Arrays.copyOf(rng.permutation(growing.size()), added);
        int[] original = new int[network.neuronCount() + added];
        Arrays.setAll(
                original,
                neuron -> neuron < growing.end()
                        ? neuron
                        : neuron < growing.end() + added
                                ? growing.first() + copied[neuron - growing.end()]
                                : neuron - added);
        IntLists copies = IntLists.groupedBy(original, network.neuronCount());
        NetworkBuilder builder = new NetworkBuilder(network.name());
        network.populations()
                .forEach(each -> builder.addPopulation(
                        each.name(),
                        each.equals(growing) ? List.of(each.size() + added) : each.shape(),
                        each.rateOrigin()));
        Wiring wiring = network.listSynapses();
        for (int axon = 0; axon < wiring.axonCount(); axon++) {
            int[] targets = IntStream.of(wiring.destinations().toArray(wiring.setOf(axon)))
                    .flatMap(neuron -> IntStream.of(copies.toArray(neuron)))
                    .toArray();
            int set = builder.destinationSet(targets, targets.length);
            for (int source : copies.toArray(wiring.source(axon))) {
                builder.addAxon(source, set, network.rate(axon));
            }
        }
        Recording old = network.activity().recording();
        int[] starts = new int[old.steps() + 1];
        IntArrayList neurons = new IntArrayList();
        FloatArrayList spikes = new FloatArrayList();
        for (int step = 0; step < old.steps(); step++) {
            for (int entry = old.start(step); entry < old.end(step); entry++) {
                for (int neuron : copies.toArray(old.neuron(entry))) {
                    neurons.add(neuron);
                    spikes.add(old.spikes(entry));
                }
            }
            starts[step + 1] = neurons.size();
        }
        BitSet covered = new BitSet();
        IntStream.range(0, original.length)
                .filter(neuron -> old.covers(original[neuron]))
                .forEach(covered::set);
        return builder.build()
                .withRateUnit(network.rateUnit())
                .withPins(network.pins())
                .withActivity(new Activity(
                        neuron -> network.activity().rateOf(original[neuron]),
                        new Recording(starts, neurons.toIntArray(), spikes.toFloatArray(), covered),
                        Double.NaN,
                        Double.NaN));
    }

    public static Target withDeadCore(Target target, int core) {
        Mesh mesh = target.mesh();
        BitSet dead = new BitSet();
        IntStream.range(0, mesh.coreCount())
                .filter(other -> other == core || mesh.isDead(other))
                .forEach(dead::set);
        return new Target(
                target.name(),
                new Mesh(mesh.chip(), mesh.chips(), mesh.tile(), dead),
                target.limits(),
                target.energy(),
                target.latency(),
                target.routing(),
                target.work(),
                false,
                target.rules(),
                Aim.DEFAULT);
    }
}
