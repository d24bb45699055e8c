package io.github.snnmap.export;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Recording;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.UserException;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * SANA-FE's network file. Every neuron is an input that replays its recording or fires at its rate, and every weight is 0, so
 * that the simulator does the work of the real network without needing its dynamics.
 */
final class SanaFeNetwork {
    private final Mapping mapping;
    private final Network network;
    private final Mesh mesh;
    private final Recording recording;
    private final List<String> groups = new ArrayList<>();

    /** For each neuron, the steps in which it fired. */
    private final IntLists firings;

    /** Refuses a network that the simulator cannot express. */
    SanaFeNetwork(Mapping mapping, Mesh mesh) {
        this.mapping = mapping;
        this.mesh = mesh;
        network = mapping.network();
        recording = network.activity().recording();
        Set<String> taken = new HashSet<>();
        for (Population population : network.populations()) {
            String name = plainName(population.name());
            while (!taken.add(name)) {
                name += "_";
            }
            groups.add(name);
        }
        Synapses synapses = network.synapses();
        for (int neuron = 0; neuron < network.neuronCount(); neuron++) {
            if (synapses.endAxon(neuron) - synapses.firstAxon(neuron) > 1) {
                throw refusal("a neuron with several axons", neuron, "has more than one. Give each source one axon.");
            }
            if (!recording.covers(neuron) && chance(neuron) > 1) {
                throw refusal(
                        "more than one spike in a step",
                        neuron,
                        "has a rate of " + Numbers.rounded(chance(neuron))
                                + " a step. Give rates for one step, or in Hz with a shorter 'rates.timeStep'.");
            }
        }
        firings = firings();
    }

    /** The simulator splits a name at dots, and YAML at much else. */
    static String plainName(String name) {
        return name.replaceAll("[^A-Za-z0-9_]", "_");
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (int index = 0; index < groups.size(); index++) {
            String name = network.populations().get(index).name();
            if (!name.equals(groups.get(index))) {
                warnings.add("In SANA-FE, the population '" + name + "' is called '" + groups.get(index) + "'.");
            }
        }
        return warnings;
    }

    void write(Writer out) throws IOException {
        out.write("network:\n  name: " + plainName(network.name()) + "\n  groups:\n");
        for (int index = 0; index < groups.size(); index++) {
            writeGroup(out, network.populations().get(index), groups.get(index));
        }
        out.write(network.synapses().axonCount() == 0 ? "  edges: []\n" : "  edges:\n");
        Synapses synapses = network.synapses();
        String[] addresses = IntStream.range(0, network.neuronCount())
                .mapToObj(this::address)
                .toArray(String[]::new);
        int[] destinations = new int[synapses.maxFanOut()];
        for (int axon = 0; axon < synapses.axonCount(); axon++) {
            String from = "    - " + addresses[synapses.source(axon)] + " -> ";
            for (int i = 0, size = synapses.read(synapses.setOf(axon), destinations); i < size; i++) {
                out.append(from).append(addresses[destinations[i]]).append(": {weight: 0}\n");
            }
        }
        out.write("mappings:\n");
        int[] somasTaken = new int[mapping.partCount()];
        for (int neuron = 0; neuron < network.neuronCount(); neuron++) {
            int core = mapping.coreOfNeuron(neuron);
            int tile = mesh.routerX(core) * mesh.routers().height() + mesh.routerY(core);
            int inTile = mesh.y(core) % mesh.tile().height() * mesh.tile().width()
                    + mesh.x(core) % mesh.tile().width();
            int soma = somasTaken[mapping.graph().partition().partOf(neuron)]++;
            out.write("  - " + addresses[neuron] + ": {core: '" + tile + "." + inTile + "', soma: 'replay[" + soma
                    + "]', synapse: synapse}\n");
        }
    }

    private void writeGroup(Writer out, Population population, String name) throws IOException {
        if (population.size() == 0) {
            return;
        }
        out.write("    - name: '" + name + "'\n      attributes: []\n      neurons:\n");
        for (int neuron = population.first(); neuron < population.end(); neuron++) {
            out.write("        - " + (neuron - population.first()) + ": {");
            if (!recording.covers(neuron)) {
                out.write(String.format(Locale.ROOT, "poisson: %.9e", chance(neuron)));
            } else {
                // The train ends with its last spike; the neuron is silent from then on.
                out.write("spikes: [");
                for (int at = firings.start(neuron), step = 0; at < firings.end(neuron); at++, step++) {
                    out.write((step == 0 ? "" : ", ") + "0, ".repeat(firings.item(at) - step) + "1");
                    step = firings.item(at);
                }
                out.write(firings.size(neuron) == 0 ? "0]" : "]");
            }
            out.write("}\n");
        }
    }

    private IntLists firings() {
        WeightedLists byStep = WeightedLists.build(recording.steps(), network.neuronCount(), (step, spikes) -> {
            for (int entry = recording.start(step); entry < recording.end(step); entry++) {
                if (recording.spikes(entry) != 0) {
                    spikes.add(recording.neuron(entry), recording.spikes(entry));
                }
            }
        });
        for (int step = 0; step < byStep.count(); step++) {
            for (int at = byStep.start(step); at < byStep.end(step); at++) {
                if (byStep.weight(at) != 1) {
                    throw refusal(
                            "anything but one spike or none in a step",
                            byStep.item(at),
                            "has " + Numbers.rounded(byStep.weight(at)) + " in step " + step
                                    + ". Record spikes step by step, or shorten 'rates.timeStep'.");
                }
            }
        }
        return byStep.lists().transposed(network.neuronCount());
    }

    private double chance(int neuron) {
        return network.firingRate(neuron) * network.stepLength();
    }

    private String address(int neuron) {
        int index = network.populationIndexOf(neuron);
        return groups.get(index) + "."
                + (neuron - network.populations().get(index).first());
    }

    private UserException refusal(String feature, int neuron, String detail) {
        Population population = network.populationOf(neuron);
        return new UserException("SANA-FE cannot express " + feature + ", and neuron " + (neuron - population.first())
                + " of '" + population.name() + "' " + detail);
    }
}
