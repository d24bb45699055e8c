package io.github.snnmap.input.model.onnx.value;

/** What a value depends on: a range of the input's frames, and the populations up to some number. */
public record Past(int firstFrame, int lastFrame, int latestNeuron) {
    public static final Past NONE = new Past(Integer.MAX_VALUE, -1, Term.NO_NEURON);

    Past and(Past other) {
        return new Past(
                Math.min(firstFrame, other.firstFrame),
                Math.max(lastFrame, other.lastFrame),
                Math.max(latestNeuron, other.latestNeuron));
    }

    public boolean hasFramesOf(Past other) {
        return firstFrame <= other.firstFrame && lastFrame >= other.lastFrame;
    }
}
