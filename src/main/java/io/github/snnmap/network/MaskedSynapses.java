package io.github.snnmap.network;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SetTable;
import io.github.snnmap.run.Lazy;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The synapses of layers with pruned kernels or residual links, as {@link Strands}. Two sets may be equal. */
final class MaskedSynapses extends Synapses {
    private final Strands strands;

    private final Supplier<Wiring> listed = new Lazy<>(this::list);
    private @Nullable Wiring outline;

    MaskedSynapses(int neuronCount, int[] axonSources, int[] axonSets, Strands strands) {
        this(neuronCount, neuronCount, axonSources, axonSets, strands);
    }

    private MaskedSynapses(int neuronCount, int senderCount, int[] axonSources, int[] axonSets, Strands strands) {
        super(senderCount, axonSources, axonSets, strands.ofSet.count(), countFanIns(neuronCount, axonSets, strands));
        this.strands = strands;
    }

    private static int[] countFanIns(int neuronCount, int[] axonSets, Strands strands) {
        double[] axons = IntStream.of(axonsOfSets(axonSets, strands.ofSet.count()))
                .asDoubleStream()
                .toArray();
        return Arrays.stream(strands.arriving(axons, neuronCount))
                .mapToInt(sum -> (int) sum)
                .toArray();
    }

    @Override
    public int setSize(int set) {
        int size = 0;
        for (int strand = strands.ofSet.start(set); strand < strands.ofSet.end(set); strand++) {
            size += strands.size(strand);
        }
        return size;
    }

    @Override
    public int read(int set, int[] neurons) {
        int size = 0;
        boolean ascending = true;
        for (int strand = strands.ofSet.start(set); strand < strands.ofSet.end(set); strand++) {
            int from = size;
            size = strands.read(strand, neurons, from);
            ascending &= from == 0 || neurons[from - 1] < neurons[from];
        }
        if (!ascending) {
            Arrays.sort(neurons, 0, size);
        }
        return size;
    }

    @Override
    public double[] arriving(double[] valueOfSet) {
        return strands.arriving(valueOfSet, neuronCount());
    }

    @Override
    public void tally(int[] labelOfNeuron, int labelCount, Tally tally) {
        new StrandTally(strands, labelOfNeuron, labelCount).run(tally);
    }

    @Override
    Synapses renumbered(int neurons, int[] newSources, int[] newSets, int[] newNumbers) {
        return new MaskedSynapses(neurons, senderCount(), newSources, newSets, strands.renumbered(newNumbers));
    }

    @Override
    Wiring listed() {
        return listed.get();
    }

    private Wiring list() {
        SetTable table = new SetTable();
        table.reserve(SetTable.requireRoomFor(listedSize()));
        int[] neurons = new int[maxFanOut()];
        int[] listedSets = new int[setCount()];
        Arrays.setAll(listedSets, set -> table.intern(neurons, read(set, neurons)));
        int[] axonSets = new int[axonCount()];
        Arrays.setAll(axonSets, axon -> listedSets[setOf(axon)]);
        return Wiring.of(neuronCount(), senderCount(), axonSources(), axonSets, table.toLists(), new int[0]);
    }

    /** See {@link Network#outline}. */
    synchronized Wiring outline(long axonLimit) {
        if (outline == null) {
            outline = withAxonForEachStrand(strands::pieceOf, () -> strands.pieces);
        }
        Wiring whole = outline;
        if (IntStream.range(0, neuronCount()).allMatch(neuron -> whole.heardAxons(neuron) <= axonLimit)) {
            return whole;
        }
        // A neuron that only fits a core thanks to its zeros must keep them.
        SetTable table = new SetTable();
        int[] neurons = new int[strands.pieces.longestSize()];
        int[] wholeSets = new int[strands.pieces.count()];
        Arrays.setAll(wholeSets, piece -> {
            int[] all = strands.pieces.toArray(piece);
            return IntStream.of(all).allMatch(neuron -> whole.heardAxons(neuron) <= axonLimit)
                    ? table.intern(all, all.length)
                    : -1;
        });
        return withAxonForEachStrand(
                strand -> wholeSets[strands.pieceOf(strand)] >= 0
                        ? wholeSets[strands.pieceOf(strand)]
                        : table.intern(neurons, strands.read(strand, neurons, 0)),
                table::toLists);
    }

    private Wiring withAxonForEachStrand(IntUnaryOperator setOfStrand, Supplier<IntLists> sets) {
        IntLists ofSet = strands.ofSet;
        int[] sources = new int
                [IntStream.range(0, axonCount())
                        .map(axon -> ofSet.size(setOf(axon)))
                        .sum()];
        int[] axonSets = new int[sources.length];
        for (int axon = 0, next = 0; axon < axonCount(); axon++) {
            for (int strand = ofSet.start(setOf(axon)); strand < ofSet.end(setOf(axon)); strand++) {
                sources[next] = source(axon);
                axonSets[next++] = setOfStrand.applyAsInt(strand);
            }
        }
        return Wiring.of(neuronCount(), senderCount(), sources, axonSets, sets.get(), fanIns());
    }
}
