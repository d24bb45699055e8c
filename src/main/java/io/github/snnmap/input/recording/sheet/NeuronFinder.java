package io.github.snnmap.input.recording.sheet;

import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.Words;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Finds the populations and neurons that a recording speaks of. */
public final class NeuronFinder {
    public static final int UNKNOWN = -1;

    private final Network network;
    private final Map<String, Population> populations = new LinkedHashMap<>();
    private final Map<String, Object2IntOpenHashMap<String>> indicesByName = new HashMap<>();

    public NeuronFinder(Network network) {
        this.network = network;
        network.populations().forEach(population -> populations.put(population.name(), population));
    }

    public Optional<Population> population(String name) {
        return Optional.ofNullable(populations.get(Spelling.name(name)));
    }

    /** The population that a document names, or a fault at {@code place}. */
    public Population population(String name, Value place) {
        return population(name).orElseThrow(() -> place.fault(unknownPopulation(name)));
    }

    public String unknownPopulation(String name) {
        return Words.unknown("population", name, populations.keySet());
    }

    public Network network() {
        return network;
    }

    /** The place in its population of the neuron with this id: its name where neurons have names, else that place. */
    public int index(Population population, long id) {
        if (!network.neuronNames().isEmpty()) {
            return indexOfName(population, Long.toString(id));
        }
        return id >= 0 && id < population.size() ? (int) id : UNKNOWN;
    }

    public int indexOfName(Population population, String name) {
        if (network.neuronNames().isEmpty()) {
            return UNKNOWN;
        }
        return indicesByName
                .computeIfAbsent(population.name(), key -> nameTable(population))
                .getOrDefault(name, UNKNOWN);
    }

    private Object2IntOpenHashMap<String> nameTable(Population population) {
        Object2IntOpenHashMap<String> table = new Object2IntOpenHashMap<>();
        for (int index = 0; index < population.size(); index++) {
            String name = network.neuronNames().get(population.first() + index);
            table.put(Spelling.id(name) >= 0 ? Long.toString(Spelling.id(name)) : name, index);
        }
        return table;
    }
}
