package io.github.snnmap.optimize.block;

/** What the synapses from one population cost, once their target is cut into blocks in one way. Not thread-safe. */
interface Pricing {
    /** The inbound axons of one of the target's blocks. */
    long axons(Box block);

    /** Its words of memory. Asked only where the target counts them. */
    long words(Box block);

    /** The outbound routes of a block of the source, however that is cut. */
    long routes(Box source);

    /** Also knows which neurons truly reach which block. */
    interface Hearing extends Pricing {
        /** The pairs of a source and a block that it reaches. */
        double pairs();

        /** Adds the spikes that reach a block in each step, given those of the source. */
        void addMessages(Box block, SummedTable spikes, double[] row);
    }
}
