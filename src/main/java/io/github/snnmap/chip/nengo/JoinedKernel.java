package io.github.snnmap.chip.nengo;

import io.github.snnmap.layers.Connection;
import io.github.snnmap.layers.Factor;
import io.github.snnmap.layers.Product;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The one convolution that all paths of a connection make together, over at most two axes and from all channels to all filters.
 * Its padding is still the model's.
 *
 * @param channelAxis of the source, numbered as in {@link Factor}
 * @param filterAxis of the target
 * @param lines the rows, and then the columns
 */
record JoinedKernel(int channels, int filters, int channelAxis, int filterAxis, List<KernelLine> lines) {
    private static final int MOST_LINES = 2;

    /** None if the connection is anything else. */
    static Optional<JoinedKernel> of(Connection connection) {
        Optional<JoinedKernel> joined = connection.paths().stream()
                .filter(path -> !connection.isDense())
                .flatMap(path -> mixingOf(path).flatMap(mixing -> of(path, mixing)).stream())
                .findFirst();
        // Adding a path to itself changes nothing.
        for (Product path : connection.paths()) {
            joined = joined.flatMap(kernel -> kernel.plus(path));
        }
        return joined;
    }

    private static Optional<Factor> mixingOf(Product path) {
        List<Factor> mixing =
                path.factors().stream().filter(Factor::mixesChannels).toList();
        return mixing.size() == 1 ? Optional.of(mixing.get(0)) : Optional.empty();
    }

    private static Optional<JoinedKernel> of(Product path, Factor mixing) {
        return linesOf(path, mixing.fromAxis(), mixing.toAxis())
                // Nengo has the channels first or last.
                .filter(lines -> mixing.toAxis() != 1 || lines.stream().noneMatch(line -> line.toAxis() == 2))
                .map(lines -> new JoinedKernel(
                        mixing.runs().inputs(), mixing.runs().outputs(), mixing.fromAxis(), mixing.toAxis(), lines));
    }

    /** What a path does along the axes other than the channels', if each has one sliding kernel. */
    private static Optional<List<KernelLine>> linesOf(Product path, int channelAxis, int filterAxis) {
        List<Factor> sliding = path.factors().stream()
                .filter(factor -> factor.fromAxis() != channelAxis || factor.toAxis() != filterAxis)
                .filter(factor -> factor.runs().inputs() > 1 || factor.runs().outputs() > 1)
                .toList();
        boolean transposed = sliding.stream().anyMatch(factor -> factor.transposed() != null);
        // A line with one output has no place among the target's axes.
        boolean placed = sliding.stream().allMatch(factor -> factor.toAxis() != Factor.NO_AXIS);
        List<KernelLine> lines = sliding.stream()
                .sorted(Comparator.comparingInt(placed ? Factor::toAxis : Factor::fromAxis))
                .flatMap(factor -> KernelLine.of(factor, transposed).stream())
                .toList();
        return lines.size() == sliding.size() && lines.size() <= MOST_LINES ? Optional.of(lines) : Optional.empty();
    }

    /** With a further path, such as a residual link, added to its weights. */
    private Optional<JoinedKernel> plus(Product path) {
        return linesOf(path, channelAxis, filterAxis)
                .filter(others -> others.size() == lines.size())
                .map(others -> IntStream.range(0, lines.size())
                        .boxed()
                        .flatMap(index -> lines.get(index).plus(others.get(index)).stream())
                        .toList())
                .filter(sums -> sums.size() == lines.size())
                .map(sums -> new JoinedKernel(channels, filters, channelAxis, filterAxis, sums));
    }

    boolean isTransposed() {
        return lines.stream().anyMatch(KernelLine::transposed);
    }

    boolean holdsAtRim() {
        return lines.stream().allMatch(KernelLine::holdsAtRim);
    }

    boolean hasChannelsLast() {
        return filterAxis == Factor.NO_AXIS
                ? lines.stream().allMatch(line -> line.fromAxis() < channelAxis)
                : filterAxis > 0;
    }
}
