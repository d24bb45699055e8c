package io.github.snnmap.storage;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.CoreRules;
import io.github.snnmap.hardware.Extent;
import io.github.snnmap.hardware.HopCosts;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import java.util.stream.IntStream;

/**
 * A target in the keys of a target file. A feature that is not in use is left out, so that baselines stay valid when
 * later versions add features.
 */
public final class TargetJson {
    private TargetJson() {}

    public static ObjectNode of(Target target) {
        Mesh mesh = target.mesh();
        ObjectNode json = Json.object().put("name", target.name());
        ObjectNode meshJson = put(json.putObject("mesh"), mesh.chip());
        if (mesh.tile().area() > 1) {
            put(meshJson.putObject("coresPerRouter"), mesh.tile());
        }
        if (target.autoChips() || mesh.chips().area() > 1) {
            ObjectNode chips = json.putObject("chips");
            if (target.autoChips()) {
                chips.put("count", "auto");
            } else {
                put(chips, mesh.chips());
            }
            putLink(
                    chips,
                    "Energy",
                    target.energy().chipLinkX(),
                    target.energy().chipLinkY());
            putLink(
                    chips,
                    "Latency",
                    target.latency().chipLinkX(),
                    target.latency().chipLinkY());
        }
        ObjectNode core = json.putObject("core");
        CoreRules rules = target.rules();
        for (Resource resource : target.limits().resources()) {
            long limit = target.limits().of(resource);
            if (resource == Resource.WORDS) {
                core.putObject("synapseMemory").put("words", limit).put("bitsPerWord", Long.SIZE);
            } else if (limit != CoreLimits.UNLIMITED) {
                core.put(resource.key(), limit);
            } else if (resource != Resource.OUTBOUND && !(resource == Resource.SYNAPSES && rules.sharesWeights())) {
                core.put(resource.key(), "unlimited");
            }
        }
        if (rules.holdsBlocks()) {
            core.put("holds", rules.holds().toString());
        }
        if (rules.counting() != CoreRules.Counting.SYNAPSES) {
            core.put("counting", rules.counting().toString());
        }
        if (rules.hasSources()) {
            core.put("sources", target.limits().sources());
        }
        if (rules.inputs() != CoreRules.Inputs.CORES) {
            json.put("inputs", rules.inputs().toString());
        }
        ObjectNode cost = json.putObject("cost");
        put(cost, "Energy", target.energy());
        put(cost, "Latency", target.latency());
        if (mesh.liveCoreCount() < mesh.coreCount()) {
            ArrayNode dead = json.putArray("deadCores");
            IntStream.range(0, mesh.coreCount())
                    .filter(mesh::isDead)
                    .forEach(at -> dead.addArray().add(mesh.x(at)).add(mesh.y(at)));
        }
        WorkCosts work = target.work();
        if (work != null) {
            ObjectNode costs = json.putObject("work");
            for (Operation operation : target.routing().operations()) {
                costs.putObject(operation.toString())
                        .put("energy", work.energy(operation))
                        .put("time", work.time(operation));
            }
            costs.putObject("barrier").put("time", work.barrierTime());
        }
        return target.routing() == Routing.UNICAST
                ? json
                : json.put("routing", target.routing().toString());
    }

    private static ObjectNode put(ObjectNode json, Extent extent) {
        return json.put("width", extent.width()).put("height", extent.height());
    }

    private static void put(ObjectNode cost, String kind, HopCosts costs) {
        cost.put("router" + kind, costs.router());
        putLink(cost, kind, costs.linkX(), costs.linkY());
    }

    private static void putLink(ObjectNode json, String kind, double x, double y) {
        if (x == y) {
            json.put("link" + kind, x);
        } else {
            json.putObject("link" + kind).put("x", x).put("y", y);
        }
    }
}
