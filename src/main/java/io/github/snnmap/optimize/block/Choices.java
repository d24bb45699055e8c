package io.github.snnmap.optimize.block;

import io.github.snnmap.hardware.Area;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.optimize.problem.WorkQuota;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The options of all populations, and the one limit that ties them together: a block's outbound routes. Not thread-safe. */
final class Choices {
    /** Up to so many synapses into a population, listing them costs less than a bound on them may. */
    private static final int MOST_LISTED = 100_000;

    final List<Options> options = new ArrayList<>();
    final Network network;

    /** On any grid that takes in the pins. */
    final Target target;

    final BlockPricing pricing;
    /** For each population, those that it feeds, each with the number of its inlet there. */
    private final List<List<Outlet>> outlets;

    private final long[] pinnedCores;

    record Outlet(int to, int inlet) {}

    Choices(Network network, Target target, BlockPricing pricing, WorkQuota quota) {
        this.pricing = pricing;
        this.network = network;
        this.target = target;
        List<Population> populations = network.populations();

        List<List<Inlet>> inlets =
                Inlet.of(network, pricing, to -> Options.synapsesOf(network, populations.get(to)) <= MOST_LISTED);
        outlets = Stream.<List<Outlet>>generate(ArrayList::new)
                .limit(network.senders().size())
                .toList();
        pinnedCores = populations.stream()
                .map(network::pinOf)
                .mapToLong(pin -> pin.isEmpty()
                        ? Long.MAX_VALUE
                        : Area.of(pin.get()).liveCores(target.mesh()).count())
                .toArray();
        for (int index = 0; index < populations.size(); index++) {
            int population = index;
            Options found = new Options(network, index, target.limits(), inlets.get(index), quota);
            if (found.inlets.stream().anyMatch(Inlet::overstates)
                    && found.all.stream().noneMatch(Option::fits)) {
                found = new Options(
                        network,
                        index,
                        target.limits(),
                        Inlet.of(network, pricing, to -> to == population).get(index),
                        quota);
            }
            options.add(found);
            for (int inlet = 0; inlet < found.inlets.size(); inlet++) {
                outlets.get(found.inlets.get(inlet).from()).add(new Outlet(index, inlet));
            }
        }
    }

    int size() {
        return options.size();
    }

    List<Outlet> outletsOf(int population) {
        return outlets.get(population);
    }

    boolean limitsRoutes() {
        return target.limits().outbound() != CoreLimits.UNLIMITED;
    }

    /** Whether an option fits the cores, and its population's pin has enough of them. */
    boolean allows(int population, Option option) {
        return option.cores <= pinnedCores[population] && option.fits();
    }

    /** Whether a population's blocks keep the outbound limit. It and all that it feeds must have been chosen. */
    boolean keepsRoutes(int population, Option[] chosen) {
        if (!limitsRoutes() || outlets.get(population).isEmpty()) {
            return true;
        }
        long limit = target.limits().outbound();
        Cut cut = chosen[population].cut;
        if (routes(population, chosen, Box.inner(cut)) > limit) {
            return false;
        }
        Box block = new Box(cut);
        do {
            if (routes(population, chosen, block) > limit) {
                return false;
            }
        } while (block.next());
        return true;
    }

    private long routes(int population, Option[] chosen, Box block) {
        List<Outlet> fed = outlets.get(population);
        long routes = 0;
        for (int i = 0; i < fed.size(); i++) {
            routes += chosen[fed.get(i).to()].routes(fed.get(i).inlet(), block);
        }
        return routes;
    }

    static long cores(Option[] chosen) {
        return Stream.of(chosen).mapToLong(option -> option.cores).sum();
    }
}
