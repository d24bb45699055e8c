package io.github.snnmap.input.connectivity;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.testing.Fixtures;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.DatasetCreationOptions;
import io.jhdf.api.WritableGroup;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SonataTest {
    private static final String NETWORKS = """
            "manifest": {"$BASE": "${configdir}", "$NET": "$BASE/."},
            "networks": {"nodes": [{"nodes_file": "$NET/nodes.h5", "node_types_file": null}],
                         "edges": [{"edges_file": "$NET/edges.h5"}, {"edges_file": "$UNDEFINED/x.h5", "enabled": false}]}""";

    @TempDir
    Path folder;

    private final ReadContext context = new ReadContext();

    @BeforeEach
    void writeNodes() {
        try (WritableHdfFile file = HdfFile.write(folder.resolve("nodes.h5"))) {
            WritableGroup nodes = file.putGroup("nodes");
            nodes.putGroup("cells").putDataset("node_id", new long[] {50, 10});
            nodes.putGroup("drive").putDataset("node_type_id", new int[3]);
        }
        writeEdges(new long[] {0, 2, 2, 0}, new byte[] {10, 50, 10, 10});
    }

    private void writeEdges(long[] sources, byte[] targets) {
        try (WritableHdfFile file = HdfFile.write(folder.resolve("edges.h5"))) {
            WritableGroup edges = file.putGroup("edges").putGroup("drive_cells");
            edges.putDataset(
                            "source_node_id",
                            sources,
                            DatasetCreationOptions.builder()
                                    .unsigned()
                                    .chunkDimensions(Math.min(sources.length, 70_000))
                                    .deflate()
                                    .build())
                    .putAttribute("node_population", "drive");
            edges.putDataset(
                            "target_node_id",
                            targets,
                            DatasetCreationOptions.builder().unsigned().build())
                    .putAttribute("node_population", "cells");
        }
    }

    private Network load(String content) {
        return Fixtures.load(write(folder, "config.json", "{" + content + "}"), context);
    }

    @Test
    void nodeIdsAreLabelsAndRepeatedEdgesCollapse() {
        Network network = load(NETWORKS);
        assertEquals(List.of("2>1", "4>0,1"), Fixtures.axons(network));
        assertEquals(List.of("50", "10", "0", "1", "2"), network.neuronNames());
    }

    @Test
    void edgesBeyondTheFirstSliceAreRead() {
        long[] sources = new long[1_200_000];
        byte[] targets = new byte[sources.length];
        Arrays.fill(targets, (byte) 50);
        sources[sources.length - 1] = 1;
        targets[sources.length - 1] = 10;
        writeEdges(sources, targets);
        assertEquals(List.of("2>0", "3>1"), Fixtures.axons(load(NETWORKS)));
    }

    @Test
    void aSimulationBringsItsSpikesThroughANodeSet() {
        write(folder, "sets.json", "{\"Stimulus\": {\"population\": \"drive\"}}");
        write(folder, "in.csv", "node_ids timestamps\n0 1\n2 2\n2 3\n2 900\n");
        Network network = load(NETWORKS + """
                , "run": {"tstop": 500}, "node_sets_file": "sets.json", "output": {"spikes_file": "spikes.h5"},
                "inputs": {"a": {"input_type": "spikes", "input_file": "in.csv", "node_set": "Stimulus"}}""");
        assertEquals(List.of("2>1@2", "4>0,1@4"), Fixtures.axons(network));
        assertEquals("Hz", network.rateUnit());
        assertContains(
                context.warnings(),
                "1 spike outside",
                "spikes.h5 does not exist",
                "no recording for population 'cells'");
        assertContains(context.files(), "nodes.h5", "edges.h5", "sets.json", "in.csv", "spikes.h5");
    }

    private List<Double> rates(String content) {
        Network network = load(content + ", \"run\": {\"tstop\": 1000}");
        return IntStream.range(0, network.neuronCount())
                .mapToObj(network::firingRate)
                .toList();
    }

    private static String input(String name, String file, String nodeSet) {
        return "\"%s\": {\"input_type\": \"spikes\", \"input_file\": \"%s\", \"node_set\": %s}"
                .formatted(name, file, nodeSet);
    }

    /** 'drive' has two virtual nodes of layers 1 and 2, and a simulated one. */
    private String mixedNetworks() {
        try (WritableHdfFile file = HdfFile.write(folder.resolve("nodes.h5"))) {
            WritableGroup nodes = file.putGroup("nodes");
            nodes.putGroup("cells").putDataset("node_id", new long[] {50, 10});
            WritableGroup drive = nodes.putGroup("drive");
            drive.putDataset("node_type_id", new int[] {7, 7, 8});
            drive.putDataset("node_group_id", new int[3]);
            drive.putDataset("node_group_index", new int[] {2, 1, 0});
            drive.putGroup("0").putDataset("layer", new int[] {3, 2, 1});
        }
        write(folder, "types.csv", "node_type_id model_type note\n7 virtual a,b\n8 point_neuron c\n");
        write(folder, "in.csv", "node_ids timestamps\n0 1\n1 2\n1 3\n2 4\n");
        return NETWORKS.replace("null", "\"types.csv\"");
    }

    private void writeSpikes(String name, String population, long... ids) {
        write(folder, name, "");
        try (WritableHdfFile file = HdfFile.write(folder.resolve(name))) {
            WritableGroup spikes = file.putGroup("spikes");
            if (ids.length > 0) {
                WritableGroup own = spikes.putGroup(population);
                own.putDataset("node_ids", ids);
                own.putDataset("timestamps", new double[ids.length]);
            }
        }
    }

    @Test
    void inputsShareAFileByIdOrAttribute() {
        String networks = mixedNetworks();
        writeSpikes("output/spikes.h5", "cells");
        String first = input("a", "in.csv", "{\"population\": [\"drive\"], \"node_id\": [0]}");
        String start = networks
                + ", \"output\": {}, \"node_sets\": {\"deep\": {\"layer\": {\"$gte\": 2}}}, \"inputs\": {" + first;
        assertEquals(List.of(0.0, 0.0, 1.0, 0.0, 0.0), rates(start + "}"));
        for (String set : List.of("{\"layer\": 2}", "[\"deep\"]", "{\"node_type_id\": 7, \"layer\": [2, 3]}")) {
            assertEquals(List.of(0.0, 0.0, 1.0, 2.0, 0.0), rates(start + ", " + input("b", "in.csv", set) + "}"), set);
        }
    }

    @Test
    void inputAndOutputShareAPopulation() {
        String start = mixedNetworks() + ", \"inputs\": {" + input("a", "in.csv", "\"drive\"") + "}";
        assertEquals(List.of(1.5, 1.5, 1.0, 2.0, 1.5), rates(start));
        writeSpikes("out/s.h5", "drive", 0, 2, 2, 2);
        for (String file : List.of("s.h5", "out/s.h5", "${workingdir}/out/s.h5")) {
            assertEquals(
                    List.of(0.0, 0.0, 1.0, 2.0, 3.0),
                    rates(start + ", \"output\": {\"output_dir\": \"out\", \"spikes_file\": \"" + file + "\"}"));
        }
    }

    @Test
    void virtualNodesAreSilentUnlessTheirInputIsUnread() {
        String start = mixedNetworks() + ", \"output\": {}";
        write(folder, "types.csv", "node_type_id model_type\n7 virtual\n8 virtual\n");
        writeSpikes("output/spikes.h5", "cells", 50, 50);
        assertEquals(List.of(2.0, 0.0, 0.0, 0.0, 0.0), rates(start));
        assertContains(context.warnings(), "no input drives the virtual nodes of 'drive'");
        assertEquals(
                List.of(2.0, 0.0, 1.0, 1.0, 1.0),
                rates(start + ", \"inputs\": {" + input("a", "in.nwb", "\"drive\", \"module\": \"nwb\"") + "}"));
    }

    @Test
    void nwbIsKnownByItsModuleNameOrContent() {
        try (WritableHdfFile file = HdfFile.write(folder.resolve("units.h5"))) {
            file.putAttribute("nwb_version", "2.6.0");
            file.putGroup("units");
        }
        writeSpikes("output/spikes.h5", "cells", 50, 50);
        for (String input : List.of(
                input("probe", "absent", "\"drive\", \"module\": \"ecephys_probe\""),
                input("probe", "absent.NWB", "\"drive\""),
                input("probe", "units.h5", "\"drive\", \"module\": \"h5\""))) {
            assertEquals(
                    List.of(2.0, 0.0, 1.0, 1.0, 1.0),
                    rates(NETWORKS + ", \"output\": {}, \"inputs\": {" + input + "}"));
        }
        assertEquals(
                3,
                context.warnings().stream()
                        .filter(warning -> warning.contains("'probe'"))
                        .count());
    }

    @Test
    void aRowMayHoldAllTimesOfItsNode() {
        String config = NETWORKS + ", \"inputs\": {" + input("a", "in.csv", "\"drive\"") + "}";
        for (String rows : List.of("0 5\n1\n2 20,18\n", "2 20,180\n1 \n0 5.5,\n")) {
            write(folder, "in.csv", "gid spike-times\n" + rows);
            assertEquals(List.of(1.0, 0.0, 2.0), rates(config).subList(2, 5));
        }
        write(folder, "in.csv", "gid spike-times\n0 5,x\n");
        assertRefused(() -> rates(config), "line 2", "a time is 'x'");
    }

    @Test
    void pathsMayStartWhereAScriptRan() {
        String moved = NETWORKS.replace("$BASE", "$BASE_DIR");
        List<String> axons = List.of("2>1", "4>0,1");
        assertEquals(axons, Fixtures.axons(load(moved.replace("${configdir}", String.valueOf(folder.getFileName())))));
        assertEquals(
                0,
                context.warnings().stream()
                        .filter(warning -> warning.contains("paths were"))
                        .count());
        assertEquals(axons, Fixtures.axons(load(moved.replace("${configdir}", "/former/place"))));
        assertContains(context.warnings(), "in place of $BASE_DIR");
        Path below = write(folder, "configs/c.json", "{" + NETWORKS.replace("${configdir}", ".") + "}");
        assertEquals(axons, Fixtures.axons(Fixtures.load(below, context)));
        assertContains(context.warnings(), "paths were taken from " + folder);
    }

    @Test
    void anOutputIsSoughtOnlyWhereTheCircuitWas() {
        writeSpikes("output/spikes.h5", "cells", 50, 50);
        String run = ", \"run\": {\"tstop\": 1000}, \"output\": {\"output_dir\": \"output\"}}";
        Path config = write(folder, "run/c.json", "{" + NETWORKS.replace("${configdir}", "..") + run);
        Fixtures.load(config, context);
        assertContains(context.warnings(), "Run the simulation");
        write(folder, "run/c.json", "{" + NETWORKS.replace("${configdir}", ".") + run);
        assertEquals(2, Fixtures.load(config, context).firingRate(0));
    }

    @Test
    void anEdgeWithoutContactsIsNoSynapse() {
        try (WritableHdfFile file = HdfFile.write(folder.resolve("edges.h5"))) {
            WritableGroup edges = file.putGroup("edges").putGroup("e");
            edges.putDataset("source_node_id", new int[] {0, 1, 2, 2}).putAttribute("node_population", "drive");
            edges.putDataset("target_node_id", new int[] {50, 50, 50, 10}).putAttribute("node_population", "cells");
            edges.putDataset("edge_type_id", new int[] {1, 1, 1, 2});
            edges.putDataset("edge_group_id", new int[] {0, 0, 1, 1});
            edges.putDataset("edge_group_index", new int[] {1, 0, 0, 1});
            edges.putGroup("0").putDataset("nsyns", new int[] {0, 7});
        }
        write(folder, "types.csv", "edge_type_id nsyns\n1 0\n2 3\n");
        assertEquals(
                List.of("2>0", "4>1"),
                Fixtures.axons(load(NETWORKS.replace("edges.h5\"", "edges.h5\", \"edge_types_file\": \"types.csv\""))));
    }

    @Test
    void faultsNameTheirPlace() {
        assertRefused(
                () -> load(NETWORKS.replace("\"node_types_file\": null", "\"populations\": {\"cells\": {}}")),
                "Unknown node population 'drive'");
        assertRefused(() -> load(NETWORKS.replace("${configdir}", "$NET")), "in a circle");
        assertRefused(() -> load(NETWORKS.replace("$NET/nodes", "$NTE/nodes")), "line 2", "Did you mean '$NET'?");
        assertRefused(() -> load("\"layers\": []"), "end its name in .snn.json");
        writeEdges(new long[] {0, 1}, new byte[] {10, 11});
        assertRefused(() -> load(NETWORKS), "edges.h5", "target_node_id", "row 1 names node 11");
    }
}
