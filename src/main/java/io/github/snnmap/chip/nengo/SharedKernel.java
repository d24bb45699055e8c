package io.github.snnmap.chip.nengo;

import io.github.snnmap.layers.Connection;
import io.github.snnmap.layers.Factor;
import io.github.snnmap.layers.Product;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.network.Network;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A convolution as Nengo has them: over one or two axes, from all channels to all filters, with padding 'valid' or 'same'.
 *
 * @param channelAxis of the source, numbered as in {@link Factor}
 * @param filterAxis of the target
 */
record SharedKernel(int channels, int filters, int channelAxis, int filterAxis, List<Side> sides) {
    /** In place of a tap's weight, where the kernel was widened with zeros. */
    static final int ZERO = -1;

    private static final int MOST_SIDES = 2;
    private static final int MOST_ADDED_TAPS = 16;

    /** One axis of the image. {@code weights} has for each tap a number that it shares with the taps that have the same weight */
    record Side(Slide slide, int fromAxis, int toAxis, List<Integer> weights) {}

    /** The convolutions that a connection consists of; none if it is anything else. */
    static List<SharedKernel> of(Network network, Connection connection) {
        boolean fromHost = connection.from() >= network.populations().size();
        List<Product> paths = connection.paths();
        List<Product> others = paths.stream()
                .filter(path -> !path.factors().stream().allMatch(Factor::isIdentity))
                .toList();
        List<SharedKernel> kernels =
                others.stream().flatMap(path -> of(path, fromHost).stream()).toList();
        boolean whole = !connection.isDense()
                && kernels.size() == others.size()
                && (others.size() == paths.size() || kernels.stream().anyMatch(SharedKernel::takesInIdentity));
        return whole ? kernels : List.of();
    }

    /** None if the path is no such convolution. The host can pad its inputs; on the chip, other padding takes a wider kernel. */
    private static Optional<SharedKernel> of(Product path, boolean fromHost) {
        List<Factor> mixing =
                path.factors().stream().filter(Factor::mixesChannels).toList();
        List<Factor> sliding = path.factors().stream()
                .filter(factor -> !factor.mixesChannels()
                        && (factor.runs().inputs() > 1 || factor.runs().outputs() > 1))
                .toList();
        if (mixing.size() != 1
                || sliding.size() > MOST_SIDES
                || sliding.stream().anyMatch(factor -> factor.window() == null)) {
            return Optional.empty();
        }
        Factor channels = mixing.get(0);
        boolean betweenSides = channels.toAxis() == 1 && sliding.stream().anyMatch(factor -> factor.toAxis() == 2);
        List<Side> sides = sliding.stream().map(SharedKernel::side).toList();
        if (!sides.stream().allMatch(SharedKernel::isValid) && !sides.stream().allMatch(side -> isSame(side.slide()))) {
            sides = sides.stream()
                    .flatMap(side -> fromHost ? Stream.of(padded(side)) : widened(side).stream())
                    .toList();
        }
        return betweenSides || sides.size() < sliding.size()
                ? Optional.empty()
                : Optional.of(new SharedKernel(
                        channels.runs().inputs(),
                        channels.runs().outputs(),
                        channels.fromAxis(),
                        channels.toAxis(),
                        sides));
    }

    /** Whether a link from each neuron to the one in its own place can be added to a weight of this kernel. */
    private boolean takesInIdentity() {
        return channels == filters
                && channelAxis == filterAxis
                && sides.stream()
                        .allMatch(side ->
                                side.fromAxis() == side.toAxis() && side.slide().stride() == 1 && isSame(side.slide()));
    }

    /** The pixels of its input. */
    long pixels() {
        return Shapes.size(sides.stream().map(side -> side.slide().inputs()).toList());
    }

    private static Side side(Factor factor) {
        Factor.SlidingWindow window = Objects.requireNonNull(factor.window());
        return new Side(
                window.slide(),
                factor.fromAxis(),
                factor.toAxis(),
                IntStream.range(0, window.slide().kernel())
                        .mapToObj(tap -> tap / window.repeat())
                        .toList());
    }

    private static boolean isValid(Side side) {
        Slide slide = side.slide();
        return slide.equals(Slide.padded(slide.inputs(), slide.kernel(), slide.stride(), 1, 0));
    }

    private static boolean isSame(Slide slide) {
        return slide.equals(Slide.same(slide.inputs(), slide.kernel(), slide.stride(), 1));
    }

    private static Side padded(Side side) {
        Slide slide = side.slide();
        int span = (int) ((slide.outputs() - 1) * slide.stride() + slide.kernel());
        return new Side(
                Slide.padded(span, slide.kernel(), slide.stride(), 1, 0),
                side.fromAxis(),
                side.toAxis(),
                side.weights());
    }

    /** With the fewest zeros around the kernel that make its padding 'same'. */
    private static Optional<Side> widened(Side side) {
        Slide slide = side.slide();
        for (int added = 0; added <= MOST_ADDED_TAPS; added++) {
            Slide wider = Slide.same(slide.inputs(), slide.kernel() + added, slide.stride(), 1);
            long front = wider.before() - slide.before();
            if (wider.outputs() == slide.outputs() && front >= 0 && front <= added) {
                List<Integer> weights = new ArrayList<>(Collections.nCopies(added, ZERO));
                weights.addAll((int) front, side.weights());
                return Optional.of(new Side(wider, side.fromAxis(), side.toAxis(), weights));
            }
        }
        return Optional.empty();
    }
}
