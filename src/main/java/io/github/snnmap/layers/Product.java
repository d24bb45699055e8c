package io.github.snnmap.layers;

import io.github.snnmap.layers.geometry.PooledSources;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Strides;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One path from a population, as a {@link Factor} for each axis. It is built link by link. Immutable. */
public final class Product {
    /** The factors with several outputs come first, in the order of the values' axes. */
    private final List<Factor> factors;

    private final boolean exact;

    private Product(List<Factor> factors, boolean exact) {
        this.factors = factors.stream()
                .sorted(Comparator.comparing(factor -> factor.runs().outputs() == 1))
                .toList();
        this.exact = exact;
    }

    /** The path of no links. Shapes here have no axes of extent 1. */
    static Product identity(List<Integer> shape) {
        return new Product(
                IntStream.range(0, shape.size())
                        .mapToObj(axis -> Factor.identity(axis, shape.get(axis)))
                        .toList(),
                true);
    }

    /** Every neuron reaches every neuron. */
    static Product complete(List<Integer> from, List<Integer> to, boolean exact) {
        Stream<Factor> gathering = IntStream.range(0, from.size())
                .mapToObj(axis -> Factor.ofChannels(from.get(axis), 1, 1).between(axis, Factor.NO_AXIS));
        Stream<Factor> spreading = IntStream.range(0, to.size())
                .mapToObj(axis -> Factor.ofChannels(1, to.get(axis), 1).between(Factor.NO_AXIS, axis));
        return new Product(Stream.concat(gathering, spreading).toList(), exact);
    }

    public List<Factor> factors() {
        return factors;
    }

    /** Whether every pair that the factors join has a synapse. There is none between any other pair. */
    boolean isExact() {
        return exact && factors.stream().allMatch(factor -> factor.runs().isExact());
    }

    boolean dropsNoInput() {
        return isExact() && factors.stream().allMatch(factor -> factor.runs().dropsNoInput());
    }

    /** Whether all its weights are equal, as in pooling. Overlapping windows that are pooled again add up to unequal ones. */
    boolean isUniform() {
        return isExact()
                && factors.stream()
                        .map(Factor::window)
                        .allMatch(window -> window != null && !window.weighted() && window.hasEqualTaps());
    }

    /** Of a path that {@link #isUniform}. */
    PooledSources pooledSources() {
        return PooledSources.of(factors.stream()
                .filter(factor -> factor.fromAxis() != Factor.NO_AXIS)
                .sorted(Comparator.comparingInt(Factor::fromAxis))
                .map(Factor::runs)
                .toList());
    }

    /** The pairs of neurons that the factors join. */
    public double pairs() {
        return factors.stream()
                .map(Factor::runs)
                .mapToDouble(runs -> IntStream.range(0, runs.inputs())
                        .mapToLong(input -> runs.end(input) - runs.first(input))
                        .sum())
                .reduce(1, (one, other) -> one * other);
    }

    /** None if the link does not work along this path's axes. */
    Optional<Product> then(Link link) {
        return link instanceof Convolution kernel
                ? then(kernel)
                : link.isSingleValued() ? thenMoved(link) : Optional.empty();
    }

    /** None if the population has other axes than the values that reach it. */
    Optional<Product> endingIn(List<Integer> shape) {
        return extents().equals(shape)
                ? Optional.of(new Product(
                        IntStream.range(0, factors.size())
                                .mapToObj(at -> factors.get(at)
                                        .between(factors.get(at).fromAxis(), at < shape.size() ? at : Factor.NO_AXIS))
                                .toList(),
                        exact))
                : Optional.empty();
    }

    private List<Integer> extents() {
        return Shapes.squeezed(
                factors.stream().map(factor -> factor.runs().outputs()).toList());
    }

    private Optional<Product> then(Convolution kernel) {
        int open = extents().size();
        List<Factor> next = new ArrayList<>(factors.subList(open, factors.size()));
        int at = 0;
        for (Factor step : kernel.factors()) {
            int inputs = step.runs().inputs();
            if (step.isIdentity()
                    && !step.mixesChannels()
                    && (at == open || factors.get(at).runs().outputs() != inputs)) {
                // Unchanged axes may have been taken as one.
                long size = 1;
                for (; size < inputs && at < open; at++) {
                    size *= factors.get(at).runs().outputs();
                    next.add(factors.get(at));
                }
                if (size != inputs) {
                    return Optional.empty();
                }
            } else if (inputs == 1) {
                next.add(step);
            } else if (at < open && factors.get(at).runs().outputs() == inputs) {
                next.add(factors.get(at++).then(step));
            } else {
                return Optional.empty();
            }
        }
        return Optional.of(new Product(next, exact && !kernel.hasZeros()));
    }

    /** Through a link that reorders the axes, or drops some values and leaves the others in their places. */
    private Optional<Product> thenMoved(Link link) {
        List<Integer> shape = extents();
        Reached reached = new Reached();
        IntUnaryOperator outputOf = input -> {
            reached.clear();
            link.reach(input, 0, reached);
            return reached.isEmpty() ? -1 : reached.getInt(0);
        };
        int size = (int) Shapes.size(shape);
        boolean complete = IntStream.range(0, size).map(outputOf).allMatch(output -> output >= 0);
        List<Integer> order = IntStream.range(0, shape.size())
                .boxed()
                .sorted(Comparator.comparingInt(
                        axis -> complete ? -outputOf.applyAsInt(Strides.step(shape, axis)) : axis))
                .toList();
        Strides expected = Strides.ofTransposition(
                shape,
                order.stream().map(shape::get).toList(),
                IntStream.range(0, shape.size()).mapToObj(order::indexOf).toList());
        boolean matches = Shapes.size(link.outputShape()) == size
                && IntStream.range(0, size)
                        .allMatch(input -> outputOf.applyAsInt(input) < 0
                                || outputOf.applyAsInt(input) == expected.applyAsInt(input));
        return matches
                ? Optional.of(new Product(
                        Stream.concat(
                                        order.stream().map(factors::get),
                                        factors.stream().skip(shape.size()))
                                .toList(),
                        exact && complete))
                : Optional.empty();
    }
}
