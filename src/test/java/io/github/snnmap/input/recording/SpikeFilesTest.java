package io.github.snnmap.input.recording;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.input.Hdf5Models;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Recording;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.text.Numbers;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spikes as simulators write them. Unless a test says otherwise, 'e' has three neurons and 'i' two. */
class SpikeFilesTest {
    private static final String NEST = "# NEST version: 3.6.0/# RecordingBackendASCII version: 2/sender\ttime_ms/";

    @TempDir
    Path folder;

    private final ReadContext context = new ReadContext();
    private String wiring = "populations: {e: 3, i: 2}\nprojections: []";

    private void file(String name, String rows) {
        write(folder, name, rows.replace('/', '\n'));
    }

    private Network load(String rates) {
        return Fixtures.load(write(folder, "n.snn.yaml", wiring + "\nrates: {" + rates + "}"), context);
    }

    private String rates(String rates) {
        Network network = load(rates);
        return IntStream.range(0, network.neuronCount())
                .mapToObj(neuron -> Numbers.exact(network.firingRate(neuron)))
                .collect(Collectors.joining(" "));
    }

    private String ratesOf(String name, String rows, String settings) {
        file(name, rows);
        return rates("recordings: {file: " + name + ", duration: 1 s" + settings + "}");
    }

    @Test
    void nestCountsFromOne() {
        assertEquals("1 0 0 0 2", ratesOf("s.dat", NEST + "1\t100.000/5\t200.000/5\t900.000", ""));
        assertEquals("1 0 0 0 2", ratesOf("s.gdf", "1\t100.000\t/5\t200.000\t/5\t900.000\t", ""));
        assertEquals(List.of(), context.warnings());
        assertEquals("1 0 0 1 0", ratesOf("s.csv", "senders,times/1,100/4,900", ""));
        assertContains(context.warnings(), "taken as NEST's");
        assertEquals("1 0 0 0 1", ratesOf("s.csv", "senders,times/0,100/4,900", ""));
        assertEquals("1 0 0 0 1", ratesOf("s.dat", "neuron time/11 100/15 900", ", firstId: 11"));
        assertRefused(() -> ratesOf("s.csv", "neuron,time/5,1", ""), "from 0 to 4", "'firstId'");
        assertRefused(() -> ratesOf("v.dat", NEST.replace("_ms", "_ms\tV_m") + "1\t1.0\t-70", ""), "not spikes");
    }

    @Test
    void nestsIdsRunThroughAllPopulations() {
        file("i.dat", NEST + "5\t100.000/5\t900.000");
        assertEquals("7 7 7 0 2", rates("default: 7, populations: {i: {file: i.dat, duration: 1 s}}"));
    }

    @Test
    void anEdgeListFromNestKeepsItsIds() {
        file("edges.csv", "source,target/1,2/2,1");
        wiring = "model: edges.csv";
        assertEquals("0 1 0", ratesOf("s.dat", NEST + "1\t100.000", ""));
    }

    @Test
    void theFilesOfOneRunAddUp() {
        file("run/s-0.gdf", "1\t100.0/4\t300.0");
        file("run/s-1.gdf", "2\t500.0/2\t900.0");
        file("run/s-2.gdf", "");
        file("run/.s-3.gdf", "3\t1.0");
        String both = "[{file: run/s-0.gdf, duration: 1 s}, {file: run/s-1.gdf, duration: 1 s}]";
        assertEquals("1 2 0 1 0", rates("recordings: " + both));
        assertEquals("1 2 0 1 0", rates("recordings: {file: 'r*/*.gdf', duration: 1 s}"));
        assertEquals("1 2 0 1 0", rates("recordings: {file: [run/s-0.gdf, 'run/s-[01].gdf'], duration: 1 s}"));
        assertEquals(List.of(), context.warnings());
        assertEquals("1 2 1.5 1 1", rates("recordings: " + both.replace("}", ", sampled: true}")));
        assertEquals("2 0 0 2 0", rates("recordings: " + both.replace("s-1", "s-0")));
        assertContains(context.warnings(), "fire in an earlier entry too");
        assertRefused(() -> rates("recordings: {file: 'run/*.dat', duration: 1 s}"), "no file matches 'run/*.dat'");
    }

    @Test
    void trialsDivideTheRateAndFollowEachOtherInTheSteps() {
        String rows = "trial,neuron,time/1,0,100/1,3,900/2,0,100/2.0,0,800";
        assertEquals("1.5 0 0 0.5 0", ratesOf("s.csv", rows, ""));
        Recording recording =
                load("recordings: {file: s.csv, duration: 1 s}").activity().recording();
        assertEquals(List.of(2000, 1), List.of(recording.steps(), recording.end(1800) - recording.start(1800)));
        assertEquals("0.75 0 0 0.25 0", ratesOf("s.csv", rows, ", trials: 4"));
        assertEquals("3 0 0 1 0", ratesOf("s.csv", rows, ", trials: 1"));
        assertEquals("1 0 0 0.5 0", ratesOf("s.csv", "neuron,time/0,100/3,900/0,100", ", trials: 2"));
        assertEquals(
                0,
                load("recordings: {file: s.csv, duration: 1 s, trials: 2}")
                        .activity()
                        .recording()
                        .steps());
    }

    @Test
    void trialsOnOneClockAreOneRun() {
        wiring = "populations: {e: 1}\nprojections: []";
        String rows = IntStream.range(0, 40)
                .mapToObj(n -> "/" + n / 20 + ",0," + 25 * n)
                .collect(Collectors.joining());
        assertEquals("40", ratesOf("s.csv", "trial,neuron,time" + rows, ""));
        assertContains(context.warnings(), "follow each other in time");
    }

    @Test
    void timesHaveAStartAndAUnit() {
        assertEquals("2 0 0 1 0", ratesOf("s.csv", "neuron,time/0,100/0,600/0,1400/3,1500", ", start: 500 ms"));
        assertEquals("1 0 0 1 0", ratesOf("s.csv", "neuron,time_s/0,0.1/3,0.9/3,1.1", ""));
        assertRefused(() -> ratesOf("s.csv", ",t,i/0,0.1,0", ""), "columns: {neuron: i, time: t}", "timeUnit: s");
        assertEquals(
                "1 0 0 1 0", ratesOf("s.csv", ",t,i/0,0.1,0/1,0.9,3/2,1.1,3", ", timeUnit: s, columns: {neuron: i}"));
        assertEquals("1 0 0 1 0", ratesOf("s.csv", "id,tick/0,10/3,9000", ", timeUnit: 0.1 ms, columns: {time: tick}"));
        assertEquals("1 0 0 1 0", ratesOf("s.txt", "100.5 0/900.5 3", ""));
        assertContains(context.warnings(), "taken as time and neuron");
    }

    @Test
    void unsampledNeuronsAreNotInTheSteps() {
        assertEquals("1 2 3 1 1", ratesOf("s.csv", "neuron,time/0,1/2,1/2,500/2,900/4,7", ", sampled: true"));
        Recording recording = load("recordings: {file: s.csv, duration: 1 s, sampled: true}")
                .activity()
                .recording();
        assertEquals(
                List.of(0, 2, 4),
                IntStream.range(0, 5).filter(recording::covers).boxed().toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "0,100/1,500/2,900|add 'sampled: true'",
                "0,0.1/20,0.5/39,0.9|add 'timeUnit: s'",
                "39,100/39,500/39,900/39,100/39,500/39,900|number of runs in 'trials'",
                "1,100/40,900|add 'firstId'"
            })
    void dataThatSuggestAMissingKeyGetAWarning(String rows, String advice) {
        wiring = "populations: {e: 40}\nprojections: []";
        ratesOf("s.csv", "neuron,time/" + rows, "");
        assertEquals(1, context.warnings().size(), context.warnings().toString());
        assertContains(context.warnings(), advice);
    }

    @Test
    void nirDataHoldsGridsAndEvents() throws IOException {
        write(folder, "data.h5", Hdf5Models.fixture("nirdata.h5"));
        wiring = "populations: {a: 3, b.lif: 1}\nprojections: []";
        assertEquals("250 0 125 375", rates("recordings: data.h5"));
        Recording recording =
                load("recordings: {file: data.h5, duration: 4 ms}").activity().recording();
        assertEquals(
                List.of("1:0", "3:3", "4:2", "4:3", "6:3", "7:0"),
                IntStream.range(0, recording.steps())
                        .boxed()
                        .flatMap(step -> IntStream.range(recording.start(step), recording.end(step))
                                .mapToObj(at -> step + ":" + recording.neuron(at)))
                        .toList());
        assertRefused(() -> rates("recordings: {file: data.h5, duration: 1 s}"), "each sample lasts 4 ms");
        wiring = "populations: {a: 4}\nprojections: []";
        assertRefused(() -> rates("recordings: data.h5"), "it has 3 neurons, and 'a' 4");
    }
}
