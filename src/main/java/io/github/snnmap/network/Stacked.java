package io.github.snnmap.network;

import io.github.snnmap.collect.IntLists;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A listed projection between populations that another joins too. The network's synapses are their union, but a toolchain may store each
 * by itself.
 */
public final class Stacked {
    private final String from;
    private final String to;
    private final IntLists rows;
    private final Map<Integer, Integer> longestByRun = new ConcurrentHashMap<>();

    /** Each row has the targets of one source, in rising order and counted within {@code to}. */
    public Stacked(String from, String to, IntLists rows) {
        this.from = from;
        this.to = to;
        this.rows = rows;
    }

    public String from() {
        return from;
    }

    public String to() {
        return to;
    }

    /** The most synapses of one source on one core, where each core has a run of so many targets. */
    public int longestRow(int run) {
        return longestByRun.computeIfAbsent(run, this::measure);
    }

    private int measure(int run) {
        int longest = 0;
        for (int row = 0; row < rows.count(); row++) {
            for (int at = rows.start(row), first = at; at < rows.end(row); at++) {
                first = rows.item(at) / run == rows.item(first) / run ? first : at;
                longest = Math.max(longest, at - first + 1);
            }
        }
        return longest;
    }
}
