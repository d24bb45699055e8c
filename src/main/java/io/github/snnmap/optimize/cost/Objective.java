package io.github.snnmap.optimize.cost;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.HopCosts;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.PacketCost;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.optimize.problem.Candidate;
import java.util.Comparator;

/** The metric to minimise, and the cost for each packet by which annealing follows it. */
public record Objective(Metric metric, Target target, Anchors anchors) {
    /**
     * Average latency falls when short packets are added, so its true slope would reward sending them. To prevent that, the
     * cheapest packet costs at least this share of a hop.
     */
    private static final double LEAST_PACKET_COST = 0.3;

    /**
     * Under multicast, the share of a move's price that comes from the tree. A tree passes most cores anyway, so its prices
     * alone are often 0 and draw a neuron nowhere; the rest is priced as single packets, by {@link #asPackets}.
     */
    private static final double TREE_SHARE = 0.9;

    /** Breaks the ties of a cost that is 0 for most packets. */
    private static final double TIE_BREAK = 0.02;

    public Objective(Metric metric, Target target) {
        this(metric, target, Anchors.NONE);
    }

    public Comparator<Candidate> ranking() {
        Comparator<Candidate> byMetric = Comparator.comparing(Candidate::metrics, Metrics.ranking(metric));
        return anchors.exist()
                ? Comparator.<Candidate>comparingDouble(
                                candidate -> candidate.metrics().get(metric) * anchors.surcharge(candidate.mapping()))
                        .thenComparing(byMetric)
                : byMetric;
    }

    /** Whether a neuron can gain by opening an empty core. */
    public boolean gainsFromSpareCores() {
        return metric != Metric.CORES_USED && !countsMessages();
    }

    /** Whether the number of messages matters far more than how far they go. */
    public boolean countsMessages() {
        return ignoresDistance()
                || (metric == Metric.STEP_ENERGY
                        && messageEnergy() > 4 * target.packetEnergy().typicalStep());
    }

    /** An objective of balance is stepTime times stepEnergy to this power. Under stepTime, energy only breaks ties. */
    public double energyExponent() {
        return metric == Metric.STEP_TIME || metric == Metric.WORST_STEP_TIME ? TIE_BREAK : 1;
    }

    /** How much a step counts, given its share of the longest one's time. Under worstStepTime, only the longest few do. */
    public double weightOfStep(double share) {
        double square = share * share;
        return metric == Metric.WORST_STEP_TIME ? square * square * square * square * square * square : 1;
    }

    /** For an objective of the chip's steps. */
    public WorkCosts work() {
        return target.requireWork("The objective " + metric);
    }

    /** What the cores spend on one more message, in pJ. */
    public double messageEnergy() {
        return work().energy(Operation.RECEIVE) + (target.sends(2) - target.sends(1)) * work().energy(Operation.SEND);
    }

    /** The energy of a spike's packets and messages, times a factor. */
    public SpikeCost energyCost(Metrics now, double factor) {
        PacketCost energy = target.packetEnergy();
        PacketCost packets = target.routing() == Routing.UNICAST ? energy : asPackets(energy, now);
        return new SpikeCost(packets.scaled(factor), null, factor * messageEnergy());
    }

    public boolean ignoresDistance() {
        return metric == Metric.CONNECTIVITY;
    }

    /** For placing parts, which changes only how far packets go. */
    public PacketCost placementCost() {
        PacketCost energy = orHops(target.packetEnergy());
        return switch (metric) {
            case ENERGY_LATENCY_PRODUCT -> unit(energy).blend(1, unit(orHops(target.packetLatency())), 1);
            case AVERAGE_LATENCY, LATENCY_PER_SPIKE, MAX_LATENCY -> orHops(target.packetLatency());
            case TOTAL_CONGESTION, AVERAGE_CONGESTION, MAX_CONGESTION ->
                PacketCost.of(target.mesh(), HopCosts.of(1, 0));
            case INTER_CHIP_TRAFFIC -> target.packetChipCrossings().blend(1, unit(energy), TIE_BREAK);
            default -> energy;
        };
    }

    /** For moving neurons: the metric's slope at the given mapping, scaled so that a typical hop costs 1. Trees are {@code exact} or estimated. */
    public SpikeCost neuronCost(Metrics now, boolean exact) {
        PacketCost free = target.packetHops().scaled(0);
        return switch (metric) {
            case CONNECTIVITY -> normalised(free, free.withFixed(1), now, exact);
            case ENERGY_LATENCY_PRODUCT ->
                now.get(metric) == 0
                        ? normalised(free, placementCost(), now, exact)
                        : normalised(
                                target.packetEnergy().scaled(1 / now.get(Metric.ENERGY)),
                                excessLatency(now)
                                        .scaled(1 / (now.get(Metric.AVERAGE_LATENCY) * now.get(Metric.CONNECTIVITY))),
                                now,
                                exact);
            case AVERAGE_LATENCY -> normalised(free, excessLatency(now), now, exact);
            case ENERGY, CORES_USED -> normalised(target.packetEnergy(), free, now, exact);
            case STEP_ENERGY ->
                energyCost(
                        now,
                        1
                                / Math.max(
                                        1e-9,
                                        messageEnergy()
                                                + target.packetEnergy().fixed()
                                                + target.packetEnergy().typicalStep()));
            case LATENCY_PER_SPIKE, MAX_LATENCY -> normalised(free, placementCost(), now, exact);
            default -> normalised(placementCost(), free, now, exact);
        };
    }

    /** {@code routed} is the part of the slope that a multicast tree pays only once. */
    private SpikeCost normalised(PacketCost routed, PacketCost perPacket, Metrics now, boolean exact) {
        boolean trees = target.routing() != Routing.UNICAST && routed.typicalStep() > 0;
        PacketCost unicast = trees ? asPackets(routed, now) : routed;
        PacketCost slope = unicast.blend(1, perPacket, 1);
        if (slope.typicalStep() == 0) {
            return new SpikeCost(slope.withFixed(1), null);
        }
        double scale = 1 / (slope.typicalStep() + Math.max(0, slope.fixed()));
        PacketCost packets =
                trees && exact ? unicast.blend((1 - TREE_SHARE) * scale, perPacket, scale) : slope.scaled(scale);
        return new SpikeCost(
                packets.withFixed(
                        Math.max(packets.fixed(), LEAST_PACKET_COST * packets.typicalStep() - packets.cheapestStep())),
                trees && exact ? routed.scaled(TREE_SHARE * scale) : null);
    }

    private PacketCost excessLatency(Metrics now) {
        PacketCost latency = target.packetLatency();
        return latency.withFixed(latency.fixed() - now.get(Metric.AVERAGE_LATENCY));
    }

    /** A multicast spike pays about one hop for each core that it reaches, and only the measured share of the rest. */
    private static PacketCost asPackets(PacketCost unicast, Metrics now) {
        double firstHops = now.get(Metric.CONNECTIVITY) * unicast.typicalStep();
        double further = now.overPackets(unicast.withFixed(0)) - firstHops;
        double share = further <= 0 ? 1 : Math.min(1, Math.max(TIE_BREAK, (now.routed(unicast) - firstHops) / further));
        return unicast.scaled(share).withFixed((1 - share) * unicast.typicalStep());
    }

    private PacketCost orHops(PacketCost cost) {
        return cost.typicalStep() > 0 ? cost : target.packetHops();
    }

    private static PacketCost unit(PacketCost cost) {
        return cost.typicalStep() > 0 ? cost.scaled(1 / cost.typicalStep()) : cost;
    }
}
