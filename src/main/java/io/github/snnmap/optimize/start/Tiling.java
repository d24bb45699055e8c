package io.github.snnmap.optimize.start;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.optimize.layout.Footprint;
import io.github.snnmap.optimize.move.VCycle;
import io.github.snnmap.optimize.problem.Candidate;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Partitions and places in one step, by cutting the network's {@link Embedding} into one tile for each core. */
public final class Tiling {
    private static final String STAGE = "tiling by geometry";
    private static final int MOST_RECUTS = 6;
    private static final int MOST_SHAPES = 128;
    private static final int MOST_ANGLES = 12;

    /** The tile counts at which a repair is tried: from the fewest that could hold the axons (0) to the fewest that do as cut (1). */
    private static final double[] TILE_COUNT_SHARES = {0, 0.4};

    /** Neurons need some room to flow away from a full core. */
    private static final double LEAST_ROOM = 1.03;

    /** A repair mostly evens the axons out, so it fails where the mean tile is fuller. */
    private static final double MOST_REPAIRED_FILL = 0.95;

    private static final double SLACK_IN_NEURONS = 0.6;

    private final Network network;
    private final Target target;
    private final Objective objective;
    private final VCycle moves;
    private final WorkQuota quota;
    private final Run run;
    private final IntToDoubleFunction weight;
    private final int leastTiles;

    public Tiling(Problem problem, Objective objective, WorkQuota quota, Run run) {
        network = problem.network();
        target = problem.target();
        this.objective = objective;
        moves = new VCycle(problem, objective, quota);
        this.quota = quota;
        this.run = run;
        Wiring wiring = network.listSynapses();
        double byNeurons = (double) wiring.neuronCount() / target.limits().neurons();
        // Cuts fall between neurons, so a tile can be a neuron over its share.
        double bySynapses = (double) wiring.synapseCount()
                / target.limits().synapses()
                * (1
                        + Math.min(
                                0.2,
                                SLACK_IN_NEURONS
                                        * wiring.maxFanIn()
                                        / target.limits().synapses()));
        weight = byNeurons >= bySynapses ? neuron -> 1 : neuron -> wiring.fanIn(neuron) + 1e-3;
        leastTiles = (int) Math.ceil(Math.max(byNeurons, bySynapses));
    }

    /** Valid tilings, which may be none. */
    public List<Candidate> tile(Mapping start) {
        int mostTiles = (int) Math.min(target.mesh().liveCoreCount(), 1.2 * start.partCount());
        if (leastTiles > mostTiles || leastTiles < 2) {
            return List.of();
        }
        run.progress().report("tiling", Double.NaN);
        Embedding embedding = upright(relaxed(start.neuronCores()));
        Mapping tightest = squareCut(embedding, leastTiles);
        Mapping valid = tightest;
        for (int count = leastTiles, recuts = 0;
                excess(valid) > 1 && count < mostTiles && recuts < MOST_RECUTS && !run.shouldStop();
                recuts++) {
            count = (int) Math.min(mostTiles, Math.ceil(count * excess(valid)));
            valid = squareCut(embedding, count);
        }
        List<Candidate> found = new ArrayList<>();
        boolean repairsAxons = quota.axonRepairs() > 0
                && tightest.graph().mostLoad(Resource.AXONS) > target.limits().axons();
        if (excess(valid) <= 1) {
            Stream.concat(
                            Stream.of(valid),
                            repairsAxons ? Stream.empty() : shapes(embedding, valid.partCount()).stream())
                    .filter(shape -> excess(shape) <= 1)
                    .map(mapping -> Candidate.of(STAGE, mapping, target))
                    .sorted(objective.ranking())
                    .limit(quota.tilingsKept())
                    .forEach(found::add);
        }
        if (repairsAxons) {
            found.addAll(repaired(embedding, tightest, valid.partCount()));
        }
        return found;
    }

    /** Turns the embedding to the angle at which it cuts best. Cuts run along the mesh's axes, and distort one that lies askew. */
    private Embedding upright(Embedding embedding) {
        int[] patch = Footprint.of(target, leastTiles);
        int angles = Math.min(Math.min(MOST_ANGLES, leastTiles), quota.tilingCuts());
        if (angles < 2) {
            return relaxed(embedding.cut(target.mesh(), patch, weight));
        }
        List<Metrics> cuts = run.workers()
                .map(
                        angles,
                        i -> new Metrics(
                                Mapping.of(
                                        network,
                                        embedding
                                                .moved(Math.PI / 2 * i / angles, 1, 0, 0)
                                                .cut(target.mesh(), patch, weight)),
                                target));
        return relaxed(
                Collections.min(cuts, Metrics.ranking(Metric.ENERGY)).mapping().neuronCores());
    }

    /**
     * Tilings that start over the axon limit and are annealed under it. They need fewer cores than one that is valid as cut,
     * and the fewest that can be repaired end best.
     */
    private List<Candidate> repaired(Embedding embedding, Mapping tightest, int validTiles) {
        double fewest = Math.min(validTiles, leastTiles * Math.max(LEAST_ROOM, meanAxonFill(tightest)));
        return Arrays.stream(TILE_COUNT_SHARES)
                .skip(quota.triesTightTilings() ? 0 : TILE_COUNT_SHARES.length - 1)
                .mapToInt(share -> (int) Math.ceil(fewest + share * (validTiles - fewest)))
                .distinct()
                .mapToObj(count -> repaired(embedding, count))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private List<Candidate> repaired(Embedding embedding, int count) {
        Mapping square = squareCut(embedding, count);
        if (meanAxonFill(square) > MOST_REPAIRED_FILL) {
            return List.of();
        }
        List<Mapping> overloaded = Stream.concat(Stream.of(square), shapes(embedding, count).stream())
                .map(mapping -> new Metrics(mapping, target))
                .sorted(Comparator.comparingDouble(
                        metrics -> metrics.get(objective.metric()) * Math.max(1, excess(metrics.mapping()))))
                .limit(quota.axonRepairs())
                .map(Metrics::mapping)
                // No move is allowed while a core has too many routes.
                .filter(mapping -> mapping.graph().mostLoad(Resource.OUTBOUND)
                        <= target.limits().outbound())
                .toList();
        return run
                .workers()
                .map(
                        overloaded.size(),
                        i -> moves.annealUnderAxonPrices(overloaded.get(i), quota.axonRepairSweeps(), run.step(i)))
                .stream()
                .filter(mapping -> excess(mapping) <= 1)
                .map(mapping -> Candidate.of(STAGE, mapping, target))
                .toList();
    }

    private double meanAxonFill(Mapping mapping) {
        return mapping.graph().loads().mean(Resource.AXONS) / target.limits().axons();
    }

    /** With few cores, the angle of the cuts and the patch's outline matter, so some are tried at random. */
    private List<Mapping> shapes(Embedding embedding, int count) {
        Mesh mesh = target.mesh();
        int[] patch = Footprint.of(target, count);
        double x = IntStream.of(patch).map(mesh::x).average().orElseThrow();
        double y = IntStream.of(patch).map(mesh::y).average().orElseThrow();
        int tries = (int) Math.min(Math.min(MOST_SHAPES, (long) count * count / 2), quota.tilingCuts());
        return run
                .workers()
                .map(tries, index -> {
                    if (run.shouldStop()) {
                        return Optional.<Mapping>empty();
                    }
                    Rng rng = run.step(index).rng();
                    Embedding moved = embedding.moved(
                            Math.PI / 2 * rng.nextDouble(),
                            Math.sqrt((double) count / leastTiles),
                            x + rng.nextDouble() - 0.5,
                            y + rng.nextDouble() - 0.5);
                    int[] cores = moved.coveredCores(mesh, count, weight);
                    return cores.length < count
                            ? Optional.<Mapping>empty()
                            : Optional.of(Mapping.of(
                                    network,
                                    relaxed(moved.cut(mesh, cores, weight)).cut(mesh, cores, weight)));
                })
                .stream()
                .flatMap(Optional::stream)
                .toList();
    }

    private Mapping squareCut(Embedding embedding, int count) {
        return Mapping.of(network, embedding.cut(target.mesh(), Footprint.of(target, count), weight));
    }

    private Embedding relaxed(int[] coreOfNeuron) {
        return Embedding.relaxed(network.listSynapses(), target.mesh(), coreOfNeuron, run.workers());
    }

    /** The highest ratio of a load to its limit. */
    private double excess(Mapping mapping) {
        return Stream.of(Resource.values())
                .mapToDouble(resource -> (double) mapping.graph().mostLoad(resource)
                        / target.limits().of(resource))
                .max()
                .orElseThrow();
    }
}
