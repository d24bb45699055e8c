package io.github.snnmap.mapping;

import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Strides;
import io.github.snnmap.network.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A population cut into blocks of one shape, at multiples of their size; those at the far edges are smaller. Immutable. */
public final class Cut {
    private final List<Integer> shape;
    // Only the axes with several neurons.
    private final int[] extents;
    private final int[] sizes;

    /** {@code sizes} has one for each axis of more than one neuron. A block may be larger than the population. */
    public Cut(List<Integer> shape, int[] sizes) {
        this.shape = shape;
        extents = Shapes.squeezed(shape).stream().mapToInt(Integer::intValue).toArray();
        this.sizes = new int[extents.length];
        Arrays.setAll(this.sizes, axis -> Math.max(1, Math.min(extents[axis], sizes[axis])));
    }

    private Cut(Cut like, int[] sizes) {
        shape = like.shape;
        extents = like.extents;
        this.sizes = sizes;
    }

    /** {@code block} has a size for each axis of the shape. */
    public static Cut of(List<Integer> shape, List<Integer> block) {
        return new Cut(
                shape,
                IntStream.range(0, shape.size())
                        .filter(axis -> shape.get(axis) != 1)
                        .map(block::get)
                        .toArray());
    }

    /** The cut whose blocks reach as far along each axis as the label of the population's first neuron does. */
    public static Cut ofFirstBlock(Network network, int population, int[] labelOfNeuron) {
        List<Integer> axes = Shapes.squeezed(network.blockedShape(population));
        int first = network.populations().get(population).first();
        int[] sizes = new int[axes.size()];
        for (int axis = 0; axis < sizes.length; axis++) {
            int step = Strides.step(axes, axis);
            while (sizes[axis] < axes.get(axis) && labelOfNeuron[first + sizes[axis] * step] == labelOfNeuron[first]) {
                sizes[axis]++;
            }
        }
        return new Cut(network.blockedShape(population), sizes);
    }

    /** The cut that puts exactly those neurons of a population together that have the same label, if there is one. */
    public static Optional<Cut> found(Network network, int population, int[] labelOfNeuron) {
        Cut cut = ofFirstBlock(network, population, labelOfNeuron);
        int first = network.populations().get(population).first();
        int[] blocks = new int[network.populations().get(population).size()];
        cut.label(blocks, 0, 0);
        int[] labelOfBlock = new int[cut.count()];
        for (int element = 0; element < blocks.length; element++) {
            labelOfBlock[blocks[element]] = labelOfNeuron[first + element];
        }
        boolean regular = IntStream.range(0, blocks.length)
                        .allMatch(element -> labelOfBlock[blocks[element]] == labelOfNeuron[first + element])
                && IntStream.of(labelOfBlock).distinct().count() == labelOfBlock.length;
        return regular ? Optional.of(cut) : Optional.empty();
    }

    /** A part for each block, given a cut for each population. */
    public static Partition partition(Network network, List<Cut> cuts) {
        int[] labels = new int[network.neuronCount()];
        for (int index = 0, blocks = 0;
                index < cuts.size();
                blocks += cuts.get(index++).count()) {
            cuts.get(index).label(labels, network.populations().get(index).first(), blocks);
        }
        return Partition.of(labels);
    }

    /** The same population in other blocks, none of whose sizes is beyond its axis. */
    public Cut resized(int[] newSizes) {
        return new Cut(this, newSizes.clone());
    }

    public List<Integer> shape() {
        return shape;
    }

    /** With a size for each axis of the {@link #shape}. */
    public List<Integer> block() {
        List<Integer> block = new ArrayList<>();
        int axis = 0;
        for (int extent : shape) {
            block.add(extent == 1 ? 1 : sizes[axis++]);
        }
        return block;
    }

    /** The axes with several neurons, by which all the methods below count. */
    public int rank() {
        return extents.length;
    }

    public int extent(int axis) {
        return extents[axis];
    }

    public int size(int axis) {
        return sizes[axis];
    }

    public int count(int axis) {
        return (extents[axis] + sizes[axis] - 1) / sizes[axis];
    }

    public int count() {
        int count = 1;
        for (int axis = 0; axis < sizes.length; axis++) {
            count *= count(axis);
        }
        return count;
    }

    /** The neurons of a full block. */
    public int volume() {
        int volume = 1;
        for (int size : sizes) {
            volume *= size;
        }
        return volume;
    }

    /** Writes each neuron's block, in C order from {@code firstBlock} on. */
    private void label(int[] labels, int firstNeuron, int firstBlock) {
        int filled = 1;
        int blocks = 1;
        if (count() == 0) {
            return;
        }
        labels[firstNeuron] = firstBlock;
        // Each axis repeats what the axes after it have written.
        for (int axis = rank() - 1; axis >= 0; filled *= extents[axis], blocks *= count(axis--)) {
            for (int index = 1; index < extents[axis]; index++) {
                for (int i = 0, shift = index / sizes[axis] * blocks; i < filled; i++) {
                    labels[firstNeuron + index * filled + i] = labels[firstNeuron + i] + shift;
                }
            }
        }
    }
}
