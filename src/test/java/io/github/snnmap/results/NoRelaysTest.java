package io.github.snnmap.results;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.collect.SetTable;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.network.Network;
import io.github.snnmap.split.NeuronSplitter;
import io.github.snnmap.testing.Fixtures;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class NoRelaysTest {
    @Test
    void splitNeuronsListsNoSynapsesWhereNothingIsSplit() throws IOException {
        Network network = Fixtures.prunedCnn(44, List.of(400, 400), 0.1);
        assertTrue(network.synapses().listedSize() > SetTable.MAX_ITEMS, "listing them would fail");
        StringWriter relays = new StringWriter();
        CsvFiles.writeRelays(relays, NeuronSplitter.split(network, new CoreLimits(1024, 4096, 65_536)));
        assertEquals("neuron,feeds,sources\n", relays.toString());
    }
}
