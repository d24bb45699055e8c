package io.github.snnmap.search;

import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.UserException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes one block of one population on each core. */
public abstract class BlockRules implements Toolchain {

    @Override
    public List<String> irregularities(Network network, int[] coreOfNeuron, int coreCount, IntFunction<String> name) {
        List<String> found = new ArrayList<>();
        @Nullable Population[] held = new Population[coreCount];
        for (int index = 0; index < network.populations().size(); index++) {
            Population population = network.populations().get(index);
            if (Cut.found(network, index, coreOfNeuron).isEmpty()) {
                found.add("'" + population.name() + "' is not cut into blocks of one shape, as 'holds: block' asks");
            }
            for (int neuron = population.first(); neuron < population.end(); neuron++) {
                Population other = held[coreOfNeuron[neuron]];
                if (other != null && other.first() != population.first()) {
                    found.add(name.apply(coreOfNeuron[neuron]) + " holds neurons of both '" + other.name() + "' and '"
                            + population.name() + "', and takes one block");
                }
                held[coreOfNeuron[neuron]] = population;
            }
        }
        return found;
    }

    @Override
    public List<Cut> blocks(PartGraph graph) {
        int[] parts = graph.partition().toArray();
        return IntStream.range(0, graph.network().populations().size())
                .mapToObj(index -> Cut.found(graph.network(), index, parts).orElseThrow())
                .toList();
    }

    @Override
    public String nameOfPart(Network network, int neuron) {
        return Toolchain.super.nameOfPart(network, neuron) + ", a block of '"
                + network.populationOf(neuron).name() + "',";
    }

    @Override
    public void requirePublishedStagesApply(Target target) {
        throw new UserException(
                "The published stages cannot make blocks, which target '" + target.name()
                        + "' asks for (core.holds: block). Name no stage, so that the default pipeline runs, or choose another target.");
    }

    @Override
    public String remedy() {
        return "Choose other blocks, or leave that to map-snn";
    }
}
