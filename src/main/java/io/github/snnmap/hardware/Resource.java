package io.github.snnmap.hardware;

/** Something that a core has only so much of. */
public enum Resource {
    NEURONS("neurons", "neurons"),
    AXONS("axons", "inbound axons"),
    SYNAPSES("synapses", "synapses"),
    OUTBOUND("outbound", "outbound routes"),
    WORDS("words", "words of memory");

    private final String key;
    private final String noun;

    Resource(String key, String noun) {
        this.key = key;
        this.noun = noun;
    }

    /** Its key under {@code core} in a target file. */
    public String key() {
        return key;
    }

    /** The plural that messages use. */
    public String noun() {
        return noun;
    }
}
