package io.github.snnmap.optimize.move;

import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.run.Rng;

/** Draws the slot that a node is offered. Most moves that gain are short, so a slot's chance falls with its distance squared. */
final class Proposals {
    private static final int BITS = 8;
    private static final int FAR = 8;
    private static final int ROW = 1 << BITS;

    /** For each slot, a row in which each other slot stands as often as it should be drawn. */
    private final int[] rows;

    /** With {@code even}, all other slots are drawn alike. */
    Proposals(Mesh mesh, int[] cores, boolean even, Rng rng) {
        rows = new int[cores.length * ROW];
        double[] weights = new double[cores.length];
        for (int from = 0; from < cores.length; from++) {
            double sum = 0;
            for (int to = 0; to < cores.length; to++) {
                // A window of related cores has far ones for a reason, so the chance stops falling.
                double distance = even
                        ? 1
                        : Math.min(
                                FAR,
                                Math.abs(mesh.x(cores[to]) - mesh.x(cores[from]))
                                        + Math.abs(mesh.y(cores[to]) - mesh.y(cores[from])));
                weights[to] = to == from ? 0 : 1 / (distance * distance);
                sum += weights[to];
            }
            // The offset gives a slot that is due less than one entry its chance of one.
            double offset = 0.999 * rng.nextDouble();
            double reached = 0;
            for (int to = 0, at = 0; to < cores.length; to++) {
                for (reached += weights[to] / sum * ROW; at < ROW && at + offset < reached; at++) {
                    rows[from * ROW + at] = to;
                }
            }
        }
    }

    /** Uses the eight highest of the random bits. */
    int draw(int from, long randomBits) {
        return rows[from * ROW + (int) (randomBits >>> (Long.SIZE - BITS))];
    }
}
