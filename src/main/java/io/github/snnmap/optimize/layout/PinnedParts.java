package io.github.snnmap.optimize.layout;

import io.github.snnmap.hardware.Area;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Population;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Where each part may stand, given the pins of its neurons, and one choice of cores that satisfies them all. */
public final class PinnedParts {
    private static final int NONE = -1;

    private final Mesh mesh;
    private final List<Area> bounds = new ArrayList<>();
    private final Int2IntOpenHashMap partOnCore = new Int2IntOpenHashMap();
    private final int[] homes;
    private final List<Pin> unmet = new ArrayList<>();

    public PinnedParts(PartGraph graph, Mesh mesh) {
        this.mesh = mesh;
        Network network = graph.network();
        homes = new int[network.pins().isEmpty() ? 0 : graph.partCount()];
        Arrays.fill(homes, NONE);
        bounds.addAll(Collections.nCopies(homes.length, Area.of(mesh)));
        Map<Integer, Set<Pin>> pinsOfPart = new TreeMap<>();
        for (Pin pin : network.pins()) {
            Population population = network.population(pin.population());
            population.neurons().map(graph.partition()::partOf).distinct().forEach(part -> {
                bounds.set(part, bounds.get(part).within(Area.of(pin)));
                pinsOfPart.computeIfAbsent(part, key -> new LinkedHashSet<>()).add(pin);
            });
        }
        pinsOfPart.forEach((part, pins) -> {
            if (unmet.isEmpty() && !findHome(part)) {
                unmet.addAll(pins);
            }
        });
    }

    /** Whether the mesh has a core for each part, within its pins. */
    public static boolean canPlace(PartGraph graph, Mesh mesh) {
        return graph.partCount() <= mesh.liveCoreCount()
                && new PinnedParts(graph, mesh).unmet().isEmpty();
    }

    /** The pins of a part for which no core is left; empty if all can hold. */
    public List<Pin> unmet() {
        return unmet;
    }

    /** For each part its area, or empty if nothing is pinned. */
    public List<Area> bounds() {
        return bounds;
    }

    /** The cores that pinned parts take. */
    public int[] homes() {
        return IntStream.of(homes).filter(core -> core != NONE).toArray();
    }

    /** The placement with each pinned part swapped to its core. */
    public int[] impose(int[] placement) {
        int[] cores = placement.clone();
        Int2IntOpenHashMap partAt = new Int2IntOpenHashMap(
                placement, IntStream.range(0, placement.length).toArray());
        for (int part = 0; part < homes.length; part++) {
            if (homes[part] != NONE) {
                int other = partAt.getOrDefault(homes[part], NONE);
                partAt.put(cores[part], other);
                if (other != NONE) {
                    cores[other] = cores[part];
                }
                cores[part] = homes[part];
                partAt.put(homes[part], part);
            }
        }
        return cores;
    }

    /** Bipartite matching: a breadth-first search for a chain of parts that can each give way to the one before. */
    private boolean findHome(int newcomer) {
        Int2IntOpenHashMap wantedBy = new Int2IntOpenHashMap();
        IntArrayList queue = IntArrayList.of(newcomer);
        for (int next = 0; next < queue.size(); next++) {
            int part = queue.getInt(next);
            for (int core : bounds.get(part)
                    .liveCores(mesh)
                    .filter(core -> !wantedBy.containsKey(core))
                    .toArray()) {
                wantedBy.put(core, part);
                if (!partOnCore.containsKey(core)) {
                    shiftInto(core, wantedBy);
                    return true;
                }
                queue.add(partOnCore.get(core));
            }
        }
        return false;
    }

    private void shiftInto(int freeCore, Int2IntOpenHashMap wantedBy) {
        for (int core = freeCore; core != NONE; ) {
            int mover = wantedBy.get(core);
            int vacated = homes[mover];
            homes[mover] = core;
            partOnCore.put(core, mover);
            core = vacated;
        }
    }
}
