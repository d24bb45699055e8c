package io.github.snnmap.hardware;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one packet costs between two cores: a fixed part, and a distance along each axis. Links between chips and shared
 * routers only stretch or shrink the steps of an axis, so every algorithm can rely on this form. Immutable.
 */
public final class PacketCost {
    private final double fixed;
    private final double[] alongX;
    private final double[] alongY;

    private PacketCost(double fixed, double[] alongX, double[] alongY) {
        this.fixed = fixed;
        this.alongX = alongX;
        this.alongY = alongY;
    }

    /** A packet pays for the router where it starts, and for a link and a router on each hop. */
    public static PacketCost of(Mesh mesh, HopCosts costs) {
        return new PacketCost(
                costs.router(),
                axis(
                        mesh.width(),
                        mesh.tile().width(),
                        mesh.chip().width(),
                        costs.linkX(),
                        costs.chipLinkX(),
                        costs.router()),
                axis(
                        mesh.height(),
                        mesh.tile().height(),
                        mesh.chip().height(),
                        costs.linkY(),
                        costs.chipLinkY(),
                        costs.router()));
    }

    private static double[] axis(int cores, int tile, int chip, double link, double chipLink, double router) {
        double[] along = new double[cores];
        for (int i = 0; i < cores; i++) {
            int crossings = i / chip;
            int hops = i / tile;
            along[i] = (hops - crossings) * (link + router) + crossings * (chipLink + router);
        }
        return along;
    }

    /** This cost times one weight, plus another cost on the same mesh times another. */
    public PacketCost blend(double weight, PacketCost other, double otherWeight) {
        double[] xs = new double[alongX.length];
        double[] ys = new double[alongY.length];
        Arrays.setAll(xs, x -> weight * alongX[x] + otherWeight * other.alongX[x]);
        Arrays.setAll(ys, y -> weight * alongY[y] + otherWeight * other.alongY[y]);
        return new PacketCost(weight * fixed + otherWeight * other.fixed, xs, ys);
    }

    public PacketCost withFixed(double newFixed) {
        return new PacketCost(newFixed, alongX, alongY);
    }

    public PacketCost scaled(double factor) {
        return blend(factor, this, 0);
    }

    /** The median cost of a step between neighbouring routers, or 0 if steps are free. */
    public double typicalStep() {
        double[] steps = steps().filter(step -> step > 0).sorted().toArray();
        return steps.length == 0 ? 0 : steps[steps.length / 2];
    }

    /** The cost of the cheapest step between two cores. */
    public double cheapestStep() {
        return steps().min().orElse(0);
    }

    private DoubleStream steps() {
        return Stream.of(alongX, alongY)
                .flatMapToDouble(along -> IntStream.range(1, along.length).mapToDouble(i -> along[i] - along[i - 1]));
    }

    /** What any packet costs before its first hop. */
    public double fixed() {
        return fixed;
    }

    /** The cost of the hops from column 0 to column {@code x}. */
    public double alongX(int x) {
        return alongX[x];
    }

    /** The cost of the hops from row 0 to row {@code y}. */
    public double alongY(int y) {
        return alongY[y];
    }

    /** The cost of a packet; a spike that stays on its core is none. */
    public double between(int fromCore, int toCore) {
        if (fromCore == toCore) {
            return 0;
        }
        int width = alongX.length;
        return fixed
                + Math.abs(alongX[fromCore % width] - alongX[toCore % width])
                + Math.abs(alongY[fromCore / width] - alongY[toCore / width]);
    }
}
