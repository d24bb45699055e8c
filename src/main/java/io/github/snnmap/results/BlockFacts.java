package io.github.snnmap.results;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.mapping.CoreLoads;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.Words;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One population's blocks.
 *
 * @param limit the one that its fullest block is nearest to
 * @param fill the share of that limit in use
 */
public record BlockFacts(String population, String shape, String block, int cores, String limit, double fill) {
    /** A row for each population that has a cut and a core. */
    public static List<BlockFacts> of(
            PartGraph graph, List<Cut> cuts, CoreLoads loads, IntFunction<CoreLimits> limits) {
        List<Population> populations = graph.network().populations();
        return IntStream.range(0, cuts.size())
                .filter(index -> populations.get(index).size() > 0)
                .mapToObj(index -> of(populations.get(index), cuts.get(index), graph.partition(), loads, limits))
                .toList();
    }

    private static BlockFacts of(
            Population population, Cut cut, Partition partition, CoreLoads loads, IntFunction<CoreLimits> limits) {
        BitSet parts = new BitSet();
        population.neurons().map(partition::partOf).forEach(parts::set);
        ToDoubleFunction<Resource> fill = resource -> parts.stream()
                .mapToDouble(part -> loads.fill(resource, part, limits.apply(part)))
                .max()
                .orElse(0);
        Resource tightest =
                Collections.max(limits.apply(parts.nextSetBit(0)).resources(), Comparator.comparingDouble(fill));
        return new BlockFacts(
                population.name(),
                Shapes.text(cut.shape()),
                Shapes.text(cut.block()),
                cut.count(),
                tightest.noun(),
                fill.applyAsDouble(tightest));
    }

    /** Such as "97% of its neurons". */
    public String fullest() {
        return (int) (100 * fill) + "% of its " + limit;
    }

    public String sentence() {
        return population + " (" + shape + "): " + Words.count(cores, "block") + " of " + block
                + "; the fullest core uses " + fullest();
    }
}
