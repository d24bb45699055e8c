package io.github.snnmap.layers;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The paths from one population to some or all of the populations that it feeds. Not thread-safe. */
public final class Branch {
    /** In place of a mask class, where each neuron has to be traced. */
    public static final long NO_CLASS = -1;

    private static final int SAMPLES = 8;
    private static final double GOLDEN_RATIO = 1.618033988749895;

    private final Layer source;
    private final int[] firstNeurons;
    /** Every layer on the paths, ends too, by ascending index. */
    private final List<Layer> layers;

    private final SharedSets sets;
    private final boolean hasMaskClasses;
    private @Nullable SpikePaths paths;

    /** {@code firstNeurons} is as for {@link SpikePaths}. */
    Branch(Layer source, int[] firstNeurons) {
        this.source = source;
        this.firstNeurons = firstNeurons;
        layers = behind(source.consumers).stream()
                .sorted(Comparator.comparingInt(layer -> layer.index))
                .toList();
        sets = new SharedSets(source);
        hasMaskClasses = sets.hasMaskClasses();
    }

    /** These layers, and all that their values pass on the way to neurons. */
    private static Set<Layer> behind(List<Layer> first) {
        Set<Layer> found = new LinkedHashSet<>(first);
        Deque<Layer> open = new ArrayDeque<>(found);
        while (!open.isEmpty()) {
            Layer layer = open.poll();
            if (!layer.isEnd()) {
                layer.consumers.stream().filter(found::add).forEach(open::add);
            }
        }
        return found;
    }

    public boolean isEmpty() {
        return layers.isEmpty();
    }

    /** The populations that it feeds, in their order. */
    List<Layer> ends() {
        return layers.stream().filter(Layer::isPopulation).toList();
    }

    /**
     * One or two branches with different ends. The channels of a pixel share their destinations behind a convolution, but
     * not behind a residual link; taken apart, the former are stored once.
     */
    public List<Branch> split() {
        Set<Layer> mixed = behind(layers.stream()
                .filter(layer -> layer.link instanceof Convolution kernel && kernel.mixesChannels())
                .toList());
        if (ends().stream().map(mixed::contains).distinct().count() < 2) {
            return List.of(this);
        }
        Branch wide = copy(mixed::contains, UnaryOperator.identity());
        return 2L * wide.unpruned().sets.expectedCount() > source.size()
                ? List.of(this)
                : List.of(wide, copy(end -> !mixed.contains(end), UnaryOperator.identity()));
    }

    /** The same paths through {@link Link#unpruned} links; this branch itself if that changes none. */
    public Branch unpruned() {
        boolean pruned = layers.stream()
                .anyMatch(layer -> layer.link != null && !layer.link.unpruned().equals(layer.link));
        return pruned ? copy(end -> true, Link::unpruned) : this;
    }

    private Branch copy(Predicate<Layer> keptEnd, UnaryOperator<Link> changed) {
        Map<Layer, Layer> copies = new LinkedHashMap<>();
        Function<Layer, Layer> copyOf = layer -> layer.copyWith(layer.link == null ? null : changed.apply(layer.link));
        ends().stream().filter(keptEnd).forEach(end -> copies.put(end, copyOf.apply(end)));
        for (int i = layers.size() - 1; i >= 0; i--) {
            Layer layer = layers.get(i);
            if (!layer.isEnd() && layer.consumers.stream().anyMatch(copies::containsKey)) {
                copies.put(layer, feeding(copyOf.apply(layer), layer, copies));
            }
        }
        return new Branch(feeding(source.copyWith(null), source, copies), firstNeurons);
    }

    private static Layer feeding(Layer copy, Layer original, Map<Layer, Layer> copies) {
        original.consumers.stream().map(copies::get).filter(Objects::nonNull).forEach(next -> next.feedFrom(copy));
        return copy;
    }

    /** The neurons that an element reaches, perhaps repeated. The list is reused by the next call. */
    public Reached targetsOf(int element) {
        if (paths == null) {
            paths = new SpikePaths(source, firstNeurons);
        }
        return paths.targetsOf(element);
    }

    /** The set of each element: that of an earlier one like it, or else the one that {@code trace} gives. It is asked in ascending order. */
    public int[] setsOf(IntUnaryOperator trace) {
        return sets.setsOf(trace);
    }

    boolean areAlike(int element, int other) {
        return sets.areAlike(element, other);
    }

    /** Elements of one class keep the same places among their {@link #unpruned} targets; or {@link #NO_CLASS}. */
    public long maskClassOf(int element) {
        return hasMaskClasses ? sets.maskClassOf(element) : NO_CLASS;
    }

    /**
     * About the total size of the distinct sets. It is close to exact where a path has one link that fans out; along
     * several, it counts only the widest.
     */
    public double storedTargets(long neurons) {
        // For each layer, the mean number of neurons that a value reaches on entering it.
        Map<Layer, Double> fanOuts = new HashMap<>();
        ToDoubleFunction<Layer> onward = layer -> Math.min(
                (double) neurons,
                layer.outlets().stream()
                        .mapToDouble(outlet -> fanOuts.getOrDefault(outlet, 0.0))
                        .sum());
        layers.stream().filter(Layer::isEnd).forEach(end -> fanOuts.put(end, meanFanOut(end)));
        for (int i = layers.size() - 1; i >= 0; i--) {
            Layer layer = layers.get(i);
            if (layer.link != null && !layer.isEnd()) {
                double own = meanFanOut(layer);
                double further = onward.applyAsDouble(layer);
                fanOuts.put(layer, own > 1 && further > 1 ? Math.max(own, further) : own * further);
            }
        }
        return sets.expectedCount() * onward.applyAsDouble(source);
    }

    /** The layers on the paths. */
    public int layerCount() {
        return layers.size();
    }

    /** The work of tracing, and the targets that {@link #storedTargets} misses, estimated from a few neurons. */
    public record Tracing(double steps, double targets) {}

    /** The sampling ends early once it is clear that the whole would take over {@code mostSteps}. */
    public Tracing sampleTracing(double mostSteps) {
        double traced = unpruned().equals(this) || hasMaskClasses ? sets.expectedCount() : source.size();
        if (layers.stream()
                        .filter(layer -> layer.link != null && !layer.isEnd() && !layer.link.isSingleValued())
                        .noneMatch(Branch::fansOutAgain)
                || layers.stream().anyMatch(Layer::addressesNeurons)) {
            return new Tracing(
                    traced * layers.stream().filter(layer -> layer.link != null).count(), 0);
        }
        SpikePaths sample = new SpikePaths(source, firstNeurons);
        int samples = (int) Math.max(1, Math.min(SAMPLES, traced));
        sample.stopAt((long) (mostSteps / Math.max(1, traced) * samples));
        long targets = 0;
        for (int i = 0; i < samples; i++) {
            // The golden ratio spreads the samples over rows, columns and channels alike.
            targets += sample.targetsOf((int) ((i + 1) * GOLDEN_RATIO % 1 * source.size()))
                    .size();
        }
        return new Tracing(traced * ((double) sample.work() / samples + layers.size()), traced * targets / samples);
    }

    private static boolean fansOutAgain(Layer layer) {
        return layer.outlets().stream().anyMatch(next -> next.link != null);
    }

    private static double meanFanOut(Layer layer) {
        return layer.link == null ? 1 : layer.link.pairs() / (double) layer.link.inputSize();
    }
}
