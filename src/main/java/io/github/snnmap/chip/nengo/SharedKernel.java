package io.github.snnmap.chip.nengo;

import io.github.snnmap.layers.Connection;
import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.network.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A convolution as it is to be built in Nengo. The counter, the prices and {@code connections.csv} all read this.
 *
 * <p>Its input is cropped to the pixels that it takes, so its last axon is always in use. A board's allocator numbers a core's axons
 * on from the last one of the connection before, and fails if that is unused.
 */
record SharedKernel(JoinedKernel model, Padding padding, Side rows, Side columns) {
    /** Each tap of zeros takes memory, so a kernel that needs more is better off as sparse weights. */
    private static final int MOST_ADDED_TAPS = 16;

    /**
     * One axis of the image.
     *
     * @param axis over the input that Nengo is given
     * @param before its padding in front
     * @param margin the silent pixels that the host puts in front of those that are taken
     * @param zeros the taps that are added in front of the model's
     */
    record Side(KernelLine line, Axis axis, long before, int margin, int zeros) {
        /** A number that a tap shares with those that have the same weight, or {@link KernelLine#ZERO}. */
        int weightOf(int tap) {
            return tap >= zeros && tap - zeros < line.weights().size()
                    ? line.weights().get(tap - zeros)
                    : KernelLine.ZERO;
        }
    }

    /** None if the connection must be a matrix. */
    static Optional<SharedKernel> of(Network network, Connection connection) {
        boolean fromHost = connection.from() >= network.populations().size();
        return JoinedKernel.of(connection)
                .filter(JoinedKernel::holdsAtRim)
                .flatMap(model -> fromHost && !model.isTransposed()
                        ? widened(model, 0).or(() -> with(model, Padding.VALID, SharedKernel::paddedOnHost))
                        : widened(model, MOST_ADDED_TAPS));
    }

    private static Optional<SharedKernel> widened(JoinedKernel model, int mostAdded) {
        return Stream.of(Padding.values())
                .flatMap(padding -> with(model, padding, line -> widened(line, padding, mostAdded)).stream())
                .findFirst();
    }

    /** Nengo convolves only over two axes, so an image with fewer has one row. */
    private static Optional<SharedKernel> with(
            JoinedKernel model, Padding padding, Function<KernelLine, Optional<Side>> sideOf) {
        List<KernelLine> lines = new ArrayList<>(List.of(KernelLine.ABSENT, KernelLine.ABSENT));
        lines.addAll(model.lines());
        return sideOf.apply(lines.get(lines.size() - 2))
                .flatMap(rows -> sideOf.apply(lines.get(lines.size() - 1))
                        .map(columns -> new SharedKernel(model, padding, rows, columns)));
    }

    /** With the fewest zeros around the kernel that line it up with a padding. */
    private static Optional<Side> widened(KernelLine line, Padding padding, int mostAdded) {
        for (int added = 0; added <= mostAdded; added++) {
            int taps = line.slide().kernel() + added;
            OptionalLong before = padding.before(line, taps);
            long zeros = before.isPresent() ? before.getAsLong() - line.before() : -1;
            if (zeros >= 0 && zeros <= added) {
                return Optional.of(new Side(
                        line, line.over(line.taken(), taps, before.getAsLong()), before.getAsLong(), 0, (int) zeros));
            }
        }
        return Optional.empty();
    }

    /** The input becomes just what the kernel's positions span. */
    private static Optional<Side> paddedOnHost(KernelLine line) {
        Slide slide = line.slide();
        int span = Shapes.extent((slide.outputs() - 1) * slide.stride() + slide.kernel());
        return Optional.of(new Side(line, line.over(span, slide.kernel(), 0), 0, (int) line.before(), 0));
    }

    /** The pairs of neurons that it joins, those with a weight of zero too. */
    long pairs() {
        long pairs = (long) model.channels() * model.filters();
        for (Side side : sides()) {
            pairs *= side.line()
                    .over(side.line().taken(), side.axis().kernel(), side.before() + side.margin())
                    .contacts();
        }
        return pairs;
    }

    List<Side> sides() {
        return List.of(rows, columns);
    }
}
