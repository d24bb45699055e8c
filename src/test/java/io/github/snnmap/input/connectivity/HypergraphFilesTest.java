package io.github.snnmap.input.connectivity;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.export.ExportFormat;
import io.github.snnmap.network.Network;
import io.github.snnmap.testing.Fixtures;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HypergraphFilesTest {
    @TempDir
    Path folder;

    private List<String> axons(String name, byte[] content) {
        return Fixtures.axons(Fixtures.load(write(folder, name, content)));
    }

    private List<String> hgr(String text) {
        return axons("a.hgr", text.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void snnRecordsComeInAnyOrderAndMayShareASource() {
        byte[] file = Fixtures.words(4, 3, 1, 2, 0, 0.5f, 3, 0, 2, 1, 2, 2f, 1, 2, 3, 1f);
        assertEquals(List.of("0>1,2@2", "2>0@0.5", "2>3"), axons("a.snn", file));
        assertEquals(axons("a.snn", file), axons("a.SNN.gz", Fixtures.gzip(file)));
    }

    @Test
    void eachSourceOfAnAxhEdgeGetsAnAxon() {
        assertEquals(List.of("0>2,3@2", "1>2,3@2"), axons("a.axh", Fixtures.words(4, 1, 4, 2, 1, 0, 2, 3, 2f)));
    }

    @Test
    void hgrTakesItsFirstPinAsTheSource() {
        assertEquals(List.of("0>1,2", "2>0"), hgr("% note\n2 3\n1 2 3\n\n3 1 % back\n"));
        assertEquals(List.of("1>0@2.5"), hgr("1 2 11\r\n2.5 2 1\r\n7\r\n7"));
    }

    @Test
    void badBinaryFilesNameTheRecord() {
        assertRefused(
                () -> axons("a.snn", Fixtures.words(2, 1, 1, 0, 2, 1f)),
                "a.snn: record 1 (byte 8): it names neuron 2, but ids run from 0 to 1");
        assertRefused(() -> axons("a.snn", Fixtures.words(2, 1, 1, -1, 1, 1f)), "neuron 4,294,967,295");
        assertRefused(() -> axons("a.snn", Fixtures.words(2, 1, 1, 0, 1, -1f)), "its rate is -1.0");
        assertRefused(() -> axons("a.snn", Fixtures.words(2, 1, 1, 0, 1, Float.NaN)), "its rate is NaN");
        assertRefused(() -> axons("a.snn", Fixtures.words(2, 1, 2_000_000_000, 0, 1, 1f)), "runs past the end");
        assertRefused(() -> axons("a.snn", Fixtures.words(2, 2_000_000_000)), "claims 2,000,000,000 axons");
        assertRefused(() -> axons("a.snn", Fixtures.words(150_000_000, 0)), "claims 150,000,000 neurons");
        assertRefused(() -> axons("a.snn", Fixtures.words(2, 0, 7)), "more data follows at byte 8");
        assertRefused(() -> axons("a.axh", Fixtures.words(2, 1, 1, 0, 1, 1f)), "0 sources");
        assertRefused(() -> Fixtures.load(write(folder, "a.snn", "input: [3, 3]\n")), "it is text");
    }

    @Test
    void badHgrFilesNameTheLine() {
        assertRefused(() -> hgr("1 2\n1 0\n"), "line 2: a node is '0'. Expected a whole number from 1 to 2");
        assertRefused(() -> hgr("2 2\n1 2\n"), "ends after 1 of 2 edges");
        assertRefused(() -> hgr("1 2\n1 2\n2 1\n"), "line 3: more follows");
        assertRefused(() -> hgr("1 2 1\n% rate 0.5 as weight 100\n7 1 2\n"), "disagrees with the comment");
    }

    @Test
    void aDecompressionBombIsRefused() {
        byte[] bomb = Arrays.copyOf(Fixtures.words(1, 4_000_000), 8 + 48_000_000);
        assertRefused(() -> axons("a.snn.gz", Fixtures.gzip(bomb)), "a.snn.gz", "more than a file of its size holds");
        Arrays.fill(bomb, (byte) '\n');
        assertRefused(() -> axons("a.csv.gz", Fixtures.gzip(bomb)), "unpacks to over 500 times its size");
    }

    @ParameterizedTest
    @CsvSource({"SNN,a.snn", "AXH,a.axh", "HGR,a.hgr", "CSV,a.csv", "TSV,a.tsv", "SNN,a.snn.gz", "HGR,a.hgr.gz"})
    void aNetworkSurvivesExport(ExportFormat format, String name) {
        Network network = Fixtures.network(6, "0>1,2@0.25", "1>1,5@0", "4>1,2@1234.5", "5>0@9.765625E-4");
        assertEquals(List.of(), format.write(network, folder.resolve(name)));
        Network back = Fixtures.load(folder.resolve(name));
        assertEquals(Fixtures.axons(network), Fixtures.axons(back));
        assertEquals(6, back.neuronCount());
    }

    @Test
    void hgrWeightsAreWholeForOtherTools() throws IOException {
        ExportFormat.HGR.write(Fixtures.network(2, "0>1@0.25", "1>0@0.75"), folder.resolve("a.hgr"));
        assertEquals(
                List.of("2 2 1", "50 1 2", "150 2 1"),
                Files.readAllLines(folder.resolve("a.hgr")).stream()
                        .filter(line -> !line.startsWith("%"))
                        .toList());
    }

    @Test
    void anHgrEdgeHoldsNoPinTwice() throws IOException {
        ExportFormat.HGR.write(Fixtures.network(2, "0>0,1@2", "1>1@3"), folder.resolve("a.hgr"));
        assertEquals(
                List.of("2 2 1", "% the source feeds itself", "2 1 2", "% the source feeds itself", "3 2"),
                Files.readAllLines(folder.resolve("a.hgr")));
        assertEquals(List.of("0>0,1@2", "1>1@3"), Fixtures.axons(Fixtures.load(folder.resolve("a.hgr"))));
    }

    @Test
    void anEdgeListSaysWhatItCannotHold() {
        assertRefused(
                () -> ExportFormat.CSV.write(Fixtures.network(2, "0>1", "0>0"), folder.resolve("a.csv")),
                "Neuron 0 has 2 axons");
        assertContains(
                ExportFormat.CSV.write(Fixtures.network(5, "0>1"), folder.resolve("a.csv")), "the last 3 neurons");
    }
}
