package io.github.snnmap.testing;

import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.run.Rng;
import java.util.List;

/** Draws the target of a {@link Scenario}, with limits and a mesh that are tight for its network. */
final class ScenarioTarget {
    private final Rng rng;
    private final StringBuilder text = new StringBuilder("name: board\nextends: loihi\n");
    private final int width;
    private final int height;

    ScenarioTarget(Rng rng, Network network) {
        this.rng = rng;
        Synapses synapses = network.synapses();
        int fanIn = Math.max(2, synapses.maxFanIn());
        int neurons = Math.max(2, synapses.neuronCount() / (3 + rng.nextInt(14)));
        int axons = fanIn - 1 + rng.nextInt(4 * fanIn);
        int synapseLimit = fanIn + rng.nextInt(neurons * fanIn);
        int blocks = rng.nextInt(6);
        text.append("core:\n  neurons: %d\n  axons: %d\n".formatted(neurons, axons))
                .append("  outbound: " + (rng.nextInt(3) == 0 ? "unlimited" : 4 + rng.nextInt(12 * neurons)) + "\n")
                .append(blocks < 2 ? "  holds: block\n" : "")
                .append(
                        blocks == 0
                                ? "  counting: nengo-loihi\n  synapseMemory: {words: %d, bitsPerWord: 64}\n"
                                        .formatted(fanIn + synapseLimit / 2)
                                : "  synapses: " + synapseLimit + "\n")
                .append(rng.nextInt(4) == 0 ? "inputs: host\n" : "")
                .append(rng.nextInt(4) == 0 ? "routing: xy-multicast\n" : "");
        double least =
                Math.max((double) synapses.neuronCount() / neurons, (double) synapses.synapseCount() / synapseLimit);
        double cores = least * (1.2 + 5 * rng.nextDouble() * rng.nextDouble()) + 2;
        int chips = rng.nextInt(4);
        int tile = 1 + rng.nextInt(2);
        int chipWidth = tile * (int) Math.ceil(Math.sqrt(cores / (chips < 2 ? 4 : 1)) / tile);
        int chipHeight = (int) Math.ceil(cores / (chips == 0 ? 4 : chips == 1 ? 2 : 1) / chipWidth);
        width = chipWidth * (chips == 1 ? 2 : 1);
        height = chipHeight;
        text.append("mesh: {width: %d, height: %d, coresPerRouter: {width: %d, height: 1}}\n"
                        .formatted(chipWidth, chipHeight, tile))
                .append(
                        chips >= 2
                                ? ""
                                : "chips: {" + (chips == 0 ? "count: auto" : "width: 2, height: 1")
                                        + ", linkEnergy: 35, linkLatency: 53}\n")
                .append(
                        rng.nextInt(3) == 0 && width * height > 1
                                ? "deadCores: [[%d, %d]]\n".formatted(rng.nextInt(width), rng.nextInt(height))
                                : "");
    }

    String text() {
        return text.toString();
    }

    /** For a descriptor: the last population or two, each in a rectangle that takes at least a quarter of the mesh. */
    String pinsFor(Network network) {
        List<Population> populations = network.populations();
        StringBuilder pins = new StringBuilder("pins:\n");
        for (Population pinned : populations.subList(
                Math.min(populations.size() - 1, Math.max(1, populations.size() - 1 - rng.nextInt(2))),
                populations.size())) {
            int across = width - rng.nextInt(width / 2 + 1);
            int down = height - rng.nextInt(height / 2 + 1);
            pins.append("  '%s': {x: %d, y: %d, width: %d, height: %d}\n"
                    .formatted(
                            pinned.name(),
                            rng.nextInt(width - across + 1),
                            rng.nextInt(height - down + 1),
                            across,
                            down));
        }
        return pins.toString();
    }
}
