package io.github.snnmap.optimize.block;

import java.util.function.LongUnaryOperator;

/** What the synapses from one population cost, once their target is cut into blocks in one way. Not thread-safe. */
public interface Pricing {
    /** The inbound axons of one of the target's blocks. */
    long axons(Box block);

    /** Its words of memory, where the toolchain counts them. */
    default long words(Box block) {
        return 0;
    }

    /** The outbound routes of a block of the source, however that is cut. */
    long routes(Box source);

    /** Also knows which neurons truly reach which block. */
    interface Hearing extends Pricing {
        /**
         * Over the axons that reach a block, each with its synapses there. With {@code distinct}, those that a pooling gives the
         * same weights count once.
         */
        long sumOverAxons(Box block, LongUnaryOperator ofSynapses, boolean distinct);

        /** The pairs of a source and a block that it reaches. */
        double pairs();

        /** Adds the spikes that reach a block in each step, given those of the source. */
        void addMessages(Box block, SummedTable spikes, double[] row);
    }
}
