package io.github.snnmap.mapping;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.collect.SparseSums;
import io.github.snnmap.collect.WeightedLists;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Resource;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Synapses;

/**
 * The network as its parts see it. A <em>spread</em> is the set of parts that a destination set touches; a hyperedge
 * joins one part to one spread, and weighs the rates of all the axons that do so. Immutable.
 */
public final class PartGraph {
    private final Network network;
    private final Partition partition;
    private final int[] spreadOfSet;
    private final IntLists spreads;
    private final WeightedLists hyperedges;
    private final WeightedLists traffic;
    private final CoreLoads loads;

    public PartGraph(Network network, Partition partition) {
        this.network = network;
        this.partition = partition;
        Synapses stored = network.synapses();
        spreadOfSet = new int[stored.setCount()];
        spreads = partition.spreadsOf(stored, spreadOfSet);
        IntLists members = partition.members();
        hyperedges = WeightedLists.build(partition.partCount(), spreads.count(), (part, rates) -> {
            for (int at = members.start(part); at < members.end(part); at++) {
                int neuron = members.item(at);
                for (int axon = stored.firstAxon(neuron); axon < stored.endAxon(neuron); axon++) {
                    rates.add(spreadOfSet[stored.setOf(axon)], network.rate(axon));
                }
            }
        });
        traffic = WeightedLists.build(partition.partCount(), partition.partCount(), this::addPacketsFrom);
        loads = new CoreLoads(partition.partCount());
        countLoads(stored);
    }

    /** The same partition of another network of the same neurons. */
    public PartGraph on(Network other) {
        return other == network ? this : new PartGraph(other, partition);
    }

    public Network network() {
        return network;
    }

    public Partition partition() {
        return partition;
    }

    public int partCount() {
        return partition.partCount();
    }

    /** Of a set of {@link Network#synapses}. */
    public int spreadOf(int set) {
        return spreadOfSet[set];
    }

    /** How many parts an axon reaches. */
    public int reachOf(int axon) {
        return spreads.size(spreadOfSet[network.synapses().setOf(axon)]);
    }

    /** For each spread, its parts, ascending. It may hold the part that sends to it. */
    public IntLists spreads() {
        return spreads;
    }

    /** For each part, the spreads that it sends to, with the sum of the rates. */
    public WeightedLists hyperedges() {
        return hyperedges;
    }

    /** For each part, the packets that it sends to each other part. */
    public WeightedLists traffic() {
        return traffic;
    }

    /** With every synapse counted, whatever the target does. */
    public CoreLoads loads() {
        return loads;
    }

    public long load(Resource resource, int part) {
        return loads.load(resource, part);
    }

    /** The load of the fullest part. */
    public long mostLoad(Resource resource) {
        return loads.most(resource);
    }

    public boolean keeps(CoreLimits limits) {
        return limits.resources().stream().allMatch(resource -> mostLoad(resource) <= limits.of(resource));
    }

    /** The sum of all packets. */
    public double connectivity() {
        double packets = 0;
        for (int part = 0; part < partCount(); part++) {
            packets += traffic.rowSum(part);
        }
        return packets;
    }

    /** A new array with the packets that each part receives. */
    public double[] inboundPackets() {
        double[] packets = new double[partCount()];
        for (int at = 0; at < traffic.lists().totalSize(); at++) {
            packets[traffic.item(at)] += traffic.weight(at);
        }
        return packets;
    }

    private void addPacketsFrom(int part, SparseSums packets) {
        for (int edge = hyperedges.start(part); edge < hyperedges.end(part); edge++) {
            int spread = hyperedges.item(edge);
            for (int at = spreads.start(spread); at < spreads.end(spread); at++) {
                if (spreads.item(at) != part) {
                    packets.add(spreads.item(at), hyperedges.weight(edge));
                }
            }
        }
    }

    private void countLoads(Synapses stored) {
        long[] neurons = loads.of(Resource.NEURONS);
        long[] axons = loads.of(Resource.AXONS);
        long[] synapses = loads.of(Resource.SYNAPSES);
        long[] outbound = loads.of(Resource.OUTBOUND);
        for (int neuron = 0; neuron < stored.neuronCount(); neuron++) {
            neurons[partition.partOf(neuron)]++;
            synapses[partition.partOf(neuron)] += stored.fanIn(neuron);
        }
        int[] axonsOfSpread = new int[spreads.count()];
        for (int axon = 0; axon < stored.axonCount(); axon++) {
            int spread = spreadOfSet[stored.setOf(axon)];
            axonsOfSpread[spread]++;
            if (!stored.comesFromHost(axon)) {
                outbound[partition.partOf(stored.source(axon))] += spreads.size(spread);
            }
        }
        for (int spread = 0; spread < spreads.count(); spread++) {
            for (int at = spreads.start(spread); at < spreads.end(spread); at++) {
                axons[spreads.item(at)] += axonsOfSpread[spread];
            }
        }
    }
}
