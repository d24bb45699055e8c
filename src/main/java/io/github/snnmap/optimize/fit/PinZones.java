package io.github.snnmap.optimize.fit;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.Area;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Population;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The live cores, in zones that the same pins cover. Zone 0 has no pin and as many cores as it takes, so a search over zones does
 * not depend on the size of the mesh.
 */
final class PinZones {
    static final int NO_PIN = -1;

    private final int[] pinOfNeuron;
    private final List<BitSet> pinsOfZone = new ArrayList<>(List.of(new BitSet()));
    private final IntArrayList capacities = IntArrayList.of(Integer.MAX_VALUE);

    PinZones(Network network, Mesh mesh) {
        List<Pin> pins = network.pins();
        pinOfNeuron = new int[network.neuronCount()];
        Arrays.fill(pinOfNeuron, NO_PIN);
        Map<Integer, BitSet> pinsOfCore = new TreeMap<>();
        for (int index = 0; index < pins.size(); index++) {
            int pin = index;
            Population pinned = network.population(pins.get(pin).population());
            Arrays.fill(pinOfNeuron, pinned.first(), pinned.end(), pin);
            Area.of(pins.get(pin))
                    .liveCores(mesh)
                    .forEach(core -> pinsOfCore
                            .computeIfAbsent(core, key -> new BitSet())
                            .set(pin));
        }
        for (BitSet covering : pinsOfCore.values()) {
            if (!pinsOfZone.contains(covering)) {
                pinsOfZone.add(covering);
                capacities.add(0);
            }
            capacities.elements()[pinsOfZone.indexOf(covering)]++;
        }
    }

    boolean sameAs(PinZones other) {
        return pinsOfZone.equals(other.pinsOfZone) && capacities.equals(other.capacities);
    }

    int pinOf(int neuron) {
        return pinOfNeuron[neuron];
    }

    boolean allows(int zone, int pin) {
        return pin == NO_PIN || pinsOfZone.get(zone).get(pin);
    }

    /** For each part, the zone with a core left that suits most of its neurons, and of those the one that fewest pins want. */
    IntArrayList zonesFor(Partition parts) {
        IntLists members = parts.members();
        int[] left = capacities.toIntArray();
        int[] zones = new int[parts.partCount()];
        long[] pinned = IntStream.range(0, zones.length)
                .mapToLong(part -> IntStream.of(members.toArray(part))
                        .filter(neuron -> pinOf(neuron) != NO_PIN)
                        .count())
                .toArray();
        int[] order = IntStream.range(0, zones.length)
                .filter(part -> pinned[part] > 0)
                .toArray();
        IntArrays.mergeSort(order, (a, b) -> Long.compare(pinned[b], pinned[a]));
        for (int part : order) {
            int[] neurons = members.toArray(part);
            zones[part] = IntStream.range(0, left.length)
                    .filter(zone -> left[zone] > 0)
                    .boxed()
                    .min(Comparator.<Integer>comparingLong(zone -> IntStream.of(neurons)
                                    .filter(neuron -> !allows(zone, pinOf(neuron)))
                                    .count())
                            .thenComparingInt(zone -> pinsOfZone.get(zone).cardinality()))
                    .orElseThrow();
            left[zones[part]]--;
        }
        return IntArrayList.wrap(zones);
    }

    /** Adds the pinned cores that no part has yet, at most so many of each zone. */
    void openSpareCores(IntArrayList zoneOfPart, int most) {
        int[] left = left(zoneOfPart);
        for (int zone = 1; zone < left.length; zone++) {
            for (int added = 0; added < Math.min(most, left[zone]); added++) {
                zoneOfPart.add(zone);
            }
        }
    }

    /** Moves each part to a spare core that takes all that its own does and more, where there is one. */
    void widen(IntArrayList zoneOfPart) {
        int[] left = left(zoneOfPart);
        for (int part = 0; part < zoneOfPart.size(); part++) {
            for (int zone = 1; zone < left.length; zone++) {
                int own = zoneOfPart.getInt(part);
                int other = zone;
                if (left[zone] > 0
                        && zone != own
                        && pinsOfZone.get(own).stream().allMatch(pin -> allows(other, pin))) {
                    left[own]++;
                    left[zone]--;
                    zoneOfPart.set(part, zone);
                }
            }
        }
    }

    private int[] left(IntArrayList zoneOfPart) {
        int[] left = capacities.toIntArray();
        zoneOfPart.forEach(zone -> left[zone]--);
        return left;
    }
}
