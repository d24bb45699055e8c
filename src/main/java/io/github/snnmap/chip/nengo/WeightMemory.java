package io.github.snnmap.chip.nengo;

/** How nengo-loihi packs weights into Loihi's words of 64 bits. */
final class WeightMemory {
    /** An axon's first neuron is stored modulo this; the rest of its number goes into the weights' indices. */
    static final int BASES = 256;
    /** What an axon of a convolution takes of its source's outbound entries. */
    static final int ENTRIES_PER_PIXEL = 2;

    private static final int WEIGHT_BITS = 8;
    private static final int CHUNK = 64;
    private static final int HEADER_BITS = 10;
    private static final int LEAST_INDEX_BITS = 6;

    private WeightMemory() {}

    /** For the weights of one axon of a dense or sparse connection, for which no index is counted. */
    static long words(long weights) {
        return words(weights, 0);
    }

    /** For one set of shared weights, given the largest index in any of its connection's sets on the core. */
    static long words(long weights, int largestIndex) {
        int bits = WEIGHT_BITS
                + (largestIndex == 0
                        ? 0
                        : Math.max(LEAST_INDEX_BITS, Integer.SIZE - Integer.numberOfLeadingZeros(largestIndex)));
        return weights / CHUNK * chunk(CHUNK, bits) + chunk(weights % CHUNK, bits);
    }

    private static long chunk(long weights, int bits) {
        return weights == 0 ? 0 : (weights * bits + HEADER_BITS + Long.SIZE - 1) / Long.SIZE;
    }
}
