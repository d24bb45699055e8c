package io.github.snnmap.optimize.block;

import io.github.snnmap.hardware.Area;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.layers.Product;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.run.Lazy;
import io.github.snnmap.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The options of all populations, and the one limit that ties them together: a block's outbound routes. Not thread-safe. */
final class Choices {
    /** Up to so many synapses into a population, listing them costs less than a bound on them may. */
    private static final int MOST_LISTED = 100_000;
    /** Where memory is counted weight by weight, a bound is loose if a smaller share of its weights exist. */
    private static final double LOOSE = 0.9;
    /** A loose bound gives way to a list of up to so many synapses, at 8 bytes each while it is made. */
    private static final int MOST_LISTED_IF_LOOSE = 20_000_000;

    final List<Options> options = new ArrayList<>();
    final Network network;

    /** On any mesh that they {@link #serve}. */
    final Target target;

    final BlockPricing pricing;
    /** For each population, those that it feeds, each with the number of its inlet there. */
    private final List<List<Outlet>> outlets;

    private final long[] pinnedCores;
    private final Supplier<FinerBlocks> finer = new Lazy<>(() -> new FinerBlocks(this));

    record Outlet(int to, int inlet) {}

    Choices(Network network, Target target, BlockPricing pricing, WorkQuota quota, Run run) {
        this.pricing = pricing;
        this.network = network;
        this.target = target;
        List<Population> populations = network.populations();

        List<List<Inlet>> inlets = Inlet.of(network, pricing, to -> isWorthListing(network, target, to));
        outlets = Stream.<List<Outlet>>generate(ArrayList::new)
                .limit(network.senders().size())
                .toList();
        pinnedCores = pinnedCores(network, target.mesh());
        for (int index = 0; index < populations.size(); index++) {
            int population = index;
            Options found = new Options(network, index, target.limits(), inlets.get(index), quota, run);
            if (found.inlets.stream().anyMatch(Inlet::overstates)
                    && found.affordable().noneMatch(Option::fits)) {
                found = new Options(
                        network,
                        index,
                        target.limits(),
                        Inlet.of(network, pricing, to -> to == population).get(index),
                        quota,
                        run);
            }
            options.add(found);
            for (int inlet = 0; inlet < found.inlets.size(); inlet++) {
                outlets.get(found.inlets.get(inlet).from()).add(new Outlet(index, inlet));
            }
        }
    }

    private static boolean isWorthListing(Network network, Target target, int population) {
        long synapses = Options.synapsesOf(network, network.populations().get(population));
        double bound = network.architecture().stream()
                .flatMap(layers -> layers.connections().stream())
                .filter(connection -> connection.to() == population)
                .flatMap(connection -> connection.paths().stream())
                .mapToDouble(Product::pairs)
                .sum();
        boolean loose = target.limits().words() != CoreLimits.UNLIMITED && synapses < LOOSE * bound;
        return synapses <= (loose ? MOST_LISTED_IF_LOOSE : MOST_LISTED);
    }

    private static long[] pinnedCores(Network network, Mesh mesh) {
        return network.populations().stream()
                .map(network::pinOf)
                .mapToLong(pin -> pin.isEmpty()
                        ? Long.MAX_VALUE
                        : Area.of(pin.get()).liveCores(mesh).count())
                .toArray();
    }

    /** Whether they hold for another mesh, on which the pins have as many live cores. */
    boolean serve(Mesh mesh) {
        return Arrays.equals(pinnedCores, pinnedCores(network, mesh));
    }

    FinerBlocks finer() {
        return finer.get();
    }

    long pinnedCores(int population) {
        return pinnedCores[population];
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
