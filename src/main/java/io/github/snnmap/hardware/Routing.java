package io.github.snnmap.hardware;

import io.github.snnmap.text.Words;
import java.util.List;
import java.util.stream.Stream;

/** How a spike reaches several cores. */
public enum Routing {
    /** One packet for each core. */
    UNICAST,
    /** One tree, along X and then along Y, whose links the spike crosses once each. */
    XY_MULTICAST,
    /** Likewise, but the tree is the sending core's: a spike also goes where only that core's other neurons have synapses. */
    CORE_MULTICAST;

    /** The operations that cores do under it. */
    public List<Operation> operations() {
        return Stream.of(Operation.values())
                .filter(operation -> operation != Operation.FILTERED || this == CORE_MULTICAST)
                .toList();
    }

    @Override
    public String toString() {
        return Words.key(this);
    }
}
