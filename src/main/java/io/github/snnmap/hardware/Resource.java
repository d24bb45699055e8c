package io.github.snnmap.hardware;

import io.github.snnmap.text.Words;

/** Something that a core has only so much of. */
public enum Resource {
    NEURONS("neurons"),
    AXONS("inbound axons"),
    SYNAPSES("synapses"),
    OUTBOUND("outbound routes"),
    WORDS("words of memory"),
    /** The cores of a chip share it. */
    SDRAM("bytes of SDRAM");

    private final String noun;

    Resource(String noun) {
        this.noun = noun;
    }

    /** Its key under {@code core} in a target file. */
    public String key() {
        return Words.key(this);
    }

    /** The plural that messages use. */
    public String noun() {
        return noun;
    }
}
