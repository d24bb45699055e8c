package io.github.snnmap.input.nir;

import io.github.snnmap.input.file.Faults;
import io.github.snnmap.input.file.ReadContext;
import io.github.snnmap.input.geometry.Shapes;
import io.github.snnmap.input.hdf5.Hdf5;
import io.github.snnmap.input.nir.NirNode.Role;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.run.Progress;
import io.github.snnmap.text.Words;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;

/** Reads a NIR file. Two neurons have a synapse where a path of non-zero weights joins them. */
public final class NirReader {
    private final NetworkBuilder builder;
    private final List<NirNode> nodes;
    private final Map<NirNode, Population> populations = new LinkedHashMap<>();
    private final IntArrayList destinations = new IntArrayList();

    private NirReader(String name, List<NirNode> nodes) {
        builder = new NetworkBuilder(name);
        this.nodes = nodes;
    }

    public static Network read(Path file, String name, ReadContext context) {
        List<NirNode> nodes = Hdf5.read(file, "a NIR graph", context, hdf -> {
            List<NirNode> ordered = Roles.settle(NirGraph.read(hdf));
            ShapeInference.infer(ordered, context);
            return ordered;
        });
        long neurons = nodes.stream()
                .filter(node -> node.role == Role.POPULATION)
                .mapToLong(node -> Shapes.size(node.outputShape()))
                .sum();
        if (neurons < 1 || neurons > NetworkBuilder.MAX_NEURONS) {
            throw Faults.in(
                    file,
                    "its graph has " + Words.count(neurons, "neuron") + ". Expected from 1 to "
                            + Words.count(NetworkBuilder.MAX_NEURONS) + ": check the export.");
        }
        Network network = new NirReader(name, nodes).build(neurons, context.progress());
        if (network.wiring().synapseCount() == 0
                && nodes.stream().anyMatch(node -> NirGraph.WEIGHTED.contains(node.type))) {
            context.warn(
                    file + ": every weight is zero, so there are no synapses. Was the model exported before training?");
        }
        return network;
    }

    private Network build(long neurons, Progress progress) {
        for (NirNode node : nodes) {
            if (node.role == Role.POPULATION) {
                populations.put(node, builder.addPopulation(node.name, node.outputShape(), RateOrigin.ASSUMED));
            }
        }
        populations.forEach((node, population) -> {
            List<Stage> stages = stagesFrom(node);
            for (int element = 0; element < population.size(); element++) {
                if (element % 1024 == 0) {
                    progress.report("loading", (double) (population.first() + element) / neurons);
                }
                destinations.clear();
                stages.get(0).emit(element);
                for (int i = 1; i < stages.size(); i++) {
                    stages.get(i).drain();
                }
                int set = builder.destinationSet(destinations.elements(), destinations.size());
                builder.addAxon(population.first() + element, set, NetworkBuilder.ASSUMED_RATE);
            }
        });
        return builder.build();
    }

    /** The population itself, then the links that its spikes pass, each after all that feed it. */
    private List<Stage> stagesFrom(NirNode source) {
        Map<NirNode, Stage> stages = new LinkedHashMap<>(Map.of(source, new Stage(source.transform())));
        for (NirNode node : nodes) {
            if (node.passesOn() && node.sources.stream().anyMatch(stages::containsKey)) {
                stages.put(node, new Stage(node.transform()));
            }
        }
        stages.forEach((node, stage) -> {
            for (NirNode target : node.targets) {
                Population population = populations.get(target);
                Stage next = stages.get(target);
                if (population != null) {
                    stage.outlets.add(element -> destinations.add(population.first() + element));
                } else if (next != null) {
                    stage.outlets.add(next::receive);
                }
            }
        });
        return List.copyOf(stages.values());
    }

    /** A link, with the elements of its input that one neuron's spike has reached. */
    private static final class Stage {
        final List<IntConsumer> outlets = new ArrayList<>();
        private final Transform transform;
        private final IntConsumer emitter = this::emit;
        private final IntArrayList received = new IntArrayList();
        private final boolean[] isReceived;

        Stage(Transform transform) {
            this.transform = transform;
            isReceived = new boolean[(int) transform.inputSize()];
        }

        void receive(int element) {
            if (!isReceived[element]) {
                isReceived[element] = true;
                received.add(element);
            }
        }

        void drain() {
            for (int i = 0; i < received.size(); i++) {
                isReceived[received.getInt(i)] = false;
                transform.reach().from(received.getInt(i), emitter);
            }
            received.clear();
        }

        void emit(int element) {
            for (int i = 0; i < outlets.size(); i++) {
                outlets.get(i).accept(element);
            }
        }
    }
}
