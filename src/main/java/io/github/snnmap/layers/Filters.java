package io.github.snnmap.layers;

/** How input channels feed output channels. Both fall into equal groups, and only those of one group are joined. */
public record Filters(int channels, int count, int groups, Weights weights) {
    /** Each channel feeds only itself, and all weights are equal, as in pooling. */
    public static Filters depthwise(int channels) {
        return new Filters(channels, channels, channels, Weights.UNIFORM);
    }

    int groupChannels() {
        return channels / groups;
    }

    int groupFilters() {
        return count / groups;
    }
}
