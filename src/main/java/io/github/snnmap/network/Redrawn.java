package io.github.snnmap.network;

/**
 * A projection that a toolchain draws anew by its rule, and whose synapses it so does not know when it routes spikes and reserves
 * memory.
 *
 * @param probability the highest with which it joins any two neurons
 */
public record Redrawn(String from, String to, double probability) {}
