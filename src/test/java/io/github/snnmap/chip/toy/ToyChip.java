package io.github.snnmap.chip.toy;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.CoreTiming;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.Packing;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.optimize.problem.Demand;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.plan.Result;
import io.github.snnmap.search.EarlierMapping;
import io.github.snnmap.search.Search;
import io.github.snnmap.search.SearchTask;
import io.github.snnmap.search.Toolchain;
import io.github.snnmap.text.UserException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A toolchain with a search of its own. A core takes one whole population, only core 0 a large one, and its work adds up. */
final class ToyChip implements Toolchain, Search {
    static final int SMALL_CORE = 4;

    @Override
    public List<String> irregularities(Network network, int[] coreOfNeuron, int cores, IntFunction<String> nameOfCore) {
        return network.populations().stream()
                .filter(each -> IntStream.range(each.first(), each.end())
                        .anyMatch(neuron -> coreOfNeuron[neuron] != coreOfNeuron[each.first()]))
                .map(each -> "'" + each.name() + "' is on several cores")
                .toList();
    }

    @Override
    public CoreLimits limitsOf(Target target, int core) {
        return core == 0
                ? target.limits()
                : new CoreLimits(
                        SMALL_CORE, target.limits().axons(), target.limits().synapses());
    }

    @Override
    public CoreTiming timing() {
        return CoreTiming.IN_TURN;
    }

    @Override
    public void requirePublishedStagesApply(Target target) {
        throw new UserException("The published stages split populations.");
    }

    @Override
    public Search search(SearchTask task) {
        return this;
    }

    @Override
    public Packing pack(Problem problem, Demand demand) {
        int populations = problem.network().populations().size();
        return new Packing(
                mapping(problem.network()).graph(),
                new Packing.CoreBound(populations, "one for each population"),
                null);
    }

    @Override
    public int estimate(Problem eased) {
        return eased.network().populations().size();
    }

    @Override
    public Optional<Result> map(Problem problem, Metric objective, Effort effort) {
        return Optional.of(mapping(problem.network()))
                .filter(mapping ->
                        mapping.partCount() <= problem.target().mesh().liveCoreCount())
                .map(mapping -> new Result(new Metrics(mapping, problem.target()), "toy", null, List.of(), null));
    }

    @Override
    public Optional<Resumed> resume(Problem problem, Metric objective, EarlierMapping earlier) {
        return Optional.empty();
    }

    /** The largest population gets core 0. */
    private static Mapping mapping(Network network) {
        List<Population> order = network.populations().stream()
                .sorted(Comparator.comparingInt(Population::size).reversed())
                .toList();
        return Mapping.of(
                network,
                IntStream.range(0, network.neuronCount())
                        .map(neuron -> order.indexOf(network.populationOf(neuron)))
                        .toArray());
    }
}
