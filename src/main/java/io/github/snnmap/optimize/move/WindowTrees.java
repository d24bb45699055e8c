package io.github.snnmap.optimize.move;

import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.PacketCost;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Prices the multicast trees of a window's moves exactly. No table of cells could: what a core adds to a tree depends on whether the
 * core that is left stays in it. A set's slots are bits, in the order of their routers' columns and rows, so the ends of a tree's trunk
 * and of each branch are its lowest and highest bits.
 */
final class WindowTrees {
    static final int MOST_SLOTS = Long.SIZE;

    /** Measuring one trunk or branch, in look-ups. */
    private static final int SPAN_WORK = 8;

    /** What rounding leaves of a rate that was added and taken off again. */
    private static final float TRACE = 1e-5f;

    private final WindowTables window;
    private final Mesh mesh;

    // The cost of the hops up to each column and row of routers.
    private final float[] alongX;
    private final float[] alongY;

    // By slot: its bit, and its column among those of the window. By bit: its router's place.
    private final int[] bitOf = new int[MOST_SLOTS];
    private final int[] columnOf = new int[MOST_SLOTS];
    private final int[] xOfBit = new int[MOST_SLOTS];
    private final int[] yOfBit = new int[MOST_SLOTS];
    private final long[] bitsOfColumn = new long[MOST_SLOTS];
    private int columns;

    // For each set, the slots that hear it and those that send to it; at {@code set * slots + bit}, their rates.
    private long[] hearing = {};
    private long[] sending = {};
    private float[] rates = {};

    // For each set, how far its cores outside the window reach: down each of the window's columns, and then across.
    private int[] lows = {};
    private int[] highs = {};

    // For each set, the cores outside the window that send to it: pairs of their routers' x and y, and their rates.
    private final IntArrayList outsiderStarts = new IntArrayList();
    private final IntArrayList outsiderPlaces = new IntArrayList();
    private final FloatArrayList outsiderRates = new FloatArrayList();

    private final Int2IntOpenHashMap bitOfCore = new Int2IntOpenHashMap();

    /** For each column of routers, its number among the window's from 1; or 0. */
    private final int[] columnAt;

    WindowTrees(WindowTables window, Mesh mesh, PacketCost cost) {
        this.window = window;
        this.mesh = mesh;
        columnAt = new int[mesh.routers().width()];
        alongX = new float[mesh.routers().width()];
        alongY = new float[mesh.routers().height()];
        IntStream.range(0, alongX.length)
                .forEach(x -> alongX[x] = (float) cost.alongX(x * mesh.tile().width()));
        IntStream.range(0, alongY.length)
                .forEach(y -> alongY[y] = (float) cost.alongY(y * mesh.tile().height()));
    }

    /** After the window's own tables. */
    void load(Snapshot state) {
        loadSlots(window.cores);
        loadSenders(state);
        loadReceivers(state);
    }

    private void loadSlots(int[] cores) {
        int[] order = IntStream.range(0, cores.length).toArray();
        IntArrays.mergeSort(
                order,
                IntComparator.comparingLong(
                        slot -> (long) mesh.routerX(cores[slot]) << Integer.SIZE | mesh.routerY(cores[slot])));
        Arrays.fill(columnAt, 0);
        bitOfCore.clear();
        Arrays.fill(bitsOfColumn, 0);
        columns = 0;
        for (int bit = 0; bit < order.length; bit++) {
            xOfBit[bit] = mesh.routerX(cores[order[bit]]);
            yOfBit[bit] = mesh.routerY(cores[order[bit]]);

            columnAt[xOfBit[bit]] = bit > 0 && xOfBit[bit] == xOfBit[bit - 1] ? columns : ++columns;
            bitsOfColumn[columns - 1] |= 1L << bit;
            columnOf[order[bit]] = columns - 1;
            bitOf[order[bit]] = bit;
            bitOfCore.put(cores[order[bit]], bit);
        }
    }

    private void loadSenders(Snapshot state) {
        sending = new long[window.sets];
        rates = new float[window.sentSets * window.cores.length];
        outsiderStarts.size(1);
        outsiderPlaces.clear();
        outsiderRates.clear();
        for (int set = 0; set < window.sets; set++) {
            SparseSums senders = window.sendersOf(state, set);
            for (int i = 0; i < senders.size(); i++) {
                int core = senders.key(i);
                if (bitOfCore.containsKey(core)) {
                    send(set, bitOfCore.get(core), (float) senders.sum(core));
                } else {
                    outsiderPlaces.add(mesh.routerX(core));
                    outsiderPlaces.add(mesh.routerY(core));
                    outsiderRates.add((float) senders.sum(core));
                }
            }
            outsiderStarts.add(outsiderRates.size());
        }
    }

    /** The branches in columns that the window lacks never change, so they go into its {@code broadcast}. */
    private void loadReceivers(Snapshot state) {
        int[] cores = window.cores;
        hearing = new long[window.sets];
        lows = new int[window.sets * (columns + 1)];
        highs = new int[lows.length];
        Arrays.fill(lows, Integer.MAX_VALUE);
        int[] tops = new int[alongX.length];
        int[] bottoms = new int[alongX.length];
        Arrays.fill(tops, Integer.MAX_VALUE);
        IntArrayList beyond = new IntArrayList();
        for (int set = 0; set < window.sets; set++) {
            int own = window.setOfLocal.getInt(set);
            for (int at = state.receivers.start(own); at < state.receivers.end(own); at++) {
                int core = state.receivers.item(at);
                int x = mesh.routerX(core);
                if (bitOfCore.containsKey(core)) {
                    hearing[set] |= 1L << bitOfCore.get(core);
                    continue;
                }
                reach(lows, highs, set * (columns + 1) + columns, x);
                if (columnAt[x] > 0) {
                    reach(lows, highs, set * (columns + 1) + columnAt[x] - 1, mesh.routerY(core));
                } else if (set < window.sentSets) {
                    if (tops[x] == Integer.MAX_VALUE) {
                        beyond.add(x);
                    }
                    reach(tops, bottoms, x, mesh.routerY(core));
                }
            }
            while (!beyond.isEmpty()) {
                int x = beyond.popInt();
                for (int slot = 0; slot < cores.length; slot++) {
                    int y = yOfBit[bitOf[slot]];
                    window.broadcast[set * cores.length + slot] +=
                            alongY[Math.max(bottoms[x], y)] - alongY[Math.min(tops[x], y)];
                }
                tops[x] = Integer.MAX_VALUE;
                bottoms[x] = 0;
            }
        }
    }

    private static void reach(int[] lows, int[] highs, int index, int place) {
        lows[index] = Math.min(lows[index], place);
        highs[index] = Math.max(highs[index], place);
    }

    private void send(int set, int bit, float rate) {
        rates[set * window.cores.length + bit] += rate;
        sending[set] = rates[set * window.cores.length + bit] > TRACE * Math.abs(rate)
                ? sending[set] | 1L << bit
                : sending[set] & ~(1L << bit);
    }

    /** The change in the cost of all trees if a node moved. */
    float change(int node, int from, int to) {
        float change = 0;
        for (int at = window.inboundStarts[node]; at < window.inboundStarts[node + 1]; at++) {
            int set = window.inbound[at];
            long after = hearingAfter(set, from, to);
            if (after == hearing[set]) {
                continue;
            }
            for (long bits = sending[set]; bits != 0; bits &= bits - 1) {
                int bit = Long.numberOfTrailingZeros(bits);
                change += rates[set * window.cores.length + bit]
                        * regrown(set, after, from, to, xOfBit[bit], yOfBit[bit]);
            }
            for (int other = outsiderStarts.getInt(set); other < outsiderStarts.getInt(set + 1); other++) {
                change += outsiderRates.getFloat(other)
                        * regrown(
                                set,
                                after,
                                from,
                                to,
                                outsiderPlaces.getInt(2 * other),
                                outsiderPlaces.getInt(2 * other + 1));
            }
        }
        for (int out = window.outboundStarts[node]; out < window.outboundStarts[node + 1]; out++) {
            int set = window.outbound[out] < 0 ? ~window.outbound[out] : window.outbound[out];
            long slots = window.outbound[out] < 0 ? hearingAfter(set, from, to) : hearing[set];
            float perSpike = trunk(set, slots, xOfBit[bitOf[to]]) - trunk(set, slots, xOfBit[bitOf[from]]);
            for (int column = 0; column < columns && yOfBit[bitOf[to]] != yOfBit[bitOf[from]]; column++) {
                perSpike +=
                        branch(set, slots, column, yOfBit[bitOf[to]]) - branch(set, slots, column, yOfBit[bitOf[from]]);
            }
            change += window.outboundRates[out] * perSpike;
            window.work += (long) SPAN_WORK * 2 * (columns + 1);
        }
        return change;
    }

    /** Before the window's own pins change. */
    void move(int node, int from, int to) {
        for (int at = window.inboundStarts[node]; at < window.inboundStarts[node + 1]; at++) {
            hearing[window.inbound[at]] = hearingAfter(window.inbound[at], from, to);
        }
        for (int out = window.outboundStarts[node]; out < window.outboundStarts[node + 1]; out++) {
            int set = window.outbound[out] < 0 ? ~window.outbound[out] : window.outbound[out];
            send(set, bitOf[from], -window.outboundRates[out]);
            send(set, bitOf[to], window.outboundRates[out]);
        }
    }

    private long hearingAfter(int set, int from, int to) {
        long leaves = (window.pins[from * window.sets + set] - 2L) >>> (Long.SIZE - 1);
        return (hearing[set] & ~(leaves << bitOf[from])) | 1L << bitOf[to];
    }

    /** What the tree from one router costs more once other slots hear its set. */
    private float regrown(int set, long after, int from, int to, int x, int y) {
        long before = hearing[set];
        window.work += 6 * SPAN_WORK;
        float change = trunk(set, after, x)
                - trunk(set, before, x)
                + branch(set, after, columnOf[to], y)
                - branch(set, before, columnOf[to], y);
        return columnOf[from] == columnOf[to]
                ? change
                : change + branch(set, after, columnOf[from], y) - branch(set, before, columnOf[from], y);
    }

    private float trunk(int set, long slots, int x) {
        return span(set * (columns + 1) + columns, slots, x, xOfBit, alongX);
    }

    private float branch(int set, long slots, int column, int y) {
        return span(set * (columns + 1) + column, slots & bitsOfColumn[column], y, yOfBit, alongY);
    }

    private float span(int outside, long slots, int source, int[] placeOfBit, float[] along) {
        int first = slots == 0 ? source : placeOfBit[Long.numberOfTrailingZeros(slots)];
        int last = slots == 0 ? source : placeOfBit[Long.SIZE - 1 - Long.numberOfLeadingZeros(slots)];
        return along[Math.max(Math.max(highs[outside], source), last)]
                - along[Math.min(Math.min(lows[outside], source), first)];
    }
}
