package io.github.snnmap.network;

import java.util.function.IntToDoubleFunction;

/** What the model of a chip's steps needs beside the rates of the axons. Immutable. */
public final class Activity {
    /** The step of the chip where rates are in Hz and none is stated, in seconds. */
    public static final double DEFAULT_TIME_STEP = 1e-3;

    static final Activity UNKNOWN = new Activity(neuron -> Double.NaN, Recording.NONE, Double.NaN);

    private final IntToDoubleFunction rateOfNeuron;
    private final Recording recording;
    private final double timeStep;

    /**
     * Both numbers may be NaN, for not known.
     *
     * @param rateOfNeuron in the unit of the axons' rates; asked only about neurons that have no axon
     * @param timeStep the seconds of one step, which matter only to rates in Hz
     */
    public Activity(IntToDoubleFunction rateOfNeuron, Recording recording, double timeStep) {
        this.rateOfNeuron = rateOfNeuron;
        this.recording = recording;
        this.timeStep = timeStep;
    }

    /** The rate of a neuron that has no axon, or NaN. */
    public double rateOf(int neuron) {
        return rateOfNeuron.applyAsDouble(neuron);
    }

    public Recording recording() {
        return recording;
    }

    public Activity withRecording(Recording other) {
        return new Activity(rateOfNeuron, other, timeStep);
    }

    Activity renumbered(int[] newNumbers, int[] oldNumbers) {
        return new Activity(neuron -> rateOf(oldNumbers[neuron]), recording.renumbered(newNumbers), timeStep);
    }

    public boolean statesTimeStep() {
        return !Double.isNaN(timeStep);
    }

    /** In seconds. */
    public double timeStep() {
        return statesTimeStep() ? timeStep : DEFAULT_TIME_STEP;
    }
}
