package io.github.snnmap.metrics;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.aim.Metric;
import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.HopCosts;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.PacketCost;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.mapping.PartGraph;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Measures one mapping on one target. Each figure is computed when it is first asked for. Not thread-safe. */
public final class Metrics {
    private final Mapping mapping;
    private final Target target;
    private final int[] earlierCores;
    private final Map<Metric, Double> known = new EnumMap<>(Metric.class);
    private double[] routerLoads = {};

    private @Nullable Means locality;
    private @Nullable CoreWork coreWork;
    private @Nullable StepTimes stepTimes;
    private @Nullable Shares shares;

    public Metrics(Mapping mapping, Target target) {
        this(mapping, target, new int[0]);
    }

    /** {@code earlierCores} has the core where each neuron was before, or {@link Mapping#NO_CORE}; it is not copied. */
    public Metrics(Mapping mapping, Target target, int[] earlierCores) {
        this.earlierCores = earlierCores;
        this.mapping = mapping;
        this.target = target;
    }

    /** The lower objective first; where that is a tie, as it is for every placement under some, the lower ELP. */
    public static Comparator<Metrics> ranking(Metric objective) {
        return Comparator.<Metrics>comparingDouble(metrics -> metrics.get(objective))
                .thenComparingDouble(metrics -> metrics.get(Metric.ENERGY_LATENCY_PRODUCT));
    }

    /** Likewise, but those within a budget first, and then those that are nearest to it. */
    public static Comparator<Metrics> ranking(Metric objective, Budget budget) {
        return Comparator.<Metrics>comparingDouble(
                        metrics -> budget.isKept(metrics::get) ? 0 : budget.use(metrics::get))
                .thenComparing(ranking(objective));
    }

    public Mapping mapping() {
        return mapping;
    }

    public Target target() {
        return target;
    }

    public double get(Metric metric) {
        Double value = known.get(metric);
        if (value == null) {
            value = compute(metric);
            known.put(metric, value);
        }
        return value;
    }

    /** The figures that have been asked for. The view grows with later questions, and does not keep the mapping in memory. */
    public Map<Metric, Double> known() {
        return Collections.unmodifiableMap(known);
    }

    /** A new map of every metric that this network has on this target, but {@code fullestCore}, which only a toolchain can count. */
    public Map<Metric, Double> all() {
        Map<Metric, Double> all = new EnumMap<>(Metric.class);
        for (Metric metric : Metric.values()) {
            if (metric != Metric.FULLEST_CORE
                    && (!metric.needsWork() || target.work() != null)
                    && !(metric.isPerInference() && Double.isNaN(stepsPerInference()))) {
                all.put(metric, get(metric));
            }
        }
        return all;
    }

    /** The expected packets through a router, by its number in {@link Mesh#router}. */
    public double routerLoad(int router) {
        return routerLoads()[router];
    }

    /** What each core does in the mean step. */
    public CoreWork coreWork() {
        if (coreWork == null) {
            coreWork = new CoreWork(mapping.graph(), target, new CoreRoutes(mapping.graph(), target), neuron -> true);
        }
        return coreWork;
    }

    /** The target must state its cores' costs. */
    public StepTimes stepTimes() {
        if (stepTimes == null) {
            stepTimes = new StepTimes(mapping.graph(), target, work(), coreWork(), stepLoads());
        }
        return stepTimes;
    }

    public Shares shares() {
        if (shares == null) {
            shares = new Shares(mapping.graph());
        }
        return shares;
    }

    /** Anew, since the tables are large. */
    StepLoads stepLoads() {
        return new StepLoads(mapping.graph(), target, work(), coreWork());
    }

    private double stepsPerInference() {
        return mapping.network().activity().stepsPerInference();
    }

    WorkCosts work() {
        return target.requireWork("A metric of the chip's steps");
    }

    private double compute(Metric metric) {
        return switch (metric) {
            case CORES_USED -> mapping.partCount();
            case CONNECTIVITY -> mapping.graph().connectivity();
            case ENERGY -> routed(target.packetEnergy());
            case AVERAGE_LATENCY -> ratio(overPackets(target.packetLatency()), get(Metric.CONNECTIVITY));
            case LATENCY_PER_SPIKE -> ratio(overPackets(target.packetLatency()), leavingSpikes());
            case MAX_LATENCY -> slowestPacket();
            case ENERGY_LATENCY_PRODUCT -> get(Metric.ENERGY) * get(Metric.AVERAGE_LATENCY);
            case TOTAL_CONGESTION -> routed(PacketCost.of(target.mesh(), HopCosts.of(1, 0)));
            case AVERAGE_CONGESTION ->
                get(Metric.TOTAL_CONGESTION) / target.mesh().routers().area();
            case MAX_CONGESTION -> Arrays.stream(routerLoads()).max().orElse(0);
            case INTER_CHIP_TRAFFIC -> routed(target.packetChipCrossings());
            case SYNAPTIC_REUSE -> reuse().arithmetic();
            case SYNAPTIC_REUSE_GEOMETRIC -> reuse().geometric();
            case CONNECTION_LOCALITY -> locality().arithmetic();
            case CONNECTION_LOCALITY_GEOMETRIC -> locality().geometric();
            case MESSAGES -> coreWork().total(Operation.RECEIVE) + coreWork().total(Operation.FILTERED);
            case STEP_TIME -> stepTimes().mean();
            case WORST_STEP_TIME ->
                mapping.network().activity().recording().steps() > 0
                        ? Arrays.stream(stepTimes().times()).max().orElseThrow()
                        : PoissonSteps.worst(mapping.graph(), target, work(), coreWork());
            case STEP_ENERGY ->
                coreWork().energy(work())
                        + get(Metric.ENERGY) * mapping.network().stepLength();
            case ENERGY_DELAY_PRODUCT -> get(Metric.STEP_ENERGY) * get(Metric.STEP_TIME);
            case INFERENCE_TIME -> stepsPerInference() * get(Metric.STEP_TIME);
            case INFERENCE_ENERGY -> stepsPerInference() * get(Metric.STEP_ENERGY);
            case CHIPS_USED ->
                (double) IntStream.of(mapping.placement())
                        .map(target.mesh()::chipOf)
                        .distinct()
                        .count();
            case FULLEST_CORE -> throw new IllegalArgumentException(metric + " is counted by the toolchain");
            case NEURONS_MOVED ->
                (double) IntStream.range(0, earlierCores.length)
                        .filter(neuron -> earlierCores[neuron] != Mapping.NO_CORE
                                && earlierCores[neuron] != mapping.coreOfNeuron(neuron))
                        .count();
        };
    }

    /** A cost that is paid on each link and router in use, so that a multicast tree pays it once. */
    public double routed(PacketCost cost) {
        return target.routing() == Routing.UNICAST
                ? overPackets(cost)
                : new MulticastTree(target.mesh()).totalCost(mapping, cost);
    }

    /** The sum of a cost over all packets, as if each travelled alone. */
    public double overPackets(PacketCost cost) {
        WeightedLists traffic = mapping.graph().traffic();
        double total = 0;
        for (int part = 0; part < traffic.count(); part++) {
            for (int at = traffic.start(part); at < traffic.end(part); at++) {
                total += traffic.weight(at)
                        * cost.between(mapping.coreOfPart(part), mapping.coreOfPart(traffic.item(at)));
            }
        }
        return total;
    }

    private double slowestPacket() {
        WeightedLists traffic = mapping.graph().traffic();
        PacketCost latency = target.packetLatency();
        double slowest = 0;
        for (int part = 0; part < traffic.count(); part++) {
            for (int at = traffic.start(part); at < traffic.end(part); at++) {
                if (traffic.weight(at) > 0) {
                    slowest = Math.max(
                            slowest, latency.between(mapping.coreOfPart(part), mapping.coreOfPart(traffic.item(at))));
                }
            }
        }
        return slowest;
    }

    private double leavingSpikes() {
        WeightedLists hyperedges = mapping.graph().hyperedges();
        IntLists spreads = mapping.graph().spreads();
        double leaving = 0;
        for (int part = 0; part < hyperedges.count(); part++) {
            for (int at = hyperedges.start(part); at < hyperedges.end(part); at++) {
                int spread = hyperedges.item(at);
                if (spreads.size(spread) > 1 || spreads.item(spreads.start(spread)) != part) {
                    leaving += hyperedges.weight(at);
                }
            }
        }
        return leaving;
    }

    private Means reuse() {
        PartGraph graph = mapping.graph();
        Means reuse = new Means();
        for (int part = 0; part < graph.partCount(); part++) {
            if (graph.load(Resource.AXONS, part) > 0) {
                reuse.add((double) graph.load(Resource.SYNAPSES, part) / graph.load(Resource.AXONS, part));
            }
        }
        return reuse;
    }

    private Means locality() {
        if (locality == null) {
            locality = Locality.of(mapping, target.mesh());
        }
        return locality;
    }

    private double[] routerLoads() {
        if (routerLoads.length == 0) {
            routerLoads = target.routing() == Routing.UNICAST
                    ? UnicastLoads.of(mapping, target.mesh())
                    : new MulticastTree(target.mesh()).routerLoads(mapping);
        }
        return routerLoads;
    }

    private static double ratio(double total, double count) {
        return count == 0 ? 0 : total / count;
    }
}
