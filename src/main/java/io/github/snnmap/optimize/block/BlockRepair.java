package io.github.snnmap.optimize.block;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.optimize.layout.PinnedParts;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Problem;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Mends an earlier mapping in blocks. Each population keeps its block while that fits, and each block its core. Single-use. */
public final class BlockRepair {

    private final Mesh mesh;
    private final int[] homes;
    private final BitSet taken = new BitSet();

    private BlockRepair(Problem problem, int[] homes) {
        mesh = problem.target().mesh();
        this.homes = homes;
    }

    /** {@code homes} has each neuron's earlier core, which may be dead or off the mesh, or {@link Mapping#NO_CORE}. */
    public static Optional<Candidate> of(Problem problem, Supplier<BlockChooser> chooser, int[] homes) {
        Network network = problem.network();
        if (problem.violations(homes).isEmpty()) {
            return Optional.of(Candidate.of("earlier mapping", Mapping.of(network, homes), problem.target()));
        }
        List<Optional<Cut>> cuts = IntStream.range(0, network.populations().size())
                .mapToObj(index -> earlierCut(network, index, homes))
                .toList();
        return chooser.get()
                .keeping(cuts)
                .map(graph -> Candidate.of(
                        "earlier mapping, repaired", new BlockRepair(problem, homes).placed(graph), problem.target()));
    }

    /** The first block tells the shape, also where the population has grown since. */
    private static Optional<Cut> earlierCut(Network network, int population, int[] homes) {
        Population neurons = network.populations().get(population);
        return neurons.size() == 0
                        || homes[neurons.first()] == Mapping.NO_CORE
                        || homes[neurons.first()] == Mesh.OFF_MESH
                ? Optional.empty()
                : Optional.of(Cut.ofFirstBlock(network, population, homes));
    }

    private Mapping placed(PartGraph graph) {
        IntLists members = graph.partition().members();
        int[] cores = new int[graph.partCount()];
        int[] wanted = new int[cores.length];
        for (int part = 0, near = mesh.core(mesh.width() / 2, mesh.height() / 2); part < cores.length; part++) {
            int home = homes[members.item(members.start(part))];
            boolean exists = home >= 0 && home < mesh.coreCount();
            near = exists ? home : near;
            wanted[part] = near;
            cores[part] = exists && isFree(home) ? take(home) : Mapping.NO_CORE;
        }
        for (int part = 0; part < cores.length; part++) {
            if (cores[part] == Mapping.NO_CORE) {
                cores[part] = take(mesh.nearest(wanted[part], this::isFree).orElseThrow());
            }
        }
        PinnedParts pins = new PinnedParts(graph, mesh);
        boolean keepsPins = IntStream.range(0, pins.bounds().size())
                .allMatch(part -> pins.bounds().get(part).contains(mesh.x(cores[part]), mesh.y(cores[part])));
        return new Mapping(graph, keepsPins ? cores : pins.impose(cores));
    }

    private int take(int core) {
        taken.set(core);
        return core;
    }

    private boolean isFree(int core) {
        return !mesh.isDead(core) && !taken.get(core);
    }
}
