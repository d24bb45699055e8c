package io.github.snnmap.input.recording;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Recording;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordedStepsTest {
    @TempDir
    Path folder;

    private final ReadContext context = new ReadContext();

    /** Two neurons of 'a' feed the one of 'b', which has no axon. */
    private Network load(String rates) {
        String wiring = "populations: {a: 2, b: 1}\nprojections: [{from: a, to: b, connect: all-to-all}]\n";
        return Fixtures.load(write(folder, "n.snn.yaml", wiring + "rates: " + rates), context);
    }

    /** Each step's neurons, once for each spike. */
    private static List<String> steps(Network network) {
        assertMeansAreRates(network);
        Recording recording = network.activity().recording();
        return IntStream.range(0, recording.steps())
                .mapToObj(step -> IntStream.range(recording.start(step), recording.end(step))
                        .mapToObj(at -> String.valueOf(recording.neuron(at)).repeat(Math.round(recording.spikes(at))))
                        .sorted()
                        .reduce("", String::concat))
                .toList();
    }

    private static void assertMeansAreRates(Network network) {
        Recording recording = network.activity().recording();
        double[] sums = new double[network.neuronCount()];
        for (int at = 0; at < recording.start(recording.steps()); at++) {
            sums[recording.neuron(at)] += recording.spikes(at);
        }
        for (int neuron = 0; neuron < sums.length; neuron++) {
            double expected = recording.covers(neuron) ? network.firingRate(neuron) * network.stepLength() : 0;
            assertEquals(expected * recording.steps(), sums[neuron], 1e-6 * sums[neuron], "neuron " + neuron);
        }
    }

    @Test
    void theRowsOfAnArrayAreItsStepsInEitherOrder() {
        write(folder, "c.npy", Fixtures.npy("|u1", false, "3, 2", new byte[] {1, 0, 0, 0, 2, 1}));
        write(folder, "f.npy", Fixtures.npy("|u1", true, "3, 2", new byte[] {1, 0, 2, 0, 0, 1}));
        write(folder, "b.npy", Fixtures.npy("|u1", false, "3, 1", new byte[] {0, 1, 0}));
        assertEquals(List.of("0", "2", "001"), steps(load("{populations: {a: c.npy, b: b.npy}}")));
        assertEquals(List.of("0", "2", "001"), steps(load("{populations: {a: f.npy, b: b.npy}}")));
    }

    @Test
    void theLengthOfMostNeuronsIsKept() {
        write(folder, "a.npy", Fixtures.npy("|u1", false, "3, 2", new byte[] {1, 0, 0, 0, 2, 1}));
        write(folder, "b.npy", Fixtures.npy("|u1", false, "4, 1", new byte[] {0, 1, 0, 0}));
        Network network = load("{populations: {a: a.npy, b: b.npy}}");
        assertEquals(List.of("0", "", "001"), steps(network));
        assertFalse(network.activity().recording().covers(2));
        assertEquals(0.25, network.firingRate(2));
    }

    @Test
    void spikeTimesAreBinnedByTheTimeStep() {
        write(folder, "s.csv", "neuron,time\n0,0\n1,0.3\n2,1\n0,3\n");
        Network network = load("{recordings: {file: s.csv, duration: 3 ms}}");
        assertEquals(List.of("01", "2", "0"), steps(network));
        assertFalse(network.activity().statesTimeStep());
        assertEquals(List.of("012", "0"), steps(load("{timeStep: 2 ms, recordings: {file: s.csv, duration: 3 ms}}")));
        assertEquals(
                "1",
                steps(load("{timeStep: 0.1 ms, recordings: {file: s.csv, duration: 3 ms}}"))
                        .get(3));
    }

    @Test
    void anArraysTimeStepIsTheChipsUnlessAnotherIsStated() {
        write(folder, "a.npy", Fixtures.npy("|u1", false, "4, 2", new byte[] {1, 0, 0, 1, 0, 0, 0, 1}));
        String array = "populations: {a: {file: a.npy, timeStep: 2 ms}}}";
        assertEquals(0.002, load("{" + array).stepLength());
        assertEquals(List.of("0", "1", "", "1"), steps(load("{" + array)));
        assertEquals(List.of("01", "1"), steps(load("{timeStep: 4 ms, " + array)));
        assertEquals(List.of(), steps(load("{timeStep: 1 ms, " + array)));
    }

    @Test
    void aHugeDurationKeepsOnlyTheRates() {
        write(folder, "s.csv", "neuron,time\n0,0\n");
        Network network = load("{recordings: {file: s.csv, duration: 1e9 s}}");
        assertEquals(List.of(), steps(network));
        assertEquals(1e-9, network.firingRate(0), 1e-20);
        assertContains(context.warnings(), "only its mean rates count");
    }

    @Test
    void aNeuronWithoutAnAxonHasARateByTheSameRules() {
        write(folder, "a.csv", "neuron,rate\n0,2\n1,4\n");
        assertEquals(1, load("{}").firingRate(2));
        assertEquals(7, load("{default: 7}").firingRate(2));
        assertEquals(3, load("{populations: {a: a.csv}}").firingRate(2));
    }

    @Test
    void theGzippedSamplesAreCoveredInFull() {
        Network network = Fixtures.load(Samples.file("nmnist/seen.snn.yaml"));
        assertTrue(network.populations().stream().allMatch(network.activity().recording()::covers));
        assertMeansAreRates(network);
    }
}
