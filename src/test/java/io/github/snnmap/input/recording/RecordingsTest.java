package io.github.snnmap.input.recording;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.testing.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingsTest {
    @TempDir
    Path folder;

    private final ReadContext context = new ReadContext();

    /** The rates of the four neurons of a 2x2 'input' and the one of 'cell'. */
    private List<Double> rates(String section) {
        Network network = Fixtures.load(
                write(
                        folder,
                        "a.snn.yaml",
                        "input: [2, 2]\nlayers: [dense: {units: 1, recurrent: true, name: cell}]\nrates: " + section),
                context);
        return IntStream.range(0, 5).mapToObj(network::rate).toList();
    }

    private List<Double> ratesOfArray(byte[] npy, String settings) {
        write(folder, "in.npy", npy);
        return rates("{populations: {input: {file: in.npy" + settings + "}}}");
    }

    @Test
    void anArrayIsAveragedInEitherOrderAndAnyType() {
        List<Double> expected = List.of(1.0, 2.0, 3.0, 0.0, 1.5);
        assertEquals(
                expected,
                ratesOfArray(
                        Fixtures.npy("|u1", false, "3, 2, 2", new byte[] {3, 6, 0, 0, 0, 0, 9, 0, 0, 0, 0, 0}), ""));
        assertEquals(expected, ratesOfArray(Fixtures.npy("<i4", true, "1, 2, 2", Fixtures.words(1, 3, 2, 0)), ""));
        assertEquals(expected, ratesOfArray(Fixtures.npy("<f4", false, "4,", Fixtures.words(1f, 2f, 3f, 0f)), ""));
        assertEquals(
                expected,
                ratesOfArray(Fixtures.npy(">f2", false, "4, 1", new byte[] {0x3c, 0, 0x40, 0, 0x42, 0, 0, 0}), ""));
        assertEquals(
                List.of(500.0, 0.0, 0.0, 0.0, 125.0),
                ratesOfArray(Fixtures.npy("|b1", false, "4,", new byte[] {1, 0, 0, 0}), ", timeStep: 2 ms"));
    }

    @Test
    void anAmbiguousShapeSaysHowToNameTheAxes() {
        byte[] cube = Fixtures.npy("|u1", false, "2, 2, 2", new byte[] {2, 4, 6, 8, 0, 0, 0, 0});
        assertRefused(() -> ratesOfArray(cube, ""), "on axes [0, 1] or [1, 2]", "neuronAxes: [1, 2]");
        assertEquals(List.of(1.0, 3.0, 2.0, 4.0, 2.5), ratesOfArray(cube, ", neuronAxes: [-1, 1]"));
        assertRefused(() -> ratesOfArray(cube, ", neuronAxes: [0]"), "does not give that");
        assertRefused(
                () -> ratesOfArray(Fixtures.npy("|i1", false, "4,", new byte[] {0, -1, 0, 0}), ""),
                "the value at [1] is -1.0");
        assertRefused(
                () -> ratesOfArray(Fixtures.npy("|O", false, "4,", new byte[4]), ""), "not that of a plain array");
    }

    @Test
    void aTableNumbersWithinAPopulationOrThroughTheNetwork() {
        write(folder, "a.csv", "population,index,rate\ninput,0,2\ninput,3,4\ncell,0,9\n");
        assertEquals(List.of(2.0, 3.0, 3.0, 4.0, 9.0), rates("{recordings: a.csv}"));
        assertContains(context.warnings(), "lacks 2 neurons of 'input'");
        write(folder, "b.csv", "neuron,rate\n4,7\n");
        assertEquals(List.of(0.5, 0.5, 0.5, 0.5, 7.0), rates("{recordings: [b.csv], default: 0.5}"));
        assertRefused(
                () -> rates("{populations: {cell: b.csv}}"), "line 2: there is no neuron '4' among the 1 of 'cell'");
    }

    @Test
    void spikeTimesNeedADurationAndReportWhatDidNotCount() {
        write(folder, "s.txt", "timestamps population node_ids\n1.5 input 1\n900  input 1\n2500 input 1\n3 input 8\n");
        assertEquals(List.of(0.0, 1.0, 0.0, 0.0, 0.25), rates("{recordings: {file: s.txt, duration: 2 s}}"));
        assertContains(context.warnings(), "1 spike outside 0 to 2,000 ms", "1 spike of unknown ids");
        assertRefused(() -> rates("{recordings: s.txt}"), "duration: 3 s");
        assertRefused(() -> rates("{recordings: {file: s.txt, duration: 2}}"), "with its unit");
    }

    @Test
    void twoUnitsAreRefused() {
        write(folder, "in.npy", Fixtures.npy("|u1", false, "4,", new byte[4]));
        write(folder, "c.csv", "neuron,rate (Hz)\n0,7\n");
        assertRefused(
                () -> rates("{populations: {input: in.npy, cell: c.csv}}"),
                "'cell' are in Hz, and others in spikes per time step");
    }
}
