package io.github.snnmap.chip.nengo;

import io.github.snnmap.layers.Factor;
import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Runs;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.optimize.block.AxisReach;
import io.github.snnmap.optimize.block.BlockPricing;
import io.github.snnmap.optimize.block.Box;
import io.github.snnmap.optimize.block.Pricing;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Prices a convolution with shared weights: an axon for each input pixel, and one set of weights for all that meet a block alike. */
final class KernelPricing implements BlockPricing.Tariff {
    private final JoinedKernel kernel;
    private final List<SharedKernel.Side> sides;
    /** For each side, by twice the size of a block, plus one if the population is whole. */
    private final List<Map<Integer, Lines>> linesOfSide = new ArrayList<>();
    /** Blocks that are met alike along an axis share a number. */
    private final Map<Pattern, Integer> patternNumbers = new HashMap<>();

    private final List<Pattern> patterns = new ArrayList<>();
    private final Long2LongOpenHashMap wordsOfKey = new Long2LongOpenHashMap();

    /** How one input row or column meets a block: the first line of it that it reaches, and with which weights. */
    private record Meeting(int first, List<Integer> weights) {}

    private record Pattern(int extent, Set<Meeting> meetings) {}

    /** {@code heard} is over the input that Nengo is given, and {@code sent} over the source. */
    private record Lines(AxisReach heard, AxisReach sent, IntArrayList patternOfBlock) {}

    private record WeightSet(List<List<Integer>> weights, int page) {}

    KernelPricing(SharedKernel kernel) {
        this.kernel = kernel.model();
        sides = kernel.sides();
        sides.forEach(side -> linesOfSide.add(new HashMap<>()));
    }

    @Override
    public boolean chargesZeros() {
        return true;
    }

    /** A population that is one block is not split: it has every pixel's axon, and shares weights only by their taps. */
    @Override
    public Pricing[] on(Cut cut, Pricing.Hearing[] paths) {
        boolean whole = cut.count() == 1;
        Lines[] lines = new Lines[sides.size()];
        for (int index = 0; index < lines.length; index++) {
            SharedKernel.Side side = sides.get(index);
            int size = side.line().toAxis() == Factor.NO_AXIS
                    ? 1
                    : cut.size(side.line().toAxis());
            lines[index] =
                    linesOfSide.get(index).computeIfAbsent(2 * size + (whole ? 1 : 0), key -> lines(side, size, whole));
        }
        int filterCuts = kernel.filterAxis() == Factor.NO_AXIS ? 1 : cut.count(kernel.filterAxis());
        Pricing pricing = new Pricing() {
            @Override
            public long axons(Box block) {
                long pixels = 1;
                for (int index = 0; index < lines.length; index++) {
                    pixels *= lines[index]
                            .heard()
                            .inputsOf(block, sides.get(index).line().toAxis());
                }
                return pixels;
            }

            @Override
            public long words(Box block) {
                return wordsOf(lines, block);
            }

            @Override
            public long routes(Box source) {
                long routes = (long) WeightMemory.ENTRIES_PER_PIXEL * filterCuts;
                for (int index = 0; index < lines.length; index++) {
                    routes *= lines[index]
                            .sent()
                            .pairs(source, sides.get(index).line().fromAxis());
                }
                return routes;
            }
        };
        return new Pricing[] {pricing};
    }

    private Lines lines(SharedKernel.Side side, int size, boolean whole) {
        Axis slide = side.axis();
        int outputs = (int) slide.outputs();
        List<Set<Meeting>> meetings = Stream.<Set<Meeting>>generate(HashSet::new)
                .limit((outputs + size - 1) / size)
                .toList();
        IntArrayList seeing = new IntArrayList();
        IntArrayList taps = new IntArrayList();
        for (int input = 0; input < slide.inputs(); input++) {
            seeing.clear();
            taps.clear();
            slide.reach(input, seeing, taps);
            for (int i = 0; i < seeing.size(); ) {
                int first = seeing.getInt(i);
                List<Integer> weights = new ArrayList<>();
                for (; i < seeing.size() && seeing.getInt(i) / size == first / size; i++) {
                    weights.add(whole ? taps.getInt(i) : side.weightOf(taps.getInt(i)));
                }
                meetings.get(first / size).add(new Meeting(first % size, weights));
            }
        }
        int[] patternOfBlock = new int[meetings.size()];
        Arrays.setAll(
                patternOfBlock,
                block -> patternNumbers.computeIfAbsent(
                        new Pattern(Math.min(size, outputs - block * size), meetings.get(block)), pattern -> {
                            patterns.add(pattern);
                            return patterns.size() - 1;
                        }));
        Runs runs = whole ? Runs.grouped(slide.inputs(), outputs, 1) : Runs.of(slide);
        Slide crop = Slide.shifted(
                side.line().inputs(), side.margin() - (long) side.line().first(), slide.inputs());
        return new Lines(
                new AxisReach(runs, size),
                new AxisReach(Runs.of(crop).then(runs), size),
                IntArrayList.wrap(patternOfBlock));
    }

    private long wordsOf(Lines[] lines, Box block) {
        int filters = kernel.filterAxis() == Factor.NO_AXIS ? 1 : block.size(kernel.filterAxis());
        long key = filters;
        for (int index = 0; index < lines.length; index++) {
            key = key << 20 | patternOf(lines, index, block);
        }
        long words = wordsOfKey.getOrDefault(key, -1);
        if (words < 0) {
            words = countWords(lines, block, filters);
            wordsOfKey.put(key, words);
        }
        return words;
    }

    private int patternOf(Lines[] lines, int index, Box block) {
        int axis = sides.get(index).line().toAxis();
        return lines[index].patternOfBlock().getInt(axis == Factor.NO_AXIS ? 0 : block.index(axis));
    }

    private long countWords(Lines[] lines, Box block, int filters) {
        Set<Meeting> rows = patterns.get(patternOf(lines, 0, block)).meetings();
        Set<Meeting> columns = patterns.get(patternOf(lines, 1, block)).meetings();
        int rowStep = step(block, sides.get(0).line().toAxis());
        int columnStep = step(block, sides.get(1).line().toAxis());
        Set<WeightSet> sets = new HashSet<>();
        int largestIndex = 0;
        for (Meeting row : rows) {
            for (Meeting column : columns) {
                int base = row.first() * rowStep + column.first() * columnStep;
                int last = base
                        + (row.weights().size() - 1) * rowStep
                        + (column.weights().size() - 1) * columnStep
                        + (filters - 1) * step(block, kernel.filterAxis());
                largestIndex = Math.max(largestIndex, last - base % WeightMemory.BASES);
                sets.add(new WeightSet(List.of(row.weights(), column.weights()), base / WeightMemory.BASES));
            }
        }
        long words = 0;
        for (WeightSet set : sets) {
            words += WeightMemory.words(
                    (long) kernel.channels()
                            * filters
                            * set.weights().get(0).size()
                            * set.weights().get(1).size(),
                    largestIndex);
        }
        return words;
    }

    /** The distance between two of a block's neurons that are neighbours along an axis. */
    private static int step(Box block, int axis) {
        int step = axis == Factor.NO_AXIS ? 0 : 1;
        for (int later = axis + 1; later < block.rank(); later++) {
            step *= block.size(later);
        }
        return step;
    }
}
