package io.github.snnmap.cluster;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.run.Rng;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the pixels of a pruned CNN in a file without layers. Its neurons have no twins, but those of a pixel still draw
 * their inputs from one field. A group grows around a seed: the neurons that share most inputs with it sketch the field, and
 * all that hear much of that field join. Single-use.
 */
final class NearTwins {
    private static final int UNASSIGNED = -1;
    private static final int ROUNDS = 3;
    /** A field of more sets is judged by a sample. */
    private static final int SAMPLED_SETS = 192;
    /** The share of the best score needed to join at first. The next pixel scores 2/3 under a 3x3 kernel. */
    private static final double LEAST_FIRST_SCORE = 0.8;

    /** In later rounds, the share of the members' mean score. */
    private static final double LEAST_SCORE = 0.84;
    /** Up to this many inputs, as behind a depthwise kernel, tell less about a neuron than many targets do. */
    private static final int FEW_SETS = 25;

    private static final int MOST_PASSES = 100;

    private final Wiring wiring;
    private final int[] groupOf;
    private final BitSet open = new BitSet();
    private final SparseSums field;
    private final SparseSums scores;
    private final IntArrayList members = new IntArrayList();
    private final int[] ownShares;
    private long work;

    private NearTwins(Wiring wiring) {
        this.wiring = wiring;
        groupOf = new int[wiring.neuronCount()];
        Arrays.fill(groupOf, UNASSIGNED);
        field = new SparseSums(wiring.setCount());
        scores = new SparseSums(wiring.neuronCount());
        ownShares = new int[wiring.neuronCount()];
    }

    /** Groups of all neurons; none if exact twins will do, or if the network is not made of layers. */
    static Optional<Partition> find(Wiring wiring, Twins twins) {
        int[] seeds = IntStream.range(0, wiring.neuronCount())
                .filter(neuron -> twins.members().size(twins.groupOf(neuron)) == 1 && isKnownByInputs(wiring, neuron))
                .toArray();
        long synapses = IntStream.of(seeds).mapToLong(wiring::fanIn).sum();
        return 4 * synapses <= wiring.synapseCount() || !isMostlyFeedForward(wiring)
                ? Optional.empty()
                : new NearTwins(wiring).group(seeds, twins);
    }

    private static boolean isKnownByInputs(Wiring wiring, int neuron) {
        int sets = wiring.inboundSets().size(neuron);
        int fanOut = wiring.endAxon(neuron) > wiring.firstAxon(neuron)
                ? wiring.setSize(wiring.setOf(wiring.firstAxon(neuron)))
                : 0;
        return sets > FEW_SETS || (sets > 1 && fanOut <= 2 * sets);
    }

    /** Whether most synapses lie before any cycle. A recurrent network is given up at once. */
    private static boolean isMostlyFeedForward(Wiring wiring) {
        int[] waitingSets = new int[wiring.neuronCount()];
        Arrays.setAll(waitingSets, wiring.inboundSets()::size);
        int[] waitingAxons = new int[wiring.setCount()];
        Arrays.setAll(waitingAxons, wiring.setAxons()::size);
        IntArrayList ready = IntArrayList.toList(IntStream.range(0, wiring.senderCount())
                .filter(neuron -> neuron >= waitingSets.length || waitingSets[neuron] == 0));
        IntLists destinations = wiring.destinations();
        long synapses = 0;
        while (!ready.isEmpty()) {
            int neuron = ready.popInt();
            synapses += neuron < waitingSets.length ? wiring.fanIn(neuron) : 0;
            for (int axon = wiring.firstAxon(neuron); axon < wiring.endAxon(neuron); axon++) {
                int set = wiring.setOf(axon);
                for (int at = destinations.start(set), end = --waitingAxons[set] == 0 ? destinations.end(set) : 0;
                        at < end;
                        at++) {
                    if (--waitingSets[destinations.item(at)] == 0) {
                        ready.add(destinations.item(at));
                    }
                }
            }
        }
        return 2 * synapses > wiring.synapseCount();
    }

    private Optional<Partition> group(int[] seeds, Twins twins) {
        IntLists inbound = wiring.inboundSets();
        IntStream.of(seeds).forEach(open::set);
        // The fullest fields first, since a thin one is part of many.
        IntArrays.mergeSort(seeds, (a, b) -> Integer.compare(inbound.size(b), inbound.size(a)));
        for (int i = 0; i < seeds.length && work < (long) MOST_PASSES * inbound.totalSize(); i++) {
            if (open.get(seeds[i])) {
                growFrom(seeds[i]);
            }
        }
        Arrays.setAll(
                groupOf,
                neuron -> groupOf[neuron] == UNASSIGNED ? twins.firstMember(twins.groupOf(neuron)) : groupOf[neuron]);
        Partition byInputs = Partition.of(groupOf);
        int[] spreadOfSet = new int[wiring.setCount()];
        IntLists spreads = byInputs.spreadsOf(wiring.destinations(), spreadOfSet);
        // Random wiring yields groups too, but merging those makes few sets equal, so they are not worth keeping.
        if (4L * spreads.totalSize() > inbound.totalSize()) {
            return Optional.empty();
        }
        IntLists groups = byInputs.members();
        Arrays.setAll(
                groupOf,
                neuron -> groups.size(byInputs.partOf(neuron)) == 1 && wiring.endAxon(neuron) > wiring.firstAxon(neuron)
                        ? groups.count() + spreadOfSet[wiring.setOf(wiring.firstAxon(neuron))]
                        : byInputs.partOf(neuron));
        return Optional.of(Partition.inOrderOfAppearance(groupOf));
    }

    private void growFrom(int seed) {
        members.clear();
        members.add(seed);
        for (int round = 0; round < ROUNDS && (round == 0 || members.size() > 1); round++) {
            score();
            double least = round == 0 ? LEAST_FIRST_SCORE * bestScore() : LEAST_SCORE * meanScore();
            int voters = members.size();
            for (int i = 0; i < scores.size(); i++) {
                int neuron = scores.key(i);
                if (neuron != seed && similarity(neuron, voters) >= least) {
                    members.add(neuron);
                }
            }
            for (int i = 0; i < voters; i++) {
                ownShares[members.getInt(i)] = 0;
            }
            members.removeElements(1, voters);
            scores.clear();
        }
        for (int i = 0; i < members.size(); i++) {
            groupOf[members.getInt(i)] = seed;
            open.clear(members.getInt(i));
        }
    }

    /** Gives each open neuron a point for each member with which it shares a set. */
    private void score() {
        IntLists inbound = wiring.inboundSets();
        IntLists destinations = wiring.destinations();
        for (int i = 0; i < members.size(); i++) {
            for (int at = inbound.start(members.getInt(i)), end = inbound.end(members.getInt(i)); at < end; at++) {
                field.add(inbound.item(at), 1);
            }
        }
        long chance = (1L << Integer.SIZE) * SAMPLED_SETS / field.size();
        for (int i = 0; i < field.size(); i++) {
            int set = field.key(i);
            if (isSampled(set, chance)) {
                double votes = field.sum(set);
                work += destinations.size(set);
                for (int at = destinations.start(set), end = destinations.end(set); at < end; at++) {
                    if (open.get(destinations.item(at))) {
                        scores.add(destinations.item(at), votes);
                    }
                }
            }
        }
        for (int i = 0; i < members.size(); i++) {
            int member = members.getInt(i);
            for (int at = inbound.start(member), end = inbound.end(member); at < end; at++) {
                ownShares[member] += isSampled(inbound.item(at), chance) ? 1 : 0;
            }
        }
        field.clear();
    }

    private static boolean isSampled(int set, long chance) {
        return Rng.mix(set) >>> Integer.SIZE < chance;
    }

    /** In proportion to the mean cosine between a neuron's inputs and those of the other voters. */
    private double similarity(int neuron, int voters) {
        int others = Math.max(1, voters - (ownShares[neuron] > 0 ? 1 : 0));
        return (scores.sum(neuron) - ownShares[neuron])
                / others
                / Math.sqrt(wiring.inboundSets().size(neuron));
    }

    private double bestScore() {
        return IntStream.range(0, scores.size())
                .mapToDouble(i -> similarity(scores.key(i), 1))
                .max()
                .orElse(0);
    }

    private double meanScore() {
        return members.intStream()
                .mapToDouble(member -> similarity(member, members.size()))
                .average()
                .orElse(0);
    }
}
