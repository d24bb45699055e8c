package io.github.snnmap.hardware;

import io.github.snnmap.text.Words;

/** How a spike reaches several cores. */
public enum Routing {
    /** One packet for each core. */
    UNICAST,
    /** One tree, along X and then along Y, whose links the spike crosses once each. */
    XY_MULTICAST;

    @Override
    public String toString() {
        return Words.key(this);
    }
}
