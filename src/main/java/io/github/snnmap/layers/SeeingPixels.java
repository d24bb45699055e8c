package io.github.snnmap.layers;

import io.github.snnmap.layers.geometry.Axis;
import io.github.snnmap.layers.geometry.Strides;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The output pixels that see one input pixel, ascending, each with the tap of the kernel through which it does. */
final class SeeingPixels {
    private final Axis[] axes;
    private final int[] inputSteps;
    private final int[] coordinates;
    /** Entry i covers the first i axes, so that a step along the last axis recomputes only the last entry. */
    private final IntArrayList[] pixels;

    private final IntArrayList[] taps;
    private final IntArrayList axisOutputs = new IntArrayList();
    private final IntArrayList axisTaps = new IntArrayList();
    private int located = -1;

    SeeingPixels(List<? extends Axis> axes) {
        this.axes = axes.toArray(Axis[]::new);
        List<Integer> extents = axes.stream().map(Axis::inputs).toList();
        inputSteps = IntStream.range(0, axes.size())
                .map(axis -> Strides.step(extents, axis))
                .toArray();
        coordinates = new int[axes.size()];
        Arrays.fill(coordinates, -1);
        pixels = Stream.generate(() -> IntArrayList.of(0))
                .limit(axes.size() + 1L)
                .toArray(IntArrayList[]::new);
        taps = Stream.generate(() -> IntArrayList.of(0)).limit(axes.size() + 1L).toArray(IntArrayList[]::new);
    }

    /** Moves to an input pixel, and returns the number of entries of {@link #pixels} and {@link #taps}. */
    int locate(int pixel) {
        if (pixel != located) {
            located = pixel;
            boolean moved = false;
            int rest = pixel;
            for (int axis = 0; axis < axes.length; axis++) {
                int coordinate = rest / inputSteps[axis];
                rest -= coordinate * inputSteps[axis];
                moved |= coordinate != coordinates[axis];
                if (moved) {
                    coordinates[axis] = coordinate;
                    extend(axis);
                }
            }
        }
        return pixels[axes.length].size();
    }

    /** For each input pixel, the first one that is seen through the same taps. */
    int[] tapPatterns(int inputPixels) {
        Map<IntArrayList, Integer> firstWith = new HashMap<>();
        int[] patterns = new int[inputPixels];
        for (int pixel = 0; pixel < inputPixels; pixel++) {
            locate(pixel);
            Integer first = firstWith.get(taps[axes.length]);
            if (first == null) {
                firstWith.put(new IntArrayList(taps[axes.length]), pixel);
            }
            patterns[pixel] = first == null ? pixel : first;
        }
        return patterns;
    }

    int[] pixels() {
        return pixels[axes.length].elements();
    }

    int[] taps() {
        return taps[axes.length].elements();
    }

    private void extend(int axis) {
        axisOutputs.clear();
        axisTaps.clear();
        axes[axis].reach(coordinates[axis], axisOutputs, axisTaps);
        int extent = (int) axes[axis].outputs();
        int kernel = axes[axis].kernel();
        pixels[axis + 1].clear();
        taps[axis + 1].clear();
        for (int i = 0; i < pixels[axis].size(); i++) {
            for (int j = 0; j < axisOutputs.size(); j++) {
                pixels[axis + 1].add(pixels[axis].getInt(i) * extent + axisOutputs.getInt(j));
                taps[axis + 1].add(taps[axis].getInt(i) * kernel + axisTaps.getInt(j));
            }
        }
    }
}
