package io.github.snnmap.place;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.Area;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.run.Run;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.IntStream;

/**
 * The paper's spectral placement: two eigenvectors are scaled to a compact area in the middle of the mesh, and each part,
 * heaviest first, takes the nearest free core. Disconnected components each get a slice of that area.
 */
public final class SpectralPlacer {
    private final CliqueModel model;
    private final IntLists components;
    private final double[][] modes;

    /** Solves for the eigenvectors. */
    public SpectralPlacer(PartGraph graph, Run run) {
        model = new CliqueModel(graph);
        components = Components.of(graph.traffic());
        modes = Eigenmodes.of(model, components, run);
    }

    /** The core of each part. */
    public int[] place(Mesh mesh) {
        Area area = Area.centred(mesh, model.size());
        // The smoothest mode varies along the graph's longest extent.
        boolean wide = area.width() >= area.height();
        double[] xs = modes[wide ? 0 : 1].clone();
        double[] ys = modes[wide ? 1 : 0].clone();
        share(area, xs, ys);
        int[] heaviestFirst = IntStream.range(0, model.size()).toArray();
        IntArrays.mergeSort(heaviestFirst, (a, b) -> Double.compare(model.degree(b), model.degree(a)));
        FreeCores free = new FreeCores(mesh);
        int[] cores = new int[model.size()];
        for (int part : heaviestFirst) {
            cores[part] = free.takeNearest(xs[part], ys[part]);
        }
        return cores;
    }

    /**
     * The parts' x and then their y coordinates by any two eigenvectors, scaled to an area, for placers that assign the cores themselves. Eigenvectors
     * of a repeated eigenvalue come at an arbitrary angle, so the two can be turned.
     */
    public double[][] points(Area area, int firstMode, int secondMode, double angle) {
        double[] xs = new double[model.size()];
        double[] ys = new double[model.size()];
        double cosine = StrictMath.cos(angle);
        double sine = StrictMath.sin(angle);
        for (int part = 0; part < xs.length; part++) {
            double root = model.degree(part) > 0 ? Math.sqrt(model.degree(part)) : 1;
            xs[part] = (cosine * modes[firstMode][part] - sine * modes[secondMode][part]) / root;
            ys[part] = (sine * modes[firstMode][part] + cosine * modes[secondMode][part]) / root;
        }
        share(area, xs, ys);
        return new double[][] {xs, ys};
    }

    private void share(Area area, double[] xs, double[] ys) {
        share(0, components.count(), new Slice(area.x(), area.y(), area.width(), area.height()), xs, ys);
    }

    private record Slice(double x, double y, double width, double height) {}

    private void share(int from, int to, Slice slice, double[] xs, double[] ys) {
        if (to - from == 1) {
            scale(from, xs, slice.x(), slice.width());
            scale(from, ys, slice.y(), slice.height());
            return;
        }
        int middle = (from + to) >>> 1;
        double share = (double) (components.start(middle) - components.start(from))
                / (components.start(to) - components.start(from));
        boolean wide = slice.width() >= slice.height();
        double cutX = wide ? share * slice.width() : 0;
        double cutY = wide ? 0 : share * slice.height();
        share(
                from,
                middle,
                new Slice(slice.x(), slice.y(), wide ? cutX : slice.width(), wide ? slice.height() : cutY),
                xs,
                ys);
        share(
                middle,
                to,
                new Slice(slice.x() + cutX, slice.y() + cutY, slice.width() - cutX, slice.height() - cutY),
                xs,
                ys);
    }

    private void scale(int component, double[] values, double origin, double extent) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int at = components.start(component); at < components.end(component); at++) {
            low = Math.min(low, values[components.item(at)]);
            high = Math.max(high, values[components.item(at)]);
        }
        for (int at = components.start(component); at < components.end(component); at++) {
            double unit = high > low ? (values[components.item(at)] - low) / (high - low) : 0.5;
            values[components.item(at)] = origin + (extent - 1) / 2 + (unit - 0.5) * Math.max(0, extent - 1);
        }
    }
}
