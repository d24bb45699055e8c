package io.github.snnmap.optimize.block;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.layers.geometry.PooledSources;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.run.Lazy;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The synapses between two populations that no layer describes. Pricing a block visits the sets that its neurons hear. */
final class ListedSynapses {
    /** Of the source, whose extents alone matter. */
    private final Cut source;
    // A group is a set's share of the target, and the axons that go to it.
    private final IntLists sourcesOfGroup;
    private final IntLists groupsOfTarget;
    /** The sources of each group that do not repeat the weights of another. */
    private final int[] distinctOfGroup;

    // Of the latest block: the groups that it hears, and each group's synapses there.
    private final int[] heard;
    private final int[] weightsOfGroup;
    private int heardCount;
    private @Nullable Cut latestCut;
    private int latestBlock;

    private double[] spikesOfGroup = {};
    private @Nullable SummedTable summedSpikes;

    private static final class Groups {
        final PooledSources pooling;
        final IntArrayList sourceStarts = IntArrayList.of(0);
        final IntArrayList sources = new IntArrayList();
        final IntArrayList targetStarts = IntArrayList.of(0);
        final IntArrayList targets = new IntArrayList();

        Groups(PooledSources pooling) {
            this.pooling = pooling;
        }
    }

    private ListedSynapses(Groups groups, Cut source, int targets) {
        this.source = source;
        sourcesOfGroup = new IntLists(groups.sourceStarts.toIntArray(), groups.sources.elements());
        groupsOfTarget = new IntLists(groups.targetStarts.toIntArray(), groups.targets.elements()).transposed(targets);
        distinctOfGroup = new int[sourcesOfGroup.count()];
        Arrays.setAll(
                distinctOfGroup, group -> (int) IntStream.range(sourcesOfGroup.start(group), sourcesOfGroup.end(group))
                        .filter(at -> !groups.pooling.repeats(sourcesOfGroup.item(at)))
                        .count());
        weightsOfGroup = new int[sourcesOfGroup.count()];
        heard = new int[weightsOfGroup.length + 1];
    }

    /**
     * Those from one population to each that it has any to, by the latter's place. {@code poolingTo} gives null for one that is
     * not wanted.
     */
    static Map<Integer, ListedSynapses> from(
            Network network, int from, Cut source, IntFunction<@Nullable PooledSources> poolingTo) {
        Synapses synapses = network.synapses();
        Population senders = network.senders().get(from);
        int firstAxon = synapses.firstAxon(senders.first());
        int endAxon = synapses.firstAxon(senders.end());
        IntLists axons = synapses.setAxons();
        Map<Integer, Groups> groupsTo = new TreeMap<>();
        int[] neurons = {};
        for (int set : IntStream.range(firstAxon, endAxon)
                .map(synapses::setOf)
                .distinct()
                .toArray()) {
            neurons = IntArrays.grow(neurons, synapses.setSize(set), 0);
            for (int at = 0, size = synapses.read(set, neurons); at < size; ) {
                int to = network.populationIndexOf(neurons[at]);
                Population target = network.populations().get(to);
                PooledSources pooling = poolingTo.apply(to);
                Groups groups = pooling == null ? null : groupsTo.computeIfAbsent(to, key -> new Groups(pooling));
                for (; at < size && neurons[at] < target.end(); at++) {
                    if (groups != null) {
                        groups.targets.add(neurons[at] - target.first());
                    }
                }
                if (groups != null) {
                    IntStream.range(axons.start(set), axons.end(set))
                            .map(axons::item)
                            .filter(axon -> axon >= firstAxon && axon < endAxon)
                            .forEach(axon -> groups.sources.add(synapses.source(axon) - senders.first()));
                    groups.sourceStarts.add(groups.sources.size());
                    groups.targetStarts.add(groups.targets.size());
                }
            }
        }
        Map<Integer, ListedSynapses> found = new TreeMap<>();
        groupsTo.forEach((to, groups) -> found.put(
                to,
                new ListedSynapses(groups, source, network.populations().get(to).size())));
        return found;
    }

    /** The work of pricing all blocks once. */
    int size() {
        return groupsOfTarget.totalSize();
    }

    Pricing.Hearing on(Cut cut) {
        return new Pricing.Hearing() {
            private final Supplier<SummedTable> routes = new Lazy<>(() -> routesTo(cut));
            /** Checking the limits has counted them, so that weighing the cut's traffic visits no synapse again. */
            private final Int2LongOpenHashMap axonsOfBlock = new Int2LongOpenHashMap();

            @Override
            public long axons(Box block) {
                return axonsOfBlock.computeIfAbsent(
                        block.number(), (int key) -> sumOverAxons(block, synapses -> 1, false));
            }

            @Override
            public long sumOverAxons(Box block, LongUnaryOperator ofSynapses, boolean distinct) {
                hear(cut, block);
                long sum = 0;
                for (int i = 0; i < heardCount; i++) {
                    int group = heard[i];
                    sum += (distinct ? distinctOfGroup[group] : sourcesOfGroup.size(group))
                            * ofSynapses.applyAsLong(weightsOfGroup[group]);
                }
                return sum;
            }

            @Override
            public long routes(Box box) {
                return routes.get().sum(box);
            }

            @Override
            public double pairs() {
                long pairs = 0;
                Box block = new Box(cut);
                do {
                    pairs += axons(block);
                } while (block.next());
                return (double) pairs;
            }

            @Override
            public void addMessages(Box block, SummedTable spikes, double[] row) {
                double[] spikesOfGroups = spikesOfGroups(spikes, row.length);
                hear(cut, block);
                for (int i = 0; i < heardCount; i++) {
                    for (int step = 0, first = heard[i] * row.length; step < row.length; step++) {
                        row[step] += spikesOfGroups[first + step];
                    }
                }
            }
        };
    }

    private void hear(Cut cut, Box block) {
        if (cut == latestCut && block.number() == latestBlock) {
            return;
        }
        latestCut = cut;
        latestBlock = block.number();
        while (heardCount > 0) {
            weightsOfGroup[heard[--heardCount]] = 0;
        }
        block.forEach(this::hearAt);
    }

    /** Without a branch, since whether a group is new cannot be foreseen. */
    private void hearAt(int target) {
        int count = heardCount;
        for (int at = groupsOfTarget.start(target), end = groupsOfTarget.end(target); at < end; at++) {
            int group = groupsOfTarget.item(at);
            heard[count] = group;
            count += (weightsOfGroup[group]++ - 1) >>> (Integer.SIZE - 1);
        }
        heardCount = count;
    }

    private SummedTable routesTo(Cut cut) {
        int[] blocksOfGroup = new int[sourcesOfGroup.count()];
        Box block = new Box(cut);
        do {
            hear(cut, block);
            for (int i = 0; i < heardCount; i++) {
                blocksOfGroup[heard[i]]++;
            }
        } while (block.next());
        int[] routes = new int[source.volume()];
        for (int group = 0; group < blocksOfGroup.length; group++) {
            for (int at = sourcesOfGroup.start(group); at < sourcesOfGroup.end(group); at++) {
                routes[sourcesOfGroup.item(at)] += blocksOfGroup[group];
            }
        }
        return new SummedTable(source, 1, neuron -> routes[neuron]);
    }

    /** A sample of steps is summed once. */
    private double[] spikesOfGroups(SummedTable spikes, int steps) {
        if (spikes != summedSpikes) {
            summedSpikes = spikes;
            spikesOfGroup = new double[sourcesOfGroup.count() * steps];
            int[] ones = new int[source.rank()];
            Arrays.fill(ones, 1);
            Box neuron = new Box(source.resized(ones));
            IntLists groupsOfSource = sourcesOfGroup.transposed(source.volume());
            double[] row = new double[steps];
            for (int element = 0; element < source.volume(); element++, neuron.next()) {
                Arrays.fill(row, 0);
                spikes.addTo(row, 1, neuron.from, neuron.to);
                for (int at = groupsOfSource.start(element); at < groupsOfSource.end(element); at++) {
                    for (int step = 0; step < steps; step++) {
                        spikesOfGroup[groupsOfSource.item(at) * steps + step] += row[step];
                    }
                }
            }
        }
        return spikesOfGroup;
    }
}
