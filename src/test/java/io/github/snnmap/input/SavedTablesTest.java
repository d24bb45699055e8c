package io.github.snnmap.input;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Recording;
import io.github.snnmap.testing.Fixtures;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables and arrays as spreadsheets, R and simulators save them. */
class SavedTablesTest {
    static final String FOUR_SIDES = ",a,b,c,\na,,1,,a\nb,,,1,b\nc,1,,,c\n,a,b,c,\n";
    private static final String RING = "0>1 1>2 2>0";
    private static final String SHEET = "xl/worksheets/s1.xml";

    @TempDir
    Path folder;

    private final ReadContext context = new ReadContext();

    private Network load(String name, byte[] content, String keys) {
        write(folder, name, content);
        return Fixtures.load(write(folder, "net.snn.yaml", "model: " + name + "\n" + keys), context);
    }

    private String axons(String name, byte[] content, String keys) {
        return String.join(" ", Fixtures.axons(load(name, content, keys)));
    }

    private String csv(String text, String keys) {
        return axons("a.csv", text.getBytes(StandardCharsets.UTF_8), keys);
    }

    private String sheet(String cells, String xml, String replacement) {
        Map<String, byte[]> parts = Packed.workbook(cells);
        parts.computeIfPresent(
                SHEET,
                (name, bytes) -> new String(bytes, StandardCharsets.UTF_8)
                        .replace(xml, replacement)
                        .getBytes(StandardCharsets.UTF_8));
        return axons("a.xlsx", Packed.zip(parts), "");
    }

    private static byte[] list(String type, Number... values) {
        return Fixtures.npy(type, false, values.length + ",", Fixtures.words(values));
    }

    /** Neuron 0 fires at 7 and 9 ms, and neuron 2 at 9 ms. */
    static byte[] monitor() {
        return Packed.zip(new TreeMap<>(Map.of(
                "id.npy",
                list("<i4", 0, 0, 2),
                "t.npy",
                list("<f4", 0.007f, 0.009f, 0.009f),
                "N.npy",
                list("<i4", 3))));
    }

    private Network recorded(String entry) {
        return Fixtures.load(
                write(
                        folder,
                        "r.snn.yaml",
                        "populations: {a: 3}\nprojections: [{from: a, to: a, connect: all-to-all}]\nrates: {recordings: "
                                + entry + "}"),
                context);
    }

    @Test
    void aFailedFormulaIsNoNeuron() {
        assertRefused(() -> csv("source,target\n#REF!,b\n", ""), "line 2", "'#REF!'", "error value");
        assertRefused(() -> csv("a,b\nb,a\n#N/A,a\n", ""), "line 3", "'#N/A'");
        assertRefused(() -> csv(",a,#WERT!\na,0,1\nb,1,0\n", ""), "'#WERT!'");
        assertRefused(() -> sheet("source,target/1,7", "<v>7</v>", "<f>A2+1</f>"), "'=A2+1'", "without its result");
    }

    @Test
    void aWorkbookKeepsItsOwnCellsAndFarOnesAreBounded() {
        assertEquals("0>1 1>0", axons("a.xlsx", Packed.zip(Packed.workbook(",a;x,b;x/a;x,0,1/b;x,1,0")), ""));
        assertEquals(
                "0>1",
                sheet(
                        "source,target" + "/0,1".repeat(500),
                        "</row><row r=\"2\">",
                        "<c r=\"XFD1\"/></row><row r=\"2\">"));
        assertRefused(() -> sheet("source,target/0,1", "r=\"B2\"", "r = '&#90;ZZZZZ2'"), "last column");
        Map<String, byte[]> chartFirst = Packed.workbook("", "source,target/0,1");
        chartFirst.put(SHEET, "<chartsheet/>".getBytes(StandardCharsets.UTF_8));
        assertEquals("0>1", axons("a.xlsx", Packed.zip(chartFirst), ""));
    }

    @Test
    void labelsOfROrOnFourSidesAddNoNeurons() {
        assertEquals(RING, csv("\"\",V1,V2,V3\n1,0,1,0\n2,0,0,1\n3,1,0,0\n", ""));
        assertEquals(RING, csv(",a.1,X2b,c\na-1,0,1,0\n2b,0,0,1\nc,1,0,0\n", ""));
        assertEquals(RING, csv(FOUR_SIDES, ""));
        assertRefused(() -> csv(FOUR_SIDES + "a,1,1,1,a\n", ""), "line 6", "one matrix");
    }

    @Test
    void aHeadingThatPutsSourcesInColumnsNeedsTheDescriptor() {
        String matrix = "post\\pre,a,b,c\na,0,0,1\nb,1,0,0\nc,0,1,0\n";
        assertRefused(() -> csv(matrix, ""), "'sources: columns'");
        assertEquals(RING, csv(matrix, "sources: columns"));
    }

    @Test
    void aRowOrColumnOfEmptyCellsIsANeuronWithoutSynapses() {
        assertEquals("1>0,2 3>1", csv(",,,\n1,,1,\n,,,\n,1,,\n", ""));
    }

    @Test
    void repeatedEntriesOfASparseMatrixAreSummed() {
        Map<String, byte[]> arrays = new TreeMap<>(Packed.sparse("coo"));
        arrays.putAll(Map.of(
                "shape.npy",
                list("<i4", 2, 2),
                "row.npy",
                list("<i4", 0, 1, 0, 1),
                "col.npy",
                list("<i4", 1, 0, 1, 0),
                "data.npy",
                list("<f4", 2f, -1f, -2f, 3f)));
        assertEquals("1>0", axons("a.npz", Packed.zip(arrays), ""));
    }

    @Test
    void arraysMayListSynapses() {
        byte[] byColumn = Fixtures.npy("<f4", true, "3, 2", Fixtures.words(0f, 1f, 2f, 1f, 2f, 0f));
        assertRefused(() -> load("a.npy", byColumn, ""), "'layout: edges'");
        assertEquals(RING, axons("a.npy", byColumn, "layout: edges"));
        assertEquals(
                "0>1 1>2",
                axons(
                        "a.npy",
                        Fixtures.npy("<f4", false, "2, 3", Fixtures.words(0f, 1f, 0.5f, 1f, 2f, 1.024f)),
                        "layout: edges"));
        assertEquals(
                RING,
                axons(
                        "a.npz",
                        Packed.zip(Map.of("i.npy", list("<i4", 0, 1, 2), "j.npy", list("<i4", 1, 2, 0))),
                        "layout: edges"));
    }

    @Test
    void namesThatDifferByAStopOrInWidthGetAWarning() {
        csv("source,target\nAVAL,AVAL.\nRIM,\uff32\uff29\uff2d\n", "");
        assertContains(context.warnings(), "'AVAL' and 'AVAL.', and 1 more pair,");
    }

    @Test
    void anArchiveOfListsIsATableOfSpikes() {
        write(folder, "spikes.npz", monitor());
        Network network = recorded("{file: spikes.npz, duration: 10 ms, timeUnit: s}");
        assertEquals(200, network.firingRate(0), 1e-9);
        assertEquals(100, network.firingRate(2), 1e-9);
    }

    @Test
    void aTableOfVoltagesIsNoTableOfSpikes() {
        write(folder, "v.csv", "neuron,time,Voltage (mV)\n0,1,-70\n0,2,-69\n");
        assertRefused(() -> recorded("{file: v.csv, duration: 1 s}"), "'Voltage (mV)'", "measurements");
        assertEquals(
                2,
                recorded("{file: v.csv, duration: 1 s, columns: {time: time}}").firingRate(0),
                1e-9);
        assertContains(context.warnings(), "each row counted as a spike");
    }

    @Test
    void timesInFloat32StayInTheirSteps() {
        float[] times = new float[50];
        IntStream.range(0, times.length).forEach(step -> times[step] = step / 1000f);
        String spikes = "nodes/a/observables/spikes/";
        Hdf5Models.hdf5(
                folder.resolve("data.h5"),
                Map.of(
                        "@__type__",
                        "NIRGraphData",
                        spikes + "@n_neurons",
                        "3",
                        spikes + "@t_max",
                        "0.05",
                        spikes + "idx",
                        new int[1][times.length],
                        spikes + "time",
                        new float[][] {times}));
        Recording recording = recorded("data.h5").activity().recording();
        assertEquals(times.length, recording.steps());
        IntStream.range(0, times.length).forEach(step -> assertEquals(1, recording.end(step) - recording.start(step)));
    }
}
