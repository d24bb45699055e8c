package io.github.snnmap.optimize.problem;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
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

    /** The figures after a stage, and enough of its mapping to measure it again. */
    private static final class Stage {
        final StageFigures figures;
        final Partition partition;
        final int[] placement;

        Stage(String name, Metrics metrics) {
            figures = StageFigures.after(name, metrics);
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

    public List<StageFigures> steps() {
        return stages.stream().map(stage -> stage.figures).toList();
    }

    /** With a further stage; one that repeats the last stage's name replaces it. */
    public Candidate then(String stage, Metrics next) {
        boolean repeats = stages.get(stages.size() - 1).figures.stage().equals(stage);
        return new Candidate(
                next,
                Stream.concat(
                                stages.stream().limit(stages.size() - (repeats ? 1 : 0)),
                                Stream.of(new Stage(stage, next)))
                        .toList());
    }

    /** The mapping alone, measured on another network of the same neurons. */
    public Metrics metricsOn(Network network) {
        return network == mapping().network()
                ? metrics
                : new Metrics(
                        new Mapping(mapping().graph().on(network), mapping().placement()), metrics.target());
    }

    /** The mapping and all its stages, likewise. */
    public Candidate measuredOn(Network network) {
        return measuredAs(metricsOn(network));
    }

    /** The same, given what {@link #metricsOn} returned. */
    public Candidate measuredAs(Metrics last) {
        if (last == metrics) {
            return this;
        }
        List<Stage> measured = new ArrayList<>(
                List.of(new Stage(stages.get(stages.size() - 1).figures.stage(), last)));
        PartGraph graph = last.mapping().graph();
        for (int i = stages.size() - 2; i >= 0; i--) {
            Stage stage = stages.get(i);
            graph = stage.partition == graph.partition() ? graph : new PartGraph(graph.network(), stage.partition);
            measured.add(
                    0,
                    new Stage(stage.figures.stage(), new Metrics(new Mapping(graph, stage.placement), last.target())));
        }
        return new Candidate(last, measured);
    }
}
