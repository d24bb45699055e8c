package io.github.snnmap.cluster;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.Partition;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Lowers the number of parts, for a mesh that is too tight for a partition as it came. */
public final class Repacker {
    private static final int MAX_FAILURES_IN_A_ROW = 16;

    private Repacker() {}

    /** A partition of at most {@code wanted} parts, or failing that the fewest that were reached. */
    public static Partition repack(ClusterGraph neurons, CoreLimits limits, Partition start, int wanted) {
        Partition dissolved = dissolveLightest(neurons, limits, start, wanted);
        if (dissolved.partCount() <= wanted) {
            return dissolved;
        }
        Partition packed = firstFitDecreasing(neurons, limits);
        return packed.partCount() < dissolved.partCount() ? packed : dissolved;
    }

    /** Empties the lightest parts into the others, which keeps most of the partition's quality. */
    private static Partition dissolveLightest(ClusterGraph neurons, CoreLimits limits, Partition start, int wanted) {
        PartLoads loads = new PartLoads(neurons, limits, start);
        Affinity affinity = new Affinity(neurons, loads);
        IntLists members = start.members();
        int[] lightestFirst = IntStream.range(0, start.partCount()).toArray();
        IntArrays.mergeSort(lightestFirst, (a, b) -> Double.compare(loads.fill(a), loads.fill(b)));
        IntArrayList[] guests = new IntArrayList[start.partCount()];
        Arrays.setAll(guests, part -> new IntArrayList());
        int parts = start.partCount();
        for (int i = 0, failures = 0;
                i < lightestFirst.length && parts > wanted && failures < MAX_FAILURES_IN_A_ROW;
                i++) {
            int part = lightestFirst[i];
            guests[part].addElements(0, members.toArray(part));
            if (dissolve(guests[part], part, loads, affinity)) {
                guests[part].forEach(node -> guests[loads.partOf(node)].add(node));
                parts--;
                failures = 0;
            } else {
                failures++;
            }
        }
        return loads.toPartition();
    }

    private static boolean dissolve(IntArrayList nodes, int part, PartLoads loads, Affinity affinity) {
        for (int i = 0; i < nodes.size(); i++) {
            int node = nodes.getInt(i);
            int host = affinity.bestPart(node, affinity.of(node), -1);
            for (int other = 0; host == PartLoads.UNASSIGNED && other < loads.partCount(); other++) {
                host = other != part && loads.neurons(other) > 0 && loads.fits(node, other) ? other : host;
            }
            if (host == PartLoads.UNASSIGNED) {
                for (int moved = 0; moved < i; moved++) {
                    loads.remove(nodes.getInt(moved));
                    loads.add(nodes.getInt(moved), part);
                }
                return false;
            }
            loads.remove(node);
            loads.add(node, host);
        }
        return true;
    }

    private static Partition firstFitDecreasing(ClusterGraph neurons, CoreLimits limits) {
        int[] largestFirst = IntStream.range(0, neurons.nodeCount()).toArray();
        IntArrays.mergeSort(largestFirst, (a, b) -> Long.compare(neurons.synapses(b), neurons.synapses(a)));
        PartLoads loads = new PartLoads(neurons, limits);
        int part = 0;
        for (int i = 0; i < largestFirst.length; i++) {
            int node = largestFirst[i];
            // Parts that had no room for the previous neuron are skipped for another of the same size.
            part = i > 0 && neurons.synapses(node) == neurons.synapses(largestFirst[i - 1]) ? part : 0;
            part = loads.addToFirstFit(node, part);
        }
        return loads.toPartition();
    }
}
