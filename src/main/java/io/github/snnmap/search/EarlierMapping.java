package io.github.snnmap.search;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A mapping to start from, with its neurons matched to those of the network as it is now. */
public final class EarlierMapping {
    /** A mapping whose objective has changed by less than this is as good as the search had made it. */
    static final double UNCHANGED = 0.005;

    /** Only a mapping that has become this many times worse is held against a quick fresh one, which takes time. */
    private static final double SUSPICIOUS = 1.25;

    private final String source;
    private final int[] cores;
    private final @Nullable EarlierFigures figures;

    /**
     * What the default pipeline had reached on the network as it was then, within the same budget and at no less effort.
     *
     * @param trafficPerSpike see {@link EarlierMapping#trafficPerSpike}
     */
    public record EarlierFigures(double objective, double trafficPerSpike) {}

    /**
     * The array is not copied.
     *
     * @param source how the reports call it
     * @param cores for each neuron its core, which may be off the mesh, or {@link Mapping#NO_CORE} for a new one
     */
    public EarlierMapping(String source, int[] cores, @Nullable EarlierFigures figures) {
        this.source = source;
        this.cores = cores;
        this.figures = figures;
    }

    /** The ELP for each unit of the network's rates: it tells how well a mapping suits a network, however busy that is. */
    public static double trafficPerSpike(Metrics metrics) {
        double spikes = metrics.mapping().network().rates().sum();
        return spikes == 0 ? 0 : metrics.get(Metric.ENERGY_LATENCY_PRODUCT) / spikes;
    }

    public String source() {
        return source;
    }

    /** Only to be read. */
    public int[] cores() {
        return cores;
    }

    boolean isUnchangedIn(Metrics now, Metric objective) {
        return figures != null
                && Math.abs(now.get(objective) - figures.objective()) <= UNCHANGED * figures.objective()
                && Arrays.equals(now.mapping().neuronCores(), cores);
    }

    /** Whether a mapping that came of this one is far worse than this was, or nobody knows. */
    boolean hasDecayedTo(Metrics now, Metric objective) {
        return figures == null
                || now.get(objective) > SUSPICIOUS * figures.objective()
                || trafficPerSpike(now) > SUSPICIOUS * figures.trafficPerSpike();
    }

    public int matchedNeurons() {
        return (int) IntStream.of(cores).filter(core -> core != Mapping.NO_CORE).count();
    }
}
