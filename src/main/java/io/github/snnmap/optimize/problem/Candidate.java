package io.github.snnmap.optimize.problem;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.StageFigures;
import io.github.snnmap.network.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A valid mapping, with the stages that led to it. */
public final class Candidate {
    private final Metrics metrics;
    private final List<Stage> stages;

    /** The figures that are known of the mapping after a stage, and enough to measure the others without keeping its graph. */
    private static final class Stage {
        final String name;
        final Network network;
        final Map<Metric, Double> known;
        final Partition partition;
        final int[] placement;

        Stage(String name, Metrics metrics) {
            this.name = name;
            network = metrics.mapping().network();
            known = metrics.known();
            partition = metrics.mapping().graph().partition();
            placement = metrics.mapping().placement();
        }
    }

    private Candidate(Metrics metrics, List<Stage> stages) {
        this.metrics = metrics;
        this.stages = stages;
    }

    public static Candidate of(String stage, Mapping mapping, Target target) {
        Metrics metrics = new Metrics(mapping, target);
        return new Candidate(metrics, List.of(new Stage(stage, metrics)));
    }

    public Metrics metrics() {
        return metrics;
    }

    public Mapping mapping() {
        return metrics.mapping();
    }

    /** The figures after each stage. */
    public List<StageFigures> steps(Metric objective) {
        List<StageFigures> steps =
                new ArrayList<>(List.of(StageFigures.after(stages.get(stages.size() - 1).name, metrics, objective)));
        PartGraph graph = mapping().graph();
        for (int i = stages.size() - 2; i >= 0; i--) {
            Stage stage = stages.get(i);
            Map<Metric, Double> figures = stage.known;
            if (stage.network != graph.network() || !figures.keySet().containsAll(StageFigures.shown(objective))) {
                graph = stage.partition == graph.partition() ? graph : new PartGraph(graph.network(), stage.partition);
                figures = StageFigures.measure(
                        new Metrics(new Mapping(graph, stage.placement), metrics.target()), objective);
            }
            steps.add(0, StageFigures.of(stage.name, stage.placement.length, figures, objective));
        }
        return steps;
    }

    /** With a further stage; one that repeats the last stage's name replaces it. */
    public Candidate then(String stage, Metrics next) {
        boolean repeats = stages.get(stages.size() - 1).name.equals(stage);
        return new Candidate(
                next,
                Stream.concat(
                                stages.stream().limit(stages.size() - (repeats ? 1 : 0)),
                                Stream.of(new Stage(stage, next)))
                        .toList());
    }

    /** The same stages, with the mapping measured on another network of the same neurons. */
    public Candidate measuredOn(Network network) {
        return network == mapping().network()
                ? this
                : new Candidate(
                        new Metrics(
                                new Mapping(
                                        mapping().graph().on(network), mapping().placement()),
                                metrics.target()),
                        stages);
    }
}
