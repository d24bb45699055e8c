package io.github.snnmap.export;

import io.github.snnmap.hardware.HopCosts;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.storage.AtomicFiles;
import io.github.snnmap.text.UserException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Writes a mapping and its target for the simulator SANA-FE. */
public final class SanaFeExport {
    public static final String ARCHITECTURE = "arch.yaml";
    public static final String NETWORK = "network.yaml";

    private SanaFeExport() {}

    /** Refuses a target that has something which the simulator lacks. */
    public static void requireExpressible(Target target) {
        target.requireWork("The format sanafe");
        Mesh mesh = target.mesh();
        List<String> features = new ArrayList<>();
        if (target.routing() != Routing.UNICAST) {
            features.add("multicast (routing: " + target.routing() + ")");
        }
        if (mesh.chips().area() > 1) {
            features.add("several chips");
        }
        if (mesh.liveCoreCount() < mesh.coreCount()) {
            features.add("dead cores (deadCores)");
        }
        if (target.rules().hostsInputs()) {
            features.add("inputs on the host (inputs: host)");
        }
        if (!features.isEmpty()) {
            throw new UserException("SANA-FE cannot express " + String.join(" or ", features) + ", which target '"
                    + target.name() + "' has. Export for a target without that.");
        }
    }

    /** Writes both files or neither, and returns a warning for whatever differs from the network as it was given. */
    public static List<String> write(Mapping mapping, Target target, Path folder) {
        requireExpressible(target);
        SanaFeNetwork network = new SanaFeNetwork(mapping, target.mesh());
        String architecture = architecture(target, mapping.graph().mostLoad(Resource.NEURONS));
        AtomicFiles.writeAll(Map.of(
                folder.resolve(ARCHITECTURE), AtomicFiles.text(out -> out.write(architecture)),
                folder.resolve(NETWORK), AtomicFiles.text(network::write)));
        return network.warnings();
    }

    /** Each neuron replays its spikes on a soma of its own, so every core gets as many as the fullest needs. */
    private static String architecture(Target target, long somas) {
        Mesh mesh = target.mesh();
        WorkCosts work = target.requireWork("The format sanafe");
        HopCosts energy = target.energy();
        HopCosts latency = target.latency();
        StringBuilder hops = new StringBuilder();
        for (String direction : List.of("north", "east", "south", "west")) {
            boolean alongX = direction.equals("east") || direction.equals("west");
            hops.append("        energy_" + direction + "_hop: "
                    + joules(energy.router() + (alongX ? energy.linkX() : energy.linkY())) + "\n");
            hops.append("        latency_" + direction + "_hop: "
                    + seconds(latency.router() + (alongX ? latency.linkX() : latency.linkY())) + "\n");
        }
        return "architecture:\n"
                + "  name: " + SanaFeNetwork.plainName(target.name()) + "\n"
                + "  attributes:\n"
                + "    width: " + mesh.routers().width() + "\n"
                + "    height: " + mesh.routers().height() + "\n"
                + "    link_buffer_size: 16\n"
                + "    sync_model: fixed\n"
                + "    latency_sync: " + seconds(work.barrierTime()) + "\n"
                + "  tile:\n"
                + "    - name: tile[0.." + (mesh.routers().area() - 1) + "]\n"
                + "      attributes:\n"
                + hops
                + "      core:\n"
                + "        - name: core[0.." + (mesh.tile().area() - 1) + "]\n"
                + "          attributes: {buffer_position: soma, max_neurons_supported: " + somas + "}\n"
                + unit("axon_in", "in", costs(work, Operation.RECEIVE, "message_in"))
                + unit("synapse", "synapse", "model: current_based, " + costs(work, Operation.SYNAPSE, "process_spike"))
                + unit("dendrite", "dendrite", "model: accumulator, energy_update: 0.0, latency_update: 0.0")
                + unit(
                        "soma",
                        "replay[0.." + (somas - 1) + "]",
                        "model: input, " + costs(work, Operation.NEURON, "access_neuron")
                                + ", energy_update_neuron: 0.0, latency_update_neuron: 0.0, "
                                + costs(work, Operation.SPIKE, "spike_out"))
                + unit("axon_out", "out", costs(work, Operation.SEND, "message_out"));
    }

    private static String unit(String kind, String name, String attributes) {
        return "          " + kind + ":\n            - name: " + name + "\n              attributes: {" + attributes
                + "}\n";
    }

    private static String costs(WorkCosts work, Operation operation, String event) {
        return "energy_" + event + ": " + joules(work.energy(operation)) + ", latency_" + event + ": "
                + seconds(work.time(operation));
    }

    private static String joules(double picojoules) {
        return String.format(Locale.ROOT, "%.9e", picojoules * 1e-12);
    }

    private static String seconds(double nanoseconds) {
        return String.format(Locale.ROOT, "%.9e", nanoseconds * 1e-9);
    }
}
