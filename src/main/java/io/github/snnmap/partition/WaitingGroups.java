package io.github.snnmap.partition;

import io.github.snnmap.cluster.Twins;
import io.github.snnmap.collect.MaxHeap;
import io.github.snnmap.network.Wiring;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The groups of twins from which {@link OverlapPartitioner} fills the open core. The best adds the fewest axons, and among those has most synapses. */
final class WaitingGroups {
    /** Every new core rates all candidates again, so a set that spans the whole network is taken in slices. */
    private static final int CAPACITY = 16_384;

    private static final int NONE = -1;

    private final Wiring wiring;
    private final Twins twins;
    private final OpenCore core;
    private final int[] groups = new int[CAPACITY];
    private final int[] unheardAxons = new int[CAPACITY];
    private final MaxHeap heap = new MaxHeap(CAPACITY);
    private final int[] unheardSets;
    private int slots;
    private int discountedSets;

    // For each set that the core does not hear, a linked list of the slots that need it.
    private final int[] firstLink;
    private final IntArrayList linkedSets = new IntArrayList();
    private final IntArrayList links = new IntArrayList();

    WaitingGroups(Wiring wiring, Twins twins, OpenCore core) {
        this.wiring = wiring;
        this.twins = twins;
        this.core = core;
        unheardSets = new int[twins.inboundSets().longestSize()];
        firstLink = new int[wiring.setCount()];
        Arrays.fill(firstLink, NONE);
    }

    boolean isEmpty() {
        return heap.isEmpty();
    }

    boolean isFull() {
        return slots == CAPACITY;
    }

    void add(int group) {
        groups[slots] = group;
        rate(slots++);
    }

    int best() {
        return groups[heap.peek()];
    }

    int bestUnheardAxons() {
        return unheardAxons[heap.peek()];
    }

    /** Call once the core holds the best group, whose axons the others then get for free. */
    void removeBest() {
        groups[heap.pop()] = NONE;
        IntArrayList heard = core.heardSets();
        if (heap.isEmpty()) {
            slots = 0;
            clearLinks();
            discountedSets = heard.size();
        }
        while (discountedSets < heard.size()) {
            discount(heard.getInt(discountedSets++));
        }
    }

    /** Call when a new core has been opened. */
    void rerate() {
        discountedSets = 0;
        heap.clear();
        clearLinks();
        for (int slot = 0; slot < slots; slot++) {
            if (groups[slot] != NONE) {
                rate(slot);
            }
        }
    }

    private void rate(int slot) {
        int count = core.unheardSets(groups[slot], unheardSets);
        unheardAxons[slot] = core.axonsOf(unheardSets, count);
        for (int i = 0; i < count; i++) {
            int set = unheardSets[i];
            if (firstLink[set] == NONE) {
                linkedSets.add(set);
            }
            links.add(slot);
            links.add(firstLink[set]);
            firstLink[set] = links.size() - 2;
        }
        heap.raise(slot, priority(slot));
    }

    private void discount(int set) {
        for (int link = firstLink[set]; link != NONE; link = links.getInt(link + 1)) {
            int slot = links.getInt(link);
            if (groups[slot] != NONE) {
                unheardAxons[slot] -= wiring.setAxons().size(set);
                heap.raise(slot, priority(slot));
            }
        }
        firstLink[set] = NONE;
    }

    private double priority(int slot) {
        return wiring.fanIn(twins.firstMember(groups[slot])) * 0x1p-31 - unheardAxons[slot];
    }

    private void clearLinks() {
        for (int i = 0; i < linkedSets.size(); i++) {
            firstLink[linkedSets.getInt(i)] = NONE;
        }
        linkedSets.clear();
        links.clear();
    }
}
