package io.github.snnmap.hardware;

import io.github.snnmap.text.Words;

/** What a chip's toolchain asks of a mapping, beside the limits. */
public record CoreRules(Holds holds, Counting counting, Inputs inputs) {

    /** Which neurons one core may hold. */
    public enum Holds {
        ANY,
        /** One block of one population. */
        BLOCK;

        @Override
        public String toString() {
            return Words.key(this);
        }
    }

    /** How a core's axons, outbound routes and memory are counted. */
    public enum Counting {
        SYNAPSES,
        /** With the shared weights of a convolution, and memory in words. */
        NENGO_LOIHI,
        /** With a row of synapses in the chip's SDRAM for each sender. */
        SPINNAKER,
        /** In entries of a layer's kernel and of its neurons. */
        SPECK;

        @Override
        public String toString() {
            return Words.key(this);
        }
    }

    /** Where a model's input populations are. */
    public enum Inputs {
        CORES,
        HOST,
        /** On cores that only make their spikes, and have no load. */
        SOURCES;

        @Override
        public String toString() {
            return Words.key(this);
        }
    }

    public boolean holdsBlocks() {
        return holds == Holds.BLOCK;
    }

    public boolean sharesWeights() {
        return counting == Counting.NENGO_LOIHI;
    }

    public boolean hasSources() {
        return inputs == Inputs.SOURCES;
    }

    public boolean hostsInputs() {
        return inputs == Inputs.HOST;
    }
}
