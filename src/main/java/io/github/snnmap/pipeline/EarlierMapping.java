package io.github.snnmap.pipeline;

import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metric;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A mapping to start from, with its neurons matched to those of the network as it is now. */
public final class EarlierMapping {
    private final String source;
    private final int[] cores;
    private final @Nullable EarlierFigures figures;

    /**
     * What the default pipeline had reached on the network as it was then, at no less effort than now.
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
        Network network = metrics.mapping().network();
        double spikes = IntStream.range(0, network.synapses().axonCount())
                .mapToDouble(network::rate)
                .sum();
        return spikes == 0 ? 0 : metrics.get(Metric.ENERGY_LATENCY_PRODUCT) / spikes;
    }

    String source() {
        return source;
    }

    /** Only to be read. */
    public int[] cores() {
        return cores;
    }

    Optional<EarlierFigures> figures() {
        return Optional.ofNullable(figures);
    }

    int matchedNeurons() {
        return (int) IntStream.of(cores).filter(core -> core != Mapping.NO_CORE).count();
    }
}
