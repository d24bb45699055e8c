package io.github.snnmap.layers;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sorts the input channels of a convolution into kinds: channels of one kind have their non-zero weights alike. */
final class ChannelPatterns {
    private record ChannelKind(int group, BitSet nonZeros) {}

    private final int groupChannels;
    private final int count;
    /** Empty if no weight is zero; the kinds are then the groups. */
    private final int[] kinds;
    /** Null for a kind that has no zero. */
    private final List<@Nullable BitSet> patterns = new ArrayList<>();

    ChannelPatterns(Filters filters, int taps) {
        groupChannels = filters.groupChannels();
        kinds = new int[filters.weights().density() == 1 ? 0 : filters.channels()];
        Map<ChannelKind, Integer> known = new HashMap<>();
        for (int channel = 0; channel < kinds.length; channel++) {
            BitSet nonZeros = filters.weights().ofChannel(channel, filters, taps);
            kinds[channel] = known.computeIfAbsent(new ChannelKind(channel / groupChannels, nonZeros), pattern -> {
                patterns.add(nonZeros.cardinality() == filters.groupFilters() * taps ? null : nonZeros);
                return patterns.size() - 1;
            });
        }
        count = kinds.length == 0 ? filters.groups() : patterns.size();
    }

    int count() {
        return count;
    }

    int kindOf(int channel) {
        if (count == 1) {
            return 0;
        }
        return kinds.length == 0 ? channel / groupChannels : kinds[channel];
    }

    /** As {@link Weights#ofChannel}, but null if none of the channel's weights is zero. */
    @Nullable
    BitSet nonZerosOf(int channel) {
        return kinds.length == 0 ? null : patterns.get(kinds[channel]);
    }
}
