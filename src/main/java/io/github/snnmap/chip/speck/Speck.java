package io.github.snnmap.chip.speck;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.ChipTable;
import io.github.snnmap.mapping.CoreLoads;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.search.Search;
import io.github.snnmap.search.SearchTask;
import io.github.snnmap.search.Toolchain;
import io.github.snnmap.text.UserException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/** The toolchain of {@code counting: speck}: each layer is whole and alone on one of nine unequal cores. */
public final class Speck implements Toolchain {
    private final Target declared;

    /** Refuses a target that is not one such chip. */
    public Speck(Target declared) {
        SpeckCores.requireOneChip(declared);
        this.declared = declared;
    }

    @Override
    public Search search(SearchTask task) {
        return new SpeckSearch(task, declared);
    }

    @Override
    public List<String> irregularities(Network network, int[] coreOfNeuron, int cores, IntFunction<String> nameOfCore) {
        LayerReading reading = LayerReading.of(network);
        // The validator's sentences have no full stop.
        List<String> found = new ArrayList<>(reading.faults().stream()
                .map(fault -> fault.replaceFirst("\\.$", ""))
                .toList());
        Map<Integer, String> held = new HashMap<>();
        for (SpeckLayer layer : reading.layers()) {
            int core = coreOfNeuron[layer.neurons().first()];
            for (Population population : layer.populations()) {
                if (population.neurons().anyMatch(neuron -> coreOfNeuron[neuron] != core)) {
                    found.add("'" + population.name() + "' "
                            + (population.equals(layer.neurons())
                                    ? "is on several cores, and a layer takes one"
                                    : "is a pooling, and not all on the core of its layer '" + layer.name() + "'"));
                }
            }
            String other = held.put(core, layer.name());
            if (other != null) {
                found.add(nameOfCore.apply(core) + " holds both '" + other + "' and '" + layer.name()
                        + "', and takes one layer");
            }
        }
        return found;
    }

    @Override
    public CoreLoads count(Network network, int[] coreOfNeuron, int cores) {
        CoreLoads loads = new CoreLoads(cores);
        for (SpeckLayer layer : LayerReading.of(network).layers()) {
            int core = coreOfNeuron[layer.neurons().first()];
            loads.of(Resource.NEURONS)[core] += layer.neuronEntries();
            loads.of(Resource.SYNAPSES)[core] += layer.kernelEntries();
        }
        return loads;
    }

    @Override
    public CoreLimits limitsOf(Target target, int core) {
        return SpeckCores.limitsOf(target, core);
    }

    @Override
    public boolean gainsByPruning() {
        return false;
    }

    @Override
    public String noun(Resource resource) {
        return switch (resource) {
            case NEURONS -> "neuron entries";
            case SYNAPSES -> "kernel entries";
            default -> resource.noun();
        };
    }

    @Override
    public String nameOfPart(Network network, int neuron) {
        return "the part of '" + network.populationOf(neuron).name() + "'";
    }

    @Override
    public List<ChipTable> tables(Mapping mapping, Target target) {
        return List.of(new LayerTable(mapping, target).table());
    }

    @Override
    public List<String> describe(Metrics mapped) {
        return new LayerTable(mapped.mapping(), mapped.target()).sentences();
    }

    @Override
    public List<String> warnings(Network network) {
        return LayerReading.of(network).warnings();
    }

    @Override
    public Optional<String> noteOnPlacement() {
        return Optional.of(
                "Speck's cores form no mesh: any layer can send to any other. They differ only in their memories.");
    }

    @Override
    public void requirePublishedStagesApply(Target target) {
        throw new UserException("The published stages cannot keep a layer whole and alone on its core, as target '"
                + target.name() + "' asks. Name no stage, or choose another target.");
    }

    @Override
    public void requireRelaysApply(Target target) {
        throw new UserException("splitNeurons adds relays that are no layers, and target '" + target.name()
                + "' takes only layers (core.counting: speck). Leave it out.");
    }

    @Override
    public String remedy() {
        return "Give each layer a core of its own that is large enough, as map-snn does";
    }
}
