package io.github.snnmap.hardware;

import io.github.snnmap.text.Words;

/** A kind of work that a core does in a step: receiving, or else updating. */
public enum Operation {
    /** One spike at one synapse. */
    SYNAPSE,
    /** One neuron's update, which happens in every step. */
    NEURON,
    SPIKE,
    SEND,
    RECEIVE,
    /** Dropping a message for which the core has no synapse. */
    FILTERED;

    public boolean isReceiving() {
        return this == SYNAPSE || this == RECEIVE || this == FILTERED;
    }

    /** Its key under {@code work} in a target file. */
    @Override
    public String toString() {
        return Words.key(this);
    }
}
