package io.github.snnmap.chip.speck;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.mapping.ChipTable;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.metrics.PopulationCosts;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.results.PopulationFacts;
import io.github.snnmap.search.EarlierMapping;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Pins, budgets, targets and mappings that were made before or elsewhere. */
class ChoosingCoresTest extends SpeckTestBase {
    /** The convolution has 8 kernel and 128 neuron entries, and the dense layer 32,768 and 256. */
    private Network network(String... more) {
        return chain("[4, 4, 1]", "conv: {filters: 8, kernel: 1}, pool: {size: 1}, dense: {units: 256}", more);
    }

    /** For each neuron that is not on the host. */
    private static int[] cores(int conv, int pool, int dense) {
        return IntStream.range(0, 512)
                .map(neuron -> neuron < 128 ? conv : neuron < 256 ? pool : dense)
                .toArray();
    }

    @Test
    void theTableHasARowForEachLayer() {
        ChipTable table = use(map(network())).chip().tables().get(0);
        assertEquals(
                "population,core,kernel,kernelLimit,neuron,neuronLimit,synapticOperations",
                String.join(",", table.columns()));
        // At a rate of 0.1, on 128 and on 32,768 synapses.
        assertEquals(
                List.of("conv1,0,8,16384,128,65536,12.8", "dense1,5,32768,65536,256,16384,3276.8"),
                table.rows().stream().map(row -> String.join(",", row)).toList());
    }

    @Test
    void aPinOnALayerOrItsPoolingIsKept() {
        assertEquals(List.of(7, 4), numbers(map(network("pins: {pool1: {x: 7, y: 0}, dense1: {x: 4, y: 0}}")), "core"));
    }

    @Test
    void pinsThatLeaveNoRoomAreNamed() {
        assertContains(
                refusal(network("pins: {dense1: {x: 8, y: 0}}")),
                "which fit cores 3, 4, 5 and 6",
                "'dense1' pinned to core (8, 0)");
        assertContains(
                refusal(network("pins: {conv1: {x: 5, y: 0}, dense1: {x: 5, y: 0}}")),
                "2 layers compete for core 5",
                "'conv1' pinned to core (5, 0)");
        assertContains(refusal(network("pins: {conv1: {x: 1, y: 1}}")), "is off the chip");
    }

    @Test
    void deadCoresAreLeftOutAndNamed() {
        assertEquals(List.of(1, 3), numbers(map(network(), "deadCores: [[0, 0], [5, 0], [6, 0]]"), "core"));
        assertContains(
                refusal(network(), "deadCores: [[3, 0], [4, 0], [5, 0], [6, 0]]"), "lists cores 3, 4, 5 and 6 as dead");
    }

    @Test
    void aTargetIsOneChipOfNineCores() {
        assertRefused(() -> map(network(), "mesh: {width: 3, height: 3}"), "must be 9x1, not 3x3");
        assertRefused(() -> map(network(), "chips: {count: auto}"), "one chip");
    }

    @Test
    void aBudgetCountsCoresAndBarsNone() {
        assertEquals(
                List.of(0, 5),
                numbers(
                        pipeline(network(), PLAN.withBudget(Budget.parse("coresUsed=2")))
                                .map(),
                        "core"));
        assertRefused(
                pipeline(network(), PLAN.withBudget(Budget.parse("coresUsed=1")))::map,
                "at least 2 cores, one for each layer");
    }

    @Test
    void noOtherObjectiveApplies() {
        assertRefused(
                pipeline(network(), Plan.of(Effort.FAST, Metric.ENERGY, 1))::map, "energy leaves nothing to choose");
    }

    @Test
    void anEarlierMappingIsKeptWhereThatCostsNoHeadroom() {
        assertEquals(
                List.of(8, 6),
                numbers(pipeline(network(), PLAN).map(new EarlierMapping("stored", cores(8, 8, 6), null)), "core"));
        assertEquals(
                List.of(8, 5),
                numbers(pipeline(network(), PLAN).map(new EarlierMapping("stored", cores(8, 8, 3), null)), "core"));
    }

    @Test
    void aGivenAssignmentIsHeldToEachCoresOwnLimits() {
        Pipeline pipeline = pipeline(network(), PLAN);
        assertEquals(1, use(pipeline.evaluate(cores(8, 8, 3), "given")).fullestCore());
        assertRefused(
                () -> pipeline.evaluate(cores(3, 3, 8), "given"),
                "core (8, 0) has 32,768 kernel entries, and takes 16,384");
        assertRefused(() -> pipeline.evaluate(cores(5, 5, 5), "given"), "holds both 'conv1' and 'dense1'");
        assertRefused(() -> pipeline.evaluate(cores(0, 1, 5), "given"), "'pool1' is a pooling");
        int[] split = cores(0, 0, 5);
        split[511] = 6;
        assertRefused(() -> pipeline.evaluate(split, "given"), "'dense1' is on several cores");
    }

    @Test
    void aGivenPartitionIsPlaced() {
        assertEquals(
                List.of(0, 5), numbers(pipeline(network(), PLAN).place(Partition.of(cores(1, 1, 0)), "given"), "core"));
    }

    @Test
    void pruningIsNotAdvisedSinceZerosTakeEntries() {
        Result result = map(network());
        assertEquals(
                List.of(0.0, 0.0, 0.0, 0.0),
                PopulationFacts.of(
                                result.metrics(), new PopulationCosts(result.metrics()), use(result), Metric.CORES_USED)
                        .stream()
                        .map(PopulationFacts::pruningGain)
                        .toList());
    }
}
