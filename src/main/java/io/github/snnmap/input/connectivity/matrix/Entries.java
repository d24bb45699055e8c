package io.github.snnmap.input.connectivity.matrix;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.text.Words;
import java.nio.file.Path;

/** Takes the places at which a matrix is not 0. */
public final class Entries {
    private final Receiver receiver;
    private final long mostUnlisted;
    private long missing;

    /** Takes one place. */
    @FunctionalInterface
    public interface Receiver {
        void add(int row, int column);
    }

    /** {@code mostUnlisted} bounds the rows and columns that a sparse file may declare beyond those that it could list. */
    public Entries(Receiver receiver, long mostUnlisted) {
        this.receiver = receiver;
        this.mostUnlisted = mostUnlisted;
    }

    /** The entries that were NaN, which is how PyNN marks a pair without a synapse. */
    public long missing() {
        return missing;
    }

    void add(int row, int column, double value) {
        if (Double.isNaN(value)) {
            missing++;
        } else if (value != 0) {
            receiver.add(row, column);
        }
    }

    void checkDeclared(Path file, long rows, long columns, long listed) {
        if (Math.min(rows, columns) < 1
                || Math.max(rows, columns) > Math.min(NetworkBuilder.MAX_NEURONS, mostUnlisted + 2 * listed)) {
            throw Faults.in(
                    file,
                    "it declares " + Words.count(rows, "row") + " and " + Words.count(columns, "column") + " for "
                            + Words.count(listed, "stored value") + ". Expected at least one of each, and at most "
                            + Words.count(mostUnlisted) + " that hold nothing: check its shape.");
        }
    }
}
