package io.github.snnmap.chip.speck;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.MisfitException;
import io.github.snnmap.mapping.Packing;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Demand;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.plan.Result;
import io.github.snnmap.search.EarlierMapping;
import io.github.snnmap.search.Search;
import io.github.snnmap.search.SearchTask;
import io.github.snnmap.text.UserException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Matches layers to cores. A budget of cores comes as a mesh on which the others are dead, as if all were equal. So only the
 * number of a problem's cores counts here, and they are chosen on the {@code declared} target.
 */
record SpeckSearch(SearchTask task, Target declared) implements Search {
    private static final String STAGE = "matching";

    @Override
    public Packing pack(Problem problem, Demand demand) {
        Network network = problem.network();
        LayerReading reading = LayerReading.of(network);
        List<String> obstacles = Stream.concat(
                        reading.faults().stream(),
                        new CoreOptions(network, declared, reading.layers()).obstacles().stream())
                .toList();
        Packing.CoreBound bound = new Packing.CoreBound(reading.layers().size(), "one for each layer");
        return obstacles.isEmpty()
                ? new Packing(afresh(network).orElseThrow().graph(), bound, null)
                : new Packing(null, bound, String.join(" ", obstacles));
    }

    @Override
    public int estimate(Problem eased) {
        return LayerReading.of(eased.network()).layers().size();
    }

    @Override
    public Optional<Result> map(Problem problem, Metric objective, Effort effort) {
        return candidate(problem, afresh(problem.network())).map(found -> task.result(found, effort, null));
    }

    @Override
    public Optional<Resumed> resume(Problem problem, Metric objective, EarlierMapping earlier) {
        Network network = problem.network();
        LayerReading reading = LayerReading.of(network);
        // A layer that has grown has new neurons, and keeps the core of its old ones.
        int[] homes = reading.layers().stream()
                .mapToInt(layer -> layer.neurons()
                        .neurons()
                        .map(neuron -> earlier.cores()[neuron])
                        .max()
                        .orElse(Mapping.NO_CORE))
                .toArray();
        // A move costs nothing on the chip, so headroom comes first: a gate on it must not depend on the past.
        return candidate(problem, matched(network, reading, homes)).map(found -> new Resumed(found, false));
    }

    /** A valid partition has the layers for its parts, so nothing of it is lost. */
    @Override
    public Optional<Mapping> place(Problem problem, PartGraph given) {
        return Optional.of(afresh(problem.network())
                .orElseThrow(() -> new MisfitException(Fit.refusal(problem.network(), declared)
                        + verdict(problem).obstacle())));
    }

    private Optional<Candidate> candidate(Problem problem, Optional<Mapping> mapping) {
        Metric objective = task.plan.objective();
        if (objective != Metric.CORES_USED) {
            throw new UserException(
                    "Target '" + declared.name() + "' gives each layer one core and has no distances, so the objective "
                            + objective + " leaves nothing to choose. Leave it out, or name coresUsed.");
        }
        return mapping.filter(
                        found -> found.partCount() <= problem.target().mesh().liveCoreCount())
                .map(found -> Candidate.of(STAGE, found, problem.target().withMesh(declared.mesh())));
    }

    private Optional<Mapping> afresh(Network network) {
        LayerReading reading = LayerReading.of(network);
        int[] homes = new int[reading.layers().size()];
        Arrays.fill(homes, Mapping.NO_CORE);
        return matched(network, reading, homes);
    }

    private Optional<Mapping> matched(Network network, LayerReading reading, int[] homes) {
        CoreOptions options = new CoreOptions(network, declared, reading.layers());
        return reading.faults().isEmpty() && options.obstacles().isEmpty()
                ? CoreMatching.best(options.fills(), homes, SpeckCores.COUNT)
                        .map(cores -> Mapping.of(network, reading.neuronCores(network, cores)))
                : Optional.empty();
    }
}
