package io.github.snnmap.chip.nengo;

import io.github.snnmap.hardware.Resource;
import io.github.snnmap.layers.Connection;
import io.github.snnmap.layers.Factor;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Strides;
import io.github.snnmap.mapping.CoreLoads;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.run.Rng;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Counts one convolution for {@link NengoCounter}. Each input pixel has an axon to each core that it reaches, and axons whose
 * weights and indices are the same share them. Single-use.
 */
final class KernelCounter {
    private final JoinedKernel kernel;
    private final List<SharedKernel.Side> sides;
    private final int[] coreOf;
    private final int[] compartments;
    private final Population from;
    private final Population to;
    private final List<Integer> fromShape;
    private final List<Integer> toShape;
    private final Map<Integer, WeightSets> weightsOfCore = new HashMap<>();
    /** The neurons of the first filter that the pixel at hand reaches, each with the number of its weight. */
    private final List<Contact> contacts = new ArrayList<>();

    private record Contact(int neuron, int weight) {}

    /** The sets of weights on one core, and the one that the pixel at hand is making there. */
    private static final class WeightSets {
        final Long2IntOpenHashMap sizeOfSet = new Long2IntOpenHashMap();
        int largestIndex;
        int size;
        int base;
        long content;
    }

    KernelCounter(Network network, Connection connection, SharedKernel kernel, int[] coreOf, int[] compartments) {
        this.kernel = kernel.model();
        sides = kernel.sides();
        this.coreOf = coreOf;
        this.compartments = compartments;
        from = network.senders().get(connection.from());
        to = network.senders().get(connection.to());
        fromShape = Shapes.squeezed(network.blockedShape(connection.from()));
        toShape = Shapes.squeezed(network.blockedShape(connection.to()));
    }

    /** A target that is one {@code whole} block is not split, and so has every pixel's axon and shares weights only by their taps. */
    void addTo(CoreLoads loads, boolean whole) {
        for (int row = 0; row < sides.get(0).axis().inputs(); row++) {
            for (int column = 0; column < sides.get(1).axis().inputs(); column++) {
                addPixel(new int[] {row, column}, loads, whole);
            }
        }
        weightsOfCore.forEach((core, weights) -> weights.sizeOfSet
                .values()
                .forEach(size -> loads.of(Resource.WORDS)[core] +=
                        WeightMemory.words((long) size * kernel.channels(), weights.largestIndex)));
    }

    private void addPixel(int[] position, CoreLoads loads, boolean whole) {
        findContacts(position, whole);
        IntArrayList reached = addWeights();
        int[] hearing = whole ? new int[] {coreOf[to.first()]} : reached.toIntArray();
        for (int core : hearing) {
            loads.of(Resource.AXONS)[core]++;
        }
        if (from.first() < coreOf.length) {
            sourceCores(position)
                    .forEach(core -> loads.of(Resource.OUTBOUND)[core] +=
                            (long) WeightMemory.ENTRIES_PER_PIXEL * hearing.length);
        }
    }

    private void findContacts(int[] position, boolean byTaps) {
        contacts.clear();
        contacts.add(new Contact(to.first(), 0));
        for (int index = 0; index < position.length; index++) {
            SharedKernel.Side side = sides.get(index);
            IntArrayList outputs = new IntArrayList();
            IntArrayList taps = new IntArrayList();
            side.axis().reach(position[index], outputs, taps);
            List<Contact> shorter = List.copyOf(contacts);
            contacts.clear();
            for (Contact contact : shorter) {
                for (int i = 0; i < outputs.size(); i++) {
                    int weight = byTaps ? taps.getInt(i) : side.weightOf(taps.getInt(i));
                    boolean zero = weight == KernelLine.ZERO || contact.weight() == KernelLine.ZERO;
                    contacts.add(new Contact(
                            contact.neuron()
                                    + outputs.getInt(i)
                                            * step(toShape, side.line().toAxis()),
                            zero
                                    ? KernelLine.ZERO
                                    : contact.weight() * side.axis().kernel() + weight));
                }
            }
        }
    }

    /** Returns the cores that the contacts reach. The first neuron that is met on a core is its lowest. */
    private IntArrayList addWeights() {
        IntArrayList reached = new IntArrayList();
        int filterStep = step(toShape, kernel.filterAxis());
        int latestCore = -1;
        WeightSets weights = new WeightSets();
        for (Contact contact : contacts) {
            for (int filter = 0; filter < kernel.filters(); filter++) {
                int neuron = contact.neuron() + filter * filterStep;
                if (coreOf[neuron] != latestCore) {
                    latestCore = coreOf[neuron];
                    weights = weightsOfCore.computeIfAbsent(latestCore, core -> new WeightSets());
                }
                if (weights.size++ == 0) {
                    reached.add(latestCore);
                    weights.base = compartments[neuron] % WeightMemory.BASES;
                }
                int index = compartments[neuron] - weights.base;
                weights.largestIndex = Math.max(weights.largestIndex, index);
                weights.content += Rng.mix((contact.weight() + 2L) << Integer.SIZE | index);
            }
        }
        reached.forEach(core -> {
            WeightSets made = Objects.requireNonNull(weightsOfCore.get(core));
            made.sizeOfSet.put(made.content, made.size);
            made.size = 0;
            made.content = 0;
        });
        return reached;
    }

    private IntStream sourceCores(int[] position) {
        int first = from.first()
                + IntStream.range(0, position.length)
                        .map(index -> {
                            KernelLine line = sides.get(index).line();
                            return (line.first() + position[index]) * step(fromShape, line.fromAxis());
                        })
                        .sum();
        int channelStep = step(fromShape, kernel.channelAxis());
        return IntStream.range(0, kernel.channels())
                .map(channel -> coreOf[first + channel * channelStep])
                .distinct();
    }

    /** The distance between neighbours along an axis that the shape may lack. */
    static int step(List<Integer> shape, int axis) {
        return axis == Factor.NO_AXIS ? 0 : Strides.step(shape, axis);
    }
}
