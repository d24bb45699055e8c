package io.github.snnmap.input.descriptor;

import io.github.snnmap.input.document.Value;
import io.github.snnmap.input.geometry.Shapes;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.run.Progress;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.Words;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.util.ArithmeticUtils;

/** The populations and projections of a descriptor, checked by arithmetic before they are expanded. */
final class Blueprint {
    /** Expansion stores each distinct destination set once; this bounds their total size. */
    static final long MAX_STORED_TARGETS = 2_000_000_000;

    private final NetworkBuilder builder;
    private final Map<String, Population> populations = new LinkedHashMap<>();
    private final Map<Population, List<Projection>> projections = new HashMap<>();
    private long neurons;

    Blueprint(String name) {
        builder = new NetworkBuilder(name);
    }

    Population add(String name, List<Integer> shape, Value place) {
        if (populations.containsKey(name)) {
            throw place.fault("the name '" + name + "' is already taken. Give each population its own.");
        }
        if (Shapes.size(shape) > NetworkBuilder.MAX_NEURONS - neurons) {
            throw place.fault("with '" + name + "' (" + Shapes.text(shape) + "), the network passes the limit of "
                    + Words.count(NetworkBuilder.MAX_NEURONS) + " neurons. Make it smaller.");
        }
        neurons += Shapes.size(shape);
        Population population = builder.addPopulation(name, shape, RateOrigin.ASSUMED);
        populations.put(name, population);
        return population;
    }

    Population find(Value name) {
        return Optional.ofNullable(populations.get(name.text()))
                .orElseThrow(() -> name.fault(Words.unknown("population", name.text(), populations.keySet())));
    }

    void connect(Population from, Projection projection) {
        projections.computeIfAbsent(from, key -> new ArrayList<>()).add(projection);
    }

    Network expand(Value place, Progress progress) {
        double stored = populations.values().stream()
                .mapToDouble(population -> outOf(population).stream()
                                .mapToDouble(Projection::synapses)
                                .sum()
                        / run(population))
                .sum();
        if (stored > MAX_STORED_TARGETS) {
            throw place.fault("this would expand to " + Numbers.rounded(stored)
                    + " stored destinations (synapses, with equal destination sets"
                    + " counted once), and the limit is " + Words.count(MAX_STORED_TARGETS)
                    + ". Make the network smaller or sparser.");
        }
        // Random rules scatter a little about their expected number.
        builder.expectDestinations((int) (stored * 1.002 + 64));
        IntArrayList targets = new IntArrayList();
        for (Population population : populations.values()) {
            List<Projection> out = outOf(population);
            int run = run(population);
            for (int first = 0; first < population.size() && !out.isEmpty(); first += run) {
                if (first / run % 1024 == 0) {
                    progress.report("expanding", (double) (population.first() + first) / neurons);
                }
                targets.clear();
                for (int i = 0; i < out.size(); i++) {
                    out.get(i).addTargets(first, targets);
                }
                int set = builder.destinationSet(targets.elements(), targets.size());
                for (int source = first; source < first + run; source++) {
                    builder.addAxon(population.first() + source, set, NetworkBuilder.ASSUMED_RATE);
                }
            }
        }
        return builder.build();
    }

    private List<Projection> outOf(Population population) {
        return projections.getOrDefault(population, List.of());
    }

    private int run(Population population) {
        return outOf(population).stream().mapToInt(Projection::run).reduce(population.size(), ArithmeticUtils::gcd);
    }
}
