package io.github.snnmap.optimize.problem;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.metrics.Metric;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.StageFigures;
import io.github.snnmap.network.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A valid mapping, with the stages that led to it. */
public final class Candidate {
    private final Metrics metrics;
    private final List<Stage> stages;

    /** Enough of the mapping after a stage to measure it again, without the memory of its graph. */
    private static final class Stage {
        final String name;
        final Partition partition;
        final int[] placement;

        Stage(String name, Metrics metrics) {
            this.name = name;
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
            graph = stage.partition == graph.partition() ? graph : new PartGraph(graph.network(), stage.partition);
            steps.add(
                    0,
                    StageFigures.after(
                            stage.name, new Metrics(new Mapping(graph, stage.placement), metrics.target()), objective));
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
