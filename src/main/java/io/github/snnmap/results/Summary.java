package io.github.snnmap.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.github.snnmap.metrics.Metric;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.StageFigures;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.pipeline.Plan;
import io.github.snnmap.pipeline.Result;
import io.github.snnmap.pipeline.Stages;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** All that the reports say of a mapping. It is small and can be stored, so that they can be redone without the network. */
public record Summary(
        NetworkFacts network,
        PipelineFacts pipeline,
        Map<Metric, Double> metrics,
        List<String> warnings,
        Charts charts,
        MeshPicture picture) {
    /** {@code network} in metrics.json. */
    public record NetworkFacts(
            String name,
            int neurons,
            int axons,
            long synapses,
            int maxFanIn,
            int maxFanOut,
            Map<String, Integer> populations,
            RateFacts rates) {
        public static NetworkFacts of(Network network) {
            Map<String, Integer> sizes = new LinkedHashMap<>();
            Map<String, String> origins = new LinkedHashMap<>();
            for (Population population : network.populations()) {
                sizes.put(population.name(), population.size());
                origins.put(population.name(), population.rateOrigin().toString());
            }
            Wiring wiring = network.wiring();
            return new NetworkFacts(
                    network.name(),
                    wiring.neuronCount(),
                    wiring.axonCount(),
                    wiring.synapseCount(),
                    wiring.maxFanIn(),
                    wiring.maxFanOut(),
                    sizes,
                    new RateFacts(network.rateUnit(), origins));
        }

        public String size() {
            return Words.count(neurons, "neuron") + ", " + Words.count(axons, "axon") + ", "
                    + Words.count(synapses, "synapse");
        }
    }

    /** The rates' unit, and for each population whether they were measured, declared or assumed. */
    public record RateFacts(String unit, Map<String, String> origins) {}

    /** {@code pipeline} in metrics.json. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record PipelineFacts(
            String name,
            @Nullable String partitioner,
            @Nullable String placer,
            @Nullable String refiner,
            @Nullable String effort,
            String objective,
            long seed,
            boolean cutShort,
            List<StageFigures> steps,
            @Nullable StageFigures paperBaseline) {
        static PipelineFacts of(Result result, Plan plan) {
            Optional<Stages> stages = Optional.ofNullable(result.stages());
            return new PipelineFacts(
                    result.method(),
                    stages.map(named -> named.partitioner().toString()).orElse(null),
                    stages.map(named -> named.placer().toString()).orElse(null),
                    stages.map(named -> named.refiner().toString()).orElse(null),
                    plan.candidates().isEmpty() ? plan.effort().toString() : null,
                    plan.objective().toString(),
                    plan.seed(),
                    result.cutShort(),
                    result.steps(),
                    result.paperBaseline());
        }
    }

    public static Summary of(Result result, Plan plan, List<String> warnings) {
        Metrics metrics = result.metrics();
        Network network = result.mapping().network();
        if (!metrics.all().values().stream().allMatch(Double::isFinite)) {
            throw new UserException("The metrics of '" + network.name()
                    + "' overflow. Its rates or the target's costs are too large: scale them down.");
        }
        return new Summary(
                NetworkFacts.of(network),
                PipelineFacts.of(result, plan),
                metrics.all(),
                warnings,
                Charts.of(metrics),
                MeshPicture.of(metrics));
    }

    public double metric(Metric metric) {
        return Objects.requireNonNull(metrics.get(metric));
    }

    /** What was saved against the paper's baseline, in a sentence. */
    public Optional<String> saving() {
        StageFigures base = pipeline.paperBaseline();
        if (base == null || base.energyLatencyProduct() == 0) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "%.2fx the energy and %.2fx the ELP of the paper's baseline (%s)",
                metric(Metric.ENERGY) / base.energy(),
                metric(Metric.ENERGY_LATENCY_PRODUCT) / base.energyLatencyProduct(),
                base.stage()));
    }
}
