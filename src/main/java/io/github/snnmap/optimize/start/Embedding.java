package io.github.snnmap.optimize.start;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.optimize.layout.Bisection;
import io.github.snnmap.run.Workers;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A point in the plane for each neuron. Neurons start on their cores and drift towards those that they share axons with,
 * which recovers the geometry of a network that has one, as cortical models do. Immutable.
 */
public final class Embedding {
    private static final int SMOOTHINGS = 2;

    /** A position is a mean, for which a sample of this many pins is as good as all. */
    private static final int LEAST_SAMPLES = 128;

    private static final int CHUNKS = 16;

    private final double[] xs;
    private final double[] ys;

    private Embedding(double[] xs, double[] ys) {
        this.xs = xs;
        this.ys = ys;
    }

    public static Embedding relaxed(Wiring wiring, Mesh mesh, int[] coreOfNeuron, Workers workers) {
        float[] neurons = new float[2 * wiring.neuronCount()];
        for (int neuron = 0; neuron < wiring.neuronCount(); neuron++) {
            neurons[2 * neuron] = mesh.x(coreOfNeuron[neuron]);
            neurons[2 * neuron + 1] = mesh.y(coreOfNeuron[neuron]);
        }
        float[] sets = new float[2 * wiring.setCount()];
        for (int i = 0; i < SMOOTHINGS; i++) {
            takeMeans(sets, wiring.destinations(), neurons, workers);
            takeMeans(neurons, wiring.inboundSets(), sets, workers);
            for (int neuron = 0; neuron < wiring.neuronCount(); neuron++) {
                if (wiring.fanIn(neuron) == 0 && wiring.endAxon(neuron) > wiring.firstAxon(neuron)) {
                    System.arraycopy(sets, 2 * wiring.setOf(wiring.firstAxon(neuron)), neurons, 2 * neuron, 2);
                }
            }
        }
        Embedding embedding = new Embedding(new double[wiring.neuronCount()], new double[wiring.neuronCount()]);
        Arrays.setAll(embedding.xs, neuron -> neurons[2 * neuron]);
        Arrays.setAll(embedding.ys, neuron -> neurons[2 * neuron + 1]);
        return embedding;
    }

    public double x(int neuron) {
        return xs[neuron];
    }

    public double y(int neuron) {
        return ys[neuron];
    }

    /** Each neuron's core, with as much weight on each. */
    int[] cut(Mesh mesh, int[] cores, IntToDoubleFunction weight) {
        return Bisection.spread(mesh, cores, xs, ys, weight);
    }

    /** Turned and scaled about its middle, which then lies at (x, y). */
    Embedding moved(double angle, double scale, double x, double y) {
        double middleX = Arrays.stream(xs).average().orElse(0);
        double middleY = Arrays.stream(ys).average().orElse(0);
        double cosine = scale * StrictMath.cos(angle);
        double sine = scale * StrictMath.sin(angle);
        Embedding moved = new Embedding(new double[xs.length], new double[xs.length]);
        Arrays.setAll(moved.xs, point -> x + cosine * (xs[point] - middleX) - sine * (ys[point] - middleY));
        Arrays.setAll(moved.ys, point -> y + sine * (xs[point] - middleX) + cosine * (ys[point] - middleY));
        return moved;
    }

    /** The live cores over which most of the embedding lies: {@code count} of them, or fewer if it covers fewer. */
    int[] coveredCores(Mesh mesh, int count, IntToDoubleFunction weight) {
        SparseSums cover = new SparseSums(mesh.coreCount());
        for (int point = 0; point < xs.length; point++) {
            int left = (int) Math.floor(xs[point]);
            int top = (int) Math.floor(ys[point]);
            for (int corner = 0; corner < 4; corner++) {
                int x = left + corner % 2;
                int y = top + corner / 2;
                if (mesh.isLive(x, y)) {
                    cover.add(
                            mesh.core(x, y),
                            weight.applyAsDouble(point)
                                    * (1 - Math.abs(xs[point] - x))
                                    * (1 - Math.abs(ys[point] - y)));
                }
            }
        }
        int[] cores = IntStream.range(0, cover.size()).map(cover::key).toArray();
        IntArrays.mergeSort(cores, (a, b) -> Double.compare(cover.sum(b), cover.sum(a)));
        return Arrays.copyOf(cores, Math.min(count, cores.length));
    }

    /** Points hold x and y side by side, so that each pin costs one cache miss. */
    private static void takeMeans(float[] means, IntLists lists, float[] points, Workers workers) {

        workers.run(CHUNKS, chunk -> {
            int end = (int) ((long) lists.count() * (chunk + 1) / CHUNKS);
            for (int list = (int) ((long) lists.count() * chunk / CHUNKS); list < end; list++) {
                int stride = Math.max(1, lists.size(list) / LEAST_SAMPLES);
                float x = 0;
                float y = 0;
                int count = 0;
                for (int at = lists.start(list), last = lists.end(list); at < last; at += stride, count++) {
                    x += points[2 * lists.item(at)];
                    y += points[2 * lists.item(at) + 1];
                }
                if (count > 0) {
                    means[2 * list] = x / count;
                    means[2 * list + 1] = y / count;
                }
            }
        });
    }
}
