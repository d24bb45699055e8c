package io.github.snnmap.hardware;

/** How a core's receiving and updating make its time in a step. */
public enum CoreTiming {
    /** Each has hardware of its own, so the longer of the two counts. */
    SIDE_BY_SIDE,
    /** One processor does both, so they add up. */
    IN_TURN;

    public double time(double receiving, double updating) {
        return this == IN_TURN ? receiving + updating : receiving > updating ? receiving : updating;
    }

    /** Whether an operation's time is part of that {@link #time}. */
    public boolean setsPace(Operation operation, double receiving, double updating) {
        return this == IN_TURN || operation.isReceiving() == (receiving >= updating);
    }
}
