package io.github.snnmap.network;

/**
 * A projection that a toolchain draws anew by its rule, and whose synapses it so does not know when it routes spikes and reserves
 * memory.
 *
 * @param sources how many neurons of {@code from} it joins
 * @param targets how many neurons of {@code to} it joins
 * @param figure the rule's probability, or its number of synapses
 */
public record Redrawn(String from, String to, int sources, int targets, Rule rule, double figure) {
    /** What the toolchain knows of the synapses. */
    public enum Rule {
        /** The highest with which any two neurons are joined. */
        PROBABILITY,
        /** The sources that each target draws. */
        FAN_IN,
        /** The targets that each source draws. */
        FAN_OUT,
        /** The most targets of any source, which may all lie on one core. */
        LONGEST_ROW
    }
}
