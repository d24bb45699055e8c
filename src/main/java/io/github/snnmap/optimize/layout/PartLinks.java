package io.github.snnmap.optimize.layout;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.PacketCost;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The traffic between parts in both directions, in whole numbers, so that the tables never drift. */
final class PartLinks {
    final IntLists partners;
    final int[] weights;
    final int[] totals;

    PartLinks(WeightedLists traffic) {
        WeightedLists both = traffic.symmetric();
        partners = both.lists();
        double heaviest =
                IntStream.range(0, both.count()).mapToDouble(both::rowSum).max().orElse(0);
        int shift = heaviest == 0 ? 0 : 28 - Math.getExponent(heaviest);
        weights = new int[partners.totalSize()];
        Arrays.setAll(weights, at -> (int) Math.rint(Math.scalb(both.weight(at), shift)));
        totals = new int[both.count()];
        Arrays.setAll(
                totals,
                part -> Arrays.stream(weights, partners.start(part), partners.end(part))
                        .sum());
    }

    /** The cost of a placement's hops, in units that only compare with each other. */
    double cost(Mesh mesh, PacketCost cost, int[] cores) {
        double[] xs = IntStream.of(cores)
                .mapToDouble(core -> cost.alongX(mesh.x(core)))
                .toArray();
        double[] ys = IntStream.of(cores)
                .mapToDouble(core -> cost.alongY(mesh.y(core)))
                .toArray();
        double total = 0;
        for (int part = 0; part < cores.length; part++) {
            for (int at = partners.start(part); at < partners.end(part) && partners.item(at) < part; at++) {
                total += weights[at]
                        * (Math.abs(xs[part] - xs[partners.item(at)]) + Math.abs(ys[part] - ys[partners.item(at)]));
            }
        }
        return total;
    }

    double meanDegree() {
        return (double) partners.totalSize() / partners.count();
    }
}
