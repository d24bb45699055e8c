package io.github.snnmap.input.recording.spikes;

import io.github.snnmap.input.connectivity.edges.ConnectivityFiles;
import io.github.snnmap.input.recording.entry.RecordingEntry;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import java.util.List;

/**
 * How a table's ids count.
 *
 * @param throughNetwork whether they run on through the network even where a row's population is named
 */
public record Numbering(long firstId, boolean throughNetwork) {
    long firstIdOf(Population population) {
        return throughNetwork ? firstId + population.first() : firstId;
    }

    /** From {@code firstId} where it is stated. Otherwise from 0, but NEST counts from 1, and through all populations. */
    public static Numbering of(
            List<RecordingTable> tables, RecordingEntry entry, Network network, ReadContext context) {
        if (entry.firstId().isPresent()
                || !network.neuronNames().isEmpty()
                || tables.isEmpty()
                || !tables.stream().allMatch(RecordingTable::hasNestIds)) {
            return new Numbering(entry.firstId().orElse(0L), false);
        }
        RecordingTable first = tables.get(0);
        Ids ids = new Ids();
        tables.forEach(table -> table.forEachId(ids));
        if (ids.lowest == 0) {
            return new Numbering(0, false);
        }
        if (tables.stream().anyMatch(RecordingTable::isOtherDat)
                && (first.namesPopulations() ? ids.fitFromZero : ids.highest < network.neuronCount())) {
            context.warn(first.path() + ": it is not written as NEST writes, so its ids were counted from 0, though"
                    + " none is 0. To confirm that, add 'firstId: 0'; if id 1 is the first neuron, add 'firstId: 1'.");
            return new Numbering(0, false);
        }
        if (leavesOutNeuronZero(network) && ids.highest < network.neuronCount()) {
            context.warn(
                    first.path() + ": its ids were taken as those of the network's file, which has no neuron 0 either."
                            + " To confirm that, add 'firstId: 0'; if id 1 is neuron 0, add 'firstId: 1'.");
            return new Numbering(0, false);
        }
        boolean offset = first.namesPopulations() && ids.beyondFirstPopulation;
        boolean through = offset && (ids.fitThrough || (!ids.fitWithin && ids.highest <= network.neuronCount()));
        if (!first.isNestFile() || (offset && ids.fitWithin)) {
            context.warn(first.path() + ": its ids were taken as NEST's, which count from 1"
                    + (through ? " through all populations" : offset ? " within the population" : "")
                    + ". To confirm or change that, add 'firstId' with the id of the first neuron.");
        }
        return new Numbering(1, through);
    }

    /** Whether neuron 0 has no synapses, as in an edge list that was exported with NEST's ids, which start at 1. */
    private static boolean leavesOutNeuronZero(Network network) {
        Synapses synapses = network.synapses();
        return network.populations().size() == 1
                && network.populations().get(0).name().equals(ConnectivityFiles.POPULATION)
                && synapses.fanIn(0) == 0
                && synapses.firstAxon(0) == synapses.endAxon(0);
    }

    /** Which ways of counting the ids allow. */
    private static final class Ids implements RecordingTable.RowVisitor {
        long lowest = Long.MAX_VALUE;
        long highest;
        boolean fitFromZero = true;
        boolean fitWithin = true;
        boolean fitThrough = true;
        boolean beyondFirstPopulation;

        @Override
        public void accept(Population population, long id) {
            lowest = Math.min(lowest, id);
            highest = Math.max(highest, id);
            fitFromZero &= id < population.size();
            fitWithin &= id <= population.size();
            fitThrough &= id > population.first() && id <= population.end();
            beyondFirstPopulation |= population.first() > 0;
        }
    }
}
