package io.github.snnmap.optimize.move;

import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.run.Rng;
import java.util.stream.IntStream;

/** Draws the slot that a node is offered. Most moves that gain are short, so a slot's chance falls with its distance squared. */
final class Proposals {
    private static final int BITS = 8;

    /** A window of related cores has far ones for a reason, so from this distance on the chance stops falling. */
    private static final int FAR = 8;

    private static final int ROW = 1 << BITS;

    /** For each slot, a row in which each other slot stands as often as it should be drawn. */
    private final short[] rows;

    /** With {@code even}, all other slots are drawn alike. */
    Proposals(Mesh mesh, int[] cores, boolean even, Rng rng) {
        rows = new short[cores.length * ROW];
        int[] xs = IntStream.of(cores).map(mesh::x).toArray();
        int[] ys = IntStream.of(cores).map(mesh::y).toArray();
        for (int from = 0; from < cores.length; from++) {
            // The offset gives a slot that is due less than one entry its chance of one.
            fillRow(from, xs, ys, even ? 1 : FAR, 0.999f * (float) rng.nextDouble());
        }
    }

    private void fillRow(int from, int[] xs, int[] ys, int far, float offset) {
        float[] reached = new float[xs.length];
        float sum = 0;
        for (int to = 0; to < xs.length; to++) {
            int distance = Math.min(far, Math.abs(xs[to] - xs[from]) + Math.abs(ys[to] - ys[from]));
            sum += to == from ? 0 : 1f / (distance * distance);
            reached[to] = sum;
        }
        for (int to = 0, at = 0; to < xs.length; to++) {
            for (float end = Math.min(ROW, reached[to] / sum * ROW - offset); at < end; at++) {
                rows[from * ROW + at] = (short) to;
            }
        }
    }

    /** Uses the eight highest of the random bits. */
    int draw(int from, long randomBits) {
        return rows[from * ROW + (int) (randomBits >>> (Long.SIZE - BITS))];
    }
}
