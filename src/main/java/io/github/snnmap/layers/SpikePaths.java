package io.github.snnmap.layers;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Follows the spike of one neuron of a population through the links behind it, to the neurons that it reaches. */
final class SpikePaths {
    private final Arrival[] entries;
    /** In topological order. */
    private final PathStep[] stages;
    /** In the order of their neurons, so that the targets mostly need no sorting. */
    private final Arrival[] ends;

    private final Reached scratch = new Reached();
    private long work;
    private long mostWork = Long.MAX_VALUE;

    /** Collects the elements that the spike has reached; {@code offset} turns those of a population into neurons. */
    private record Arrival(Reached reached, int offset) {}

    /** {@code firstNeurons} has the first neuron of each population, by the index of its layer, and 0 for other layers. */
    SpikePaths(Layer population, int[] firstNeurons) {
        TreeMap<Integer, PathStep> links = new TreeMap<>();
        TreeMap<Integer, Arrival> neurons = new TreeMap<>();
        IntFunction<Arrival> neuronsFrom =
                first -> neurons.computeIfAbsent(first, key -> new Arrival(new Reached(), key));
        Deque<Layer> open = new ArrayDeque<>();
        Function<Layer, Arrival> inletOf = layer -> {
            Link link = layer.link;
            if (link == null) {
                return neuronsFrom.apply(firstNeurons[layer.index]);
            }
            if (!links.containsKey(layer.index)) {
                open.add(layer);
            }
            return links.computeIfAbsent(layer.index, key -> new PathStep(link, layer.size())).inlet;
        };
        entries = population.outlets().stream().map(inletOf).toArray(Arrival[]::new);
        while (!open.isEmpty()) {
            Layer layer = open.poll();
            Objects.requireNonNull(links.get(layer.index)).next = layer.isEnd()
                    ? new Arrival[] {neuronsFrom.apply(firstNeurons[layer.index])}
                    : layer.outlets().stream().map(inletOf).toArray(Arrival[]::new);
        }
        stages = links.values().toArray(PathStep[]::new);
        ends = neurons.values().toArray(Arrival[]::new);
    }

    /** The neurons that an element reaches, perhaps repeated. The list is reused by the next call. */
    Reached targetsOf(int element) {
        for (Arrival end : ends) {
            end.reached().clear();
        }
        for (Arrival entry : entries) {
            entry.reached().add(entry.offset() + element);
        }
        for (PathStep stage : stages) {
            stage.drain(scratch);
        }
        if (ends.length == 0) {
            scratch.clear();
            return scratch;
        }
        Reached all = ends[0].reached();
        for (int i = 1; i < ends.length; i++) {
            all.addShifted(ends[i].reached(), 0);
        }
        return all;
    }

    /** The values that links with several inputs have written so far, repeats included. */
    long work() {
        return work;
    }

    /** Makes {@link #targetsOf} leave the rest of its paths out once {@link #work} has passed this. For estimates only. */
    void stopAt(long mostWork) {
        this.mostWork = mostWork;
    }

    /** A link, with the inputs of it that the spike has reached. */
    private final class PathStep {
        final Arrival inlet = new Arrival(new Reached(), 0);
        Arrival[] next = {};
        private final Link link;
        private final int outputSize;
        private final Marks seenClasses = new Marks();
        private final Marks seenOutputs = new Marks();

        PathStep(Link link, int outputSize) {
            this.link = link;
            this.outputSize = outputSize;
        }

        void drain(Reached scratch) {
            Reached inputs = inlet.reached();
            if (inputs.size() == 1 && next.length == 1) {
                link.reach(inputs.getInt(0), next[0].offset(), next[0].reached());
            } else if (!inputs.isEmpty() && next.length > 0) {
                reachOnceEach(inputs, scratch);
                for (Arrival target : next) {
                    target.reached().addShifted(scratch, target.offset());
                }
            }
            inputs.clear();
        }

        /** Lists each output once, since repeats would multiply from link to link. */
        private void reachOnceEach(Reached inputs, Reached outputs) {
            outputs.clear();
            for (int i = 0; i < inputs.size() && outputs.size() < outputSize && work <= mostWork; i++) {
                if (seenClasses.add(link.classOf(inputs.getInt(i)))) {
                    int kept = outputs.size();
                    link.reach(inputs.getInt(i), 0, outputs);
                    work += outputs.size() - kept;
                    int[] items = outputs.elements();
                    for (int at = kept; at < outputs.size(); at++) {
                        if (seenOutputs.add(items[at])) {
                            items[kept++] = items[at];
                        }
                    }
                    outputs.endAt(kept);
                }
            }
            seenClasses.clear();
            seenOutputs.clear();
        }
    }

    /** A set of small numbers that is cleared in the time that it took to fill. */
    private static final class Marks {
        private final IntArrayList usedWords = new IntArrayList();
        private long[] words = new long[1];

        /** Whether the number is new. */
        boolean add(int number) {
            int word = number >>> 6;
            if (word >= words.length) {
                words = Arrays.copyOf(words, word + word / 2 + 1);
            }
            long before = words[word];
            if (before == 0) {
                usedWords.add(word);
            }
            words[word] = before | (1L << number);
            return words[word] != before;
        }

        void clear() {
            for (int i = 0; i < usedWords.size(); i++) {
                words[usedWords.getInt(i)] = 0;
            }
            usedWords.clear();
        }
    }
}
