package io.github.snnmap.optimize.problem;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.metrics.StageFigures;
import io.github.snnmap.network.Network;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** A valid mapping, with the stages that led to it. */
public final class Candidate {
    private final Metrics metrics;
    private final List<Stage> stages;

    /** The figures after a stage, and the means to measure its mapping again under other rates. */
    private record Stage(StageFigures figures, Function<Network, Mapping> mapping) {
        static Stage of(String name, Metrics metrics) {
            Partition partition = metrics.mapping().graph().partition();
            int[] placement = metrics.mapping().placement();
            return new Stage(
                    StageFigures.after(name, metrics),
                    network -> new Mapping(new PartGraph(network, partition), placement));
        }
    }

    private Candidate(Metrics metrics, List<Stage> stages) {
        this.metrics = metrics;
        this.stages = stages;
    }

    public static Candidate of(String stage, Mapping mapping, Target target) {
        Metrics metrics = new Metrics(mapping, target);
        return new Candidate(metrics, List.of(Stage.of(stage, metrics)));
    }

    public Metrics metrics() {
        return metrics;
    }

    public Mapping mapping() {
        return metrics.mapping();
    }

    public List<StageFigures> steps() {
        return stages.stream().map(Stage::figures).toList();
    }

    /** With a further stage; one that repeats the last stage's name replaces it. */
    public Candidate then(String stage, Metrics next) {
        boolean repeats = stages.get(stages.size() - 1).figures().stage().equals(stage);
        return new Candidate(
                next,
                Stream.concat(
                                stages.stream().limit(stages.size() - (repeats ? 1 : 0)),
                                Stream.of(Stage.of(stage, next)))
                        .toList());
    }

    /** The same mapping and stages, measured on a network with the same wiring. */
    public Candidate measuredOn(Network network) {
        if (network == mapping().network()) {
            return this;
        }
        Candidate measured =
                of(stages.get(0).figures().stage(), stages.get(0).mapping().apply(network), metrics.target());
        for (Stage stage : stages.subList(1, stages.size())) {
            measured = measured.then(
                    stage.figures().stage(), new Metrics(stage.mapping().apply(network), metrics.target()));
        }
        return measured;
    }
}
