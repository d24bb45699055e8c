package io.github.snnmap.input.recording;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.input.Packed;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.testing.Fixtures;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The layouts in which PyNN, sPyNNaker, NumPy and event cameras keep spikes. Every recording lasts a second. */
class SpikeLayoutsTest {
    private static final String BLOCKS = """
            population,b
            description,\"""two
            spikes, lines\"""
            size,4
            first_id,3
            simulator,SpiNNaker
            dt,1.0

            """;

    @TempDir
    Path folder;

    private ReadContext context = new ReadContext();
    private String wiring = "populations: {a: 3, b: 4}\nprojections: []";

    private record Spike(int neuron, int time) {}

    private record Event(int x, int y, int p, int t) {}

    private double[] rates(String rates) {
        context = new ReadContext();
        Network network = Fixtures.load(write(folder, "n.snn.yaml", wiring + "\nrates: {" + rates + "}"), context);
        return IntStream.range(0, network.neuronCount())
                .mapToDouble(network::firingRate)
                .toArray();
    }

    private double[] ratesOf(String file, String settings) {
        return rates("default: 9, recordings: {file: " + file + ", duration: 1 s" + settings + "}");
    }

    private static <T> String lines(List<T> rows, Function<T, String> form) {
        return rows.stream().map(form).collect(Collectors.joining("\n", "", "\n"));
    }

    private static <T> double[] count(List<T> spikes, int neurons, ToIntFunction<T> neuron) {
        double[] counts = new double[neurons];
        spikes.forEach(spike -> counts[neuron.applyAsInt(spike)]++);
        return counts;
    }

    private static <T> byte[] column(List<T> rows, ToIntFunction<T> value) {
        return Packed.integers(rows.stream().map(value::applyAsInt).toArray(Number[]::new));
    }

    private static byte[] records(String fields, int count, byte[] data) {
        byte[] header = ("{'descr': [" + fields + "], 'fortran_order': False, 'shape': (" + count + ",), }\n")
                .getBytes(StandardCharsets.US_ASCII);
        return ByteBuffer.allocate(10 + header.length + data.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1))
                .putShort((short) header.length)
                .put(header)
                .put(data)
                .array();
    }

    private static String segment(int number, String indices, String spikes) {
        String settings = "t_start,0.0 ms\nt_stop,1000.0 ms\nsampling_period,1.0 ms\nunits,dimensionless\n\n";
        return "segment_number," + number + "\nrec_datetime,2020-01-01 00:00:00.0\n\nmatrix,v\n" + settings
                + "0,1,2\n1.0,2.0,3.0\n\nspikes,spikes\n" + settings + indices + "\n" + spikes + "\n";
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void everyLayoutOfOneRunGivesItsCounts(int seed) {
        Random random = new Random(seed);
        int size = 3 + random.nextInt(60);
        // Neuron 0 is silent, and the times could pass for ids.
        List<Spike> spikes = IntStream.range(0, 5 + random.nextInt(200))
                .mapToObj(n -> new Spike(1 + random.nextInt(size - 1), random.nextInt(size)))
                .toList();
        int n = spikes.size();
        wiring = "populations: {b: " + size + "}\nprojections: []";
        write(
                folder,
                "pynn.dat",
                "# first_id = 70\n# last_id = " + (69 + size) + "\n"
                        + lines(spikes, s -> s.time + ".0\t" + s.neuron + ".0"));
        write(
                folder,
                "floats.dat",
                lines(spikes, s -> String.format(Locale.ROOT, "%.18e %.18e", s.neuron + 0.0, s.time + 0.5)));
        write(folder, "ints.dat", lines(spikes, s -> s.neuron + " " + s.time));
        List<Integer> all = IntStream.range(0, size).boxed().toList();
        write(
                folder,
                "blocks.csv",
                BLOCKS
                        + segment(
                                0,
                                lines(all, String::valueOf).strip().replace('\n', ','),
                                lines(spikes, s -> s.neuron + ".0," + s.time + ".0")));
        write(
                folder,
                "lists.csv",
                "gid spike-times\n"
                        + lines(
                                all,
                                id -> id + " "
                                        + spikes.stream()
                                                .filter(s -> s.neuron == id)
                                                .map(s -> "" + s.time)
                                                .collect(Collectors.joining(","))));
        byte[] pairs = Fixtures.words(
                spikes.stream().flatMap(s -> List.of(s.neuron, s.time).stream()).toArray(Number[]::new));
        byte[] timeFirst = Fixtures.words(spikes.stream()
                .flatMap(s -> List.of(s.time + 0.5f, s.neuron + 0f).stream())
                .toArray(Number[]::new));
        byte[] twoRows = Fixtures.words(IntStream.range(0, 2 * n)
                .mapToObj(at -> at < n ? spikes.get(at).neuron : spikes.get(at - n).time)
                .toArray(Number[]::new));
        write(folder, "rows.npy", Fixtures.npy("<i4", false, n + ", 2", pairs));
        write(folder, "fortran.npy", Fixtures.npy("<i4", true, n + ", 2", twoRows));
        write(folder, "columns.npy", Fixtures.npy("<i4", false, "2, " + n, twoRows));
        write(folder, "turned.npy", Fixtures.npy("<i4", true, "2, " + n, pairs));
        write(folder, "swapped.npz", Packed.zip(Map.of("arr_0.npy", Fixtures.npy("<f4", false, n + ", 2", timeFirst))));
        write(folder, "fields.npy", records("('id', '<i4'), ('time', '<i4')", n, pairs));
        for (String file :
                "pynn.dat floats.dat ints.dat blocks.csv lists.csv rows.npy fortran.npy columns.npy turned.npy swapped.npz fields.npy"
                        .split(" ", -1)) {
            assertArrayEquals(count(spikes, size, Spike::neuron), ratesOf(file, ""), file);
        }
        assertArrayEquals(count(spikes, size, Spike::time), ratesOf("rows.npy", ", columns: [time, neuron]"));
    }

    @Test
    void pynnCountsWithinItsPopulation() {
        String rows = "# first_id = 20\n# last_id = 23\n1.0\t0.0\n900.0\t3.0\n";
        double[] expected = {9, 9, 9, 1, 0, 0, 1};
        write(folder, "s.ras", "# label = b\n# variable = spikes\n" + rows);
        assertArrayEquals(expected, ratesOf("s.ras", ""));
        assertEquals(List.of(), context.warnings());
        write(folder, "s.ras", rows);
        assertArrayEquals(expected, ratesOf("s.ras", ""));
        assertContains(context.warnings(), "by its size");
        rates("populations: {a: {file: s.ras, duration: 1 s}}");
        assertContains(context.warnings(), "recording of 4 neurons");
        wiring = "populations: {a: 4, b: 4}\nprojections: []";
        assertRefused(() -> ratesOf("s.ras", ""), "rates.populations");
        write(folder, "s.ras", "# variable = v\n" + rows);
        assertRefused(() -> ratesOf("s.ras", ""), "recorded 'v'");
    }

    @Test
    void aDatFileIsNestsOnlyOnEvidence() {
        wiring = "populations: {a: 3}\nprojections: []";
        for (String rows : List.of("1.0\t5.5\n2.0\t900.5", "1 5.5\n2 900.5", "5.5\t1\n900.5\t2")) {
            write(folder, "s.dat", rows);
            assertArrayEquals(new double[] {0, 1, 1}, ratesOf("s.dat", ""));
            assertContains(context.warnings(), "firstId: 1");
            assertArrayEquals(new double[] {1, 1, 0}, ratesOf("s.dat", ", firstId: 1"));
        }
        for (String rows : List.of("1\t5.5\n2\t900.5", "1.0 5.5\n3.0 900.5")) {
            write(folder, "s.dat", rows);
            assertEquals(1, ratesOf("s.dat", "")[0]);
            assertContains(context.warnings(), "taken as NEST's");
        }
    }

    @Test
    void spynnakersSegmentsAreTrialsOfTheListedNeurons() {
        write(
                folder,
                "s.csv",
                BLOCKS + segment(0, "0,2", "2.0,5.0\n2.0,9.0\n2.0,800.0\n") + segment(1, "0,2", "2.0,7.0\n"));
        assertArrayEquals(new double[] {9, 9, 9, 0, 1, 2, 1}, rates("default: 9, recordings: s.csv"));
        assertContains(context.warnings(), "2 neurons of 'b' had no recorder");
        rates("recordings: {file: s.csv, duration: 2 s}");
        assertContains(context.warnings(), "from 0 to 1,000 ms");
        write(folder, "s.csv", BLOCKS + segment(0, "0", "").replace("spikes,spikes", "matrix,u"));
        assertRefused(() -> ratesOf("s.csv", ""), "no block of spikes");
        write(folder, "s.csv", BLOCKS + segment(0, "0", "0.5,3.0\n"));
        assertRefused(() -> ratesOf("s.csv", ""), "'0.5' is out of place");
        write(folder, "s.csv", BLOCKS + segment(0, "0,1,n/a", ""));
        assertRefused(() -> ratesOf("s.csv", ""), "'column 3' is 'n/a'");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void eachEventCountsForItsPixel(int seed) {
        Random random = new Random(seed);
        int height = 2 + random.nextInt(5);
        int width = height + 1 + random.nextInt(3);
        int size = 2 * height * width;
        // More than one buffer holds.
        List<Event> events = IntStream.range(0, 5000)
                .mapToObj(n -> new Event(random.nextInt(width), random.nextInt(height), random.nextInt(2), 200 * n))
                .toList();
        ByteBuffer packed = ByteBuffer.allocate(15 * events.size());
        events.forEach(e -> packed.order(ByteOrder.LITTLE_ENDIAN)
                .putShort((short) e.x)
                .order(ByteOrder.BIG_ENDIAN)
                .putShort((short) e.y)
                .putShort((short) -1)
                .putLong(e.t)
                .put((byte) e.p));
        byte[] tonic = records(
                "('x', '<i2'), ('y', '>u2'), ('', '|V2'), ('t', '>i8'), ('p', '|b1')", events.size(), packed.array());
        write(folder, "tonic.npy", tonic);
        write(folder, "sample.npz", Packed.zip(Map.of("events.npy", tonic, "label.npy", Packed.integers(7))));
        write(
                folder,
                "jelly.npz",
                Packed.zip(Map.of(
                        "x.npy",
                        column(events, Event::x),
                        "y.npy",
                        column(events, Event::y),
                        "t.npy",
                        column(events, Event::t),
                        "p.npy",
                        column(events, e -> 2 * e.p - 1))));
        write(
                folder,
                "plain.npy",
                Fixtures.npy(
                        "<i4",
                        false,
                        events.size() + ", 4",
                        Fixtures.words(events.stream()
                                .flatMap(e -> List.of(e.t, e.x, e.y, e.p).stream())
                                .toArray(Number[]::new))));
        wiring = "populations: {in: " + size + "}\nprojections: []";
        String frames = ", timeUnit: us, sensor: {p: 2, y: " + height + ", x: " + width + "}";
        double[] expected = count(events, size, e -> (e.p * height + e.y) * width + e.x);
        for (String file : List.of("tonic.npy", "sample.npz", "jelly.npz", "plain.npy, columns: [t, x, y, p]")) {
            assertArrayEquals(expected, ratesOf(file, frames), file);
        }
        assertArrayEquals(
                count(events, size, e -> (e.x * height + e.y) * 2 + e.p),
                ratesOf("tonic.npy", ", timeUnit: us, sensor: {x: " + width + ", y: " + height + ", p: 2}"));
        assertRefused(() -> ratesOf("plain.npy", frames), "columns: [x, y, t, p]");
        assertRefused(() -> ratesOf("plain.npy, columns: [p, x, y, t]", frames), "order of the columns");
        assertRefused(() -> ratesOf("tonic.npy", ", timeUnit: us"), "sensor: {p: 2");
        assertRefused(() -> ratesOf("tonic.npy", frames.replace(", timeUnit: us", "")), "timeUnit: us");
        assertRefused(
                () -> ratesOf("tonic.npy", ", timeUnit: us, sensor: {p: 2, x: " + height + ", y: " + width + "}"),
                "downsampling");
    }

    @Test
    void aShapedInputNeedsNoSensor() {
        write(folder, "e.csv", "t (ms),x,y,p\n1,2,0,1\n900,0,1,0\n");
        wiring = "input: [2, 2, 3]\nlayers: [{dense: {units: 1}}]";
        assertArrayEquals(
                new double[] {0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 9},
                rates("default: 9, populations: {input: {file: e.csv, duration: 1 s}}"));
        wiring = "input: [3, 4, 2]\nlayers: [{dense: {units: 1}}]";
        assertRefused(() -> rates("populations: {input: {file: e.csv, duration: 1 s}}"), "{y: 3, x: 4, p: 2}");
        wiring = "input: [1, 2, 3]\nlayers: [{dense: {units: 1}}]";
        assertArrayEquals(
                new double[] {0, 0, 1, 1, 0, 0, 9},
                rates("default: 9, populations: {input: {file: e.csv, duration: 1 s}}"));
        assertContains(context.warnings(), "both polarities");
        assertRefused(() -> ratesOf("e.csv", ""), "rates.populations");
        write(folder, "e.csv", "# x y left out\nneuron time\n2 5\n");
        assertEquals(1, ratesOf("e.csv", "")[2]);
    }

    @Test
    void activityAndSpikeListsDoNotPassForEachOther() {
        write(folder, "list.npy", Fixtures.npy("<i4", false, "3, 2", Fixtures.words(0, 10, 1, 500, 2, 900)));
        assertRefused(() -> rates("populations: {b: list.npy}"), "add a 'duration'");
        rates("populations: {a: list.npy}");
        assertContains(context.warnings(), "add a 'duration' instead");
        write(folder, "steps.npy", Fixtures.npy("|b1", false, "3, 2", new byte[] {0, 1, 0, 1, 1, 0}));
        assertRefused(() -> ratesOf("steps.npy", ""), "only 0 and 1");
        write(folder, "named.csv", "a,b\n1,2\n");
        assertRefused(() -> ratesOf("named.csv", ", columns: [neuron, time]"), "without a header");
        assertRefused(() -> ratesOf("list.npy", ", columns: [trial, neuron, time]"), "each of the 2 columns");
    }

    @Test
    void neosFilesAreRefusedWithTheWayToATable() {
        write(folder, "s.data", new byte[] {(byte) 0x80, 4, 'N', '.'});
        assertRefused(() -> ratesOf("s.data", ""), "Neo", "PickleIO('s.data')", "you trust it");
        write(folder, "s.pkl", "ccopy_reg\n_reconstructor\n");
        assertRefused(() -> ratesOf("s.pkl", ""), "PickleIO");
        write(folder, "s.mat", "MATLAB 5.0 MAT-file Platform: posix");
        assertRefused(() -> ratesOf("s.mat", ""), "NeoMatlabIO");
        try (WritableHdfFile nix = HdfFile.write(folder.resolve("s.h5"));
                WritableHdfFile old = HdfFile.write(folder.resolve("old.h5"))) {
            nix.putAttribute("format", "nix");
            nix.putGroup("data");
            old.putGroup("Block_0").putGroup("segments");
        }
        assertRefused(() -> rates("recordings: s.h5"), "NixIO");
        assertRefused(() -> ratesOf("old.h5", ""), "NeoHdf5IO");
    }
}
