package io.github.snnmap.network;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The inputs that a network leaves to the host. Its other neurons close up, and the inputs are numbered after them. Immutable. */
final class Host {
    final Network whole;
    /** For each population in the new order, its place in the whole network's. */
    final int[] order;

    final int populationsOnChip;
    final int[] newNumbers;
    final int[] oldNumbers;

    Host(Network whole, IntPredicate isInput) {
        this.whole = whole;
        int count = whole.populations().size();
        int[] onChip = IntStream.range(0, count).filter(isInput.negate()).toArray();
        populationsOnChip = onChip.length;
        order = IntStream.concat(IntStream.of(onChip), IntStream.range(0, count).filter(isInput))
                .toArray();
        oldNumbers = IntStream.of(order)
                .mapToObj(whole.populations()::get)
                .flatMapToInt(each -> each.neurons())
                .toArray();
        newNumbers = new int[oldNumbers.length];
        for (int neuron = 0; neuron < oldNumbers.length; neuron++) {
            newNumbers[oldNumbers[neuron]] = neuron;
        }
    }

    /** All of them, in the new order and with their new numbers. */
    List<Population> populations() {
        List<Population> renumbered = new ArrayList<>();
        int first = 0;
        for (int index : order) {
            Population old = whole.populations().get(index);
            renumbered.add(new Population(old.name(), first, old.size(), old.shape(), old.rateOrigin()));
            first += old.size();
        }
        return renumbered;
    }

    int neuronsOnChip() {
        return IntStream.of(order)
                .limit(populationsOnChip)
                .map(index -> whole.populations().get(index).size())
                .sum();
    }

    /** The whole network's axons, in the order of their sources' new numbers. */
    int[] axons() {
        Synapses synapses = whole.synapses();
        int[] axons = new int[synapses.axonCount()];
        int next = 0;
        for (int neuron : oldNumbers) {
            for (int axon = synapses.firstAxon(neuron); axon < synapses.endAxon(neuron); axon++) {
                axons[next++] = axon;
            }
        }
        return axons;
    }

    Synapses synapses(int[] axons) {
        Synapses old = whole.synapses();
        return old.renumbered(
                neuronsOnChip(),
                IntStream.of(axons).map(axon -> newNumbers[old.source(axon)]).toArray(),
                IntStream.of(axons).map(old::setOf).toArray(),
                newNumbers);
    }
}
