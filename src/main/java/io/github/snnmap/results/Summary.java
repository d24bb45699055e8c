package io.github.snnmap.results;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.gate.PopulationFigures;
import io.github.snnmap.hardware.Extent;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.PopulationCosts;
import io.github.snnmap.metrics.StageFigures;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.plan.Stages;
import io.github.snnmap.plan.StartFacts;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that the reports say of a mapping. It is small and can be stored, so that they can be redone without the network. */
public record Summary(
        NetworkFacts network,
        PipelineFacts pipeline,
        Map<Metric, Double> metrics,
        List<String> warnings,
        Charts charts,
        MeshPicture picture,
        @Nullable StepFacts stepFacts,
        Extent chips,
        Map<String, PopulationFigures> populations,
        List<BlockFacts> blocks,
        List<PopulationFacts> populationTable,
        ChipFacts chip) {
    private static final double BAD_IMBALANCE = 3;

    /** With a long barrier, even a perfect balance may gain too little to mention. */
    private static final double WORTHWHILE_GAIN = 1.5;

    /** {@code network} in metrics.json. */
    public record NetworkFacts(
            String name,
            int neurons,
            int axons,
            long synapses,
            int relays,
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
            Synapses synapses = network.synapses();
            return new NetworkFacts(
                    network.name(),
                    synapses.neuronCount(),
                    synapses.axonCount(),
                    synapses.synapseCount(),
                    network.relayCount(),
                    synapses.maxFanIn(),
                    synapses.maxFanOut(),
                    sizes,
                    new RateFacts(network.rateUnit(), origins));
        }

        public String size() {
            return Words.count(neurons, "neuron")
                    + (relays == 0 ? ", " : " (" + Words.count(relays, "relay") + " among them), ")
                    + Words.count(axons, "axon") + ", " + Words.count(synapses, "synapse");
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
            @Nullable String budget,
            long seed,
            boolean cutShort,
            List<StageFigures> steps,
            @Nullable StageFigures paperBaseline,
            @Nullable StartFacts start) {
        static PipelineFacts of(Result result, Plan plan) {
            Optional<Stages> stages = Optional.ofNullable(result.stages());
            return new PipelineFacts(
                    result.method(),
                    stages.map(named -> named.partitioner().toString()).orElse(null),
                    stages.map(named -> named.placer().toString()).orElse(null),
                    stages.map(named -> named.refiner().toString()).orElse(null),
                    plan.candidates().isEmpty() ? plan.effort().toString() : null,
                    plan.objective().toString(),
                    plan.budget().isEmpty() ? null : plan.budget().toString(),
                    plan.seed(),
                    result.cutShort(),
                    result.steps(),
                    result.paperBaseline(),
                    result.start());
        }
    }

    public static Summary of(Result result, CoreUse use, PopulationCosts costs, Plan plan, List<String> warnings) {
        Metrics metrics = result.metrics();
        Network network = result.mapping().network();
        Map<Metric, Double> figures = metrics.all();
        figures.put(Metric.FULLEST_CORE, use.fullestCore());
        if (!figures.values().stream().allMatch(Double::isFinite)) {
            throw new UserException("The metrics of '" + network.name()
                    + "' overflow. Its rates or the target's costs are too large: scale them down.");
        }
        return new Summary(
                NetworkFacts.of(network.whole()),
                PipelineFacts.of(result, plan),
                figures,
                warnings,
                Charts.of(metrics, use),
                use.chip().noteOnPlacement() == null ? MeshPicture.of(metrics, use.loads()) : new MeshPicture(""),
                Optional.ofNullable(metrics.target().work())
                        .map(work -> StepFacts.of(metrics, work))
                        .orElse(null),
                metrics.target().mesh().chips(),
                PopulationFigures.of(result.mapping()),
                use.blocks(),
                PopulationFacts.of(metrics, costs, use, plan.objective()),
                use.chip());
    }

    /** The metrics that the target has, in their usual order. */
    public List<Metric> measured() {
        return metrics.keySet().stream().sorted().toList();
    }

    /** Where the cores are badly balanced and neither the objective nor a budget minds: which core is slowest, and what to do. */
    public Optional<String> imbalance() {
        boolean matters = stepFacts != null
                && stepFacts.imbalance() >= BAD_IMBALANCE
                && metric(Metric.STEP_TIME) >= WORTHWHILE_GAIN * stepFacts.perfectSpread()
                && !(pipeline.effort() != null
                        && (objective().dependsOnBalance()
                                || !Budget.parse(Objects.requireNonNullElse(pipeline.budget(), ""))
                                        .times()
                                        .isEmpty()));
        return Optional.ofNullable(stepFacts)
                .filter(facts -> matters)
                .map(facts -> String.format(
                        Locale.ROOT,
                        "The cores are badly balanced: the busiest, with '%s', has %.0fx the work of an even spread."
                                + " The default pipeline mends that with the objective energyDelayProduct.",
                        facts.pace().population(),
                        facts.imbalance()));
    }

    public Metric objective() {
        return Metric.named(pipeline.objective());
    }

    /** Whether the cores' positions, and so the figures of traffic, mean anything to the user. */
    public boolean showsPlacement() {
        return chip.noteOnPlacement() == null;
    }

    /** The chip's own time and energy where the target has them, the objective, and the traffic or else the cores' fill. */
    public List<Metric> headline() {
        return (showsPlacement()
                        ? Stream.of(
                                Metric.STEP_TIME,
                                Metric.STEP_ENERGY,
                                Metric.INFERENCE_TIME,
                                Metric.INFERENCE_ENERGY,
                                Metric.ENERGY_DELAY_PRODUCT,
                                objective(),
                                Metric.CORES_USED,
                                Metric.ENERGY_LATENCY_PRODUCT,
                                Metric.ENERGY,
                                Metric.AVERAGE_LATENCY,
                                Metric.CONNECTIVITY)
                        : Stream.of(
                                objective(),
                                Metric.CORES_USED,
                                Metric.CHIPS_USED,
                                Metric.FULLEST_CORE,
                                Metric.WORST_STEP_TIME,
                                Metric.STEP_TIME,
                                Metric.STEP_ENERGY,
                                Metric.INFERENCE_TIME,
                                Metric.INFERENCE_ENERGY,
                                Metric.MESSAGES))
                .filter(metrics::containsKey)
                .distinct()
                .toList();
    }

    /** Which populations to edit for a better objective. */
    public List<String> advice() {
        return PopulationFacts.advice(populationTable, pipeline.objective());
    }

    public double metric(Metric metric) {
        return Objects.requireNonNull(metrics.get(metric));
    }

    /** For people. */
    public String display(Metric metric) {
        return metric.display(metric(metric));
    }

    /** What the run started from and how many neurons moved, if it had a start. */
    public Optional<String> start() {
        return Optional.ofNullable(pipeline.start()).map(StartFacts::sentence);
    }

    /** What was saved against the paper's baseline, in a sentence. */
    public Optional<String> saving() {
        StageFigures base = pipeline.paperBaseline();
        if (base == null || base.energyLatencyProduct() == 0) {
            return Optional.empty();
        }
        return Optional.of(String.format(
                Locale.ROOT,
                "%.2gx the traffic energy and %.2gx the ELP of the paper's baseline (%s)",
                metric(Metric.ENERGY) / base.energy(),
                metric(Metric.ENERGY_LATENCY_PRODUCT) / base.energyLatencyProduct(),
                base.stage()));
    }
}
