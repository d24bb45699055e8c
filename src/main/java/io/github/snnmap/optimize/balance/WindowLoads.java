package io.github.snnmap.optimize.balance;

/** The loads of a window's cores, and what a move does to the {@link StepCost}, in ns. */
interface WindowLoads {
    /** Works out the node's own core without it, for any number of calls of {@link #price}. */
    void prepareLeaving(int node);

    /** The change in cost if the node that was prepared moved to another slot. */
    float price(int node, int to);

    /** Makes the move that was priced last. */
    void commit(int from, int to);

    /** Clears the rounding errors that moves have gathered. */
    default void resum() {}
}
