package io.github.snnmap.network;

import java.util.function.IntToDoubleFunction;

/**
 * What the model of a chip's steps needs beside the rates of the axons. All numbers may be NaN, for not known.
 *
 * @param rateOfNeuron in the unit of the axons' rates; asked only about neurons that have no axon
 * @param statedTimeStep the seconds of one step, which matter only to rates that are frequencies
 */
public record Activity(
        IntToDoubleFunction rateOfNeuron, Recording recording, double statedTimeStep, double stepsPerInference) {
    /** The step of the chip where rates are frequencies and none is stated, in seconds. */
    public static final double DEFAULT_TIME_STEP = 1e-3;

    static final Activity UNKNOWN = new Activity(neuron -> Double.NaN, Recording.NONE, Double.NaN, Double.NaN);

    /** The rate of a neuron that has no axon, or NaN. */
    public double rateOf(int neuron) {
        return rateOfNeuron.applyAsDouble(neuron);
    }

    public Activity withRecording(Recording other) {
        return new Activity(rateOfNeuron, other, statedTimeStep, stepsPerInference);
    }

    Activity renumbered(int[] newNumbers, int[] oldNumbers) {
        return new Activity(
                neuron -> rateOf(oldNumbers[neuron]),
                recording.renumbered(newNumbers),
                statedTimeStep,
                stepsPerInference);
    }

    public boolean statesTimeStep() {
        return !Double.isNaN(statedTimeStep);
    }

    /** In seconds. */
    public double timeStep() {
        return statesTimeStep() ? statedTimeStep : DEFAULT_TIME_STEP;
    }
}
