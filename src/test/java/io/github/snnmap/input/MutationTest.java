package io.github.snnmap.input;

import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.input.assignment.AssignmentReader;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.testing.Samples;
import io.github.snnmap.text.UserException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A damaged file is either still a network or gets a message; never a raw exception, a hang or a huge allocation. */
class MutationTest {
    private static final int MUTANTS = Integer.getInteger("mutants", 400);
    private static final String MARKS = "0123456789-.,;:e{}[]\"'&*%$\n\t ";
    private static final String LAYERS = """
            input: [6, 6, 2]
            layers:
              - conv: {filters: 2, kernel: 3, padding: same}
              - pool: {size: 2}
              - globalPool
              - dense: {units: 4, name: a}
              - residual: {from: a}
            pins: {a: {x: 1, y: 1}}
            rates: {logNormal: {cv: 1.5}}
            """;

    @TempDir
    Path folder;

    private static byte[] text(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    static Stream<Arguments> files() throws IOException {
        byte[] snn = Fixtures.words(5, 2, 2, 0, 1, 2, 0.5f, 3, 4, 0, 1, 3, 2f);
        return Stream.of(
                Arguments.of("a.snn", snn),
                Arguments.of("a.snn.gz", Fixtures.gzip(snn)),
                Arguments.of("a.axh", Fixtures.words(5, 2, 3, 1, 0, 1, 2, 0.5f, 3, 2, 4, 0, 3, 2f)),
                Arguments.of("a.hgr", text("2 3 11\n% rate 0.5 as weight 4\n4 1 2 3\n1 3 1\n1\n1\n1\n")),
                Arguments.of("a.csv", text("source,target,rate\n0,1,0.5\n\"1\",2,3\n1,0,3\n")),
                Arguments.of("a.snn.yaml", text(LAYERS)),
                Arguments.of(
                        "b.snn.yaml", text("reservoir: {neurons: 30, fanOut: 3, decay: 0.1}\nrates: {default: 2}")),
                Arguments.of(
                        "a.snn.json",
                        text(
                                "{\"populations\": {\"a\": 9}, \"projections\": [{\"from\": \"a\", \"to\": \"a\", \"fanIn\": 2}]}")),
                Arguments.of(
                        "a.target.yaml",
                        text(
                                "extends: loihi\nmesh: {width: 8}\ncore: {fill: 0.9}\ndeadCores: [[1, 2]]\ncost: {linkEnergy: {x: 1.5}}\n")),
                Arguments.of(
                        "recording.npy", Fixtures.npy("<f4", false, "2, 3", Fixtures.words(0f, 1f, 2f, 0f, 0f, 1f))),
                Arguments.of("recording.csv", text("population,neuron,rate\na,0,1.5\na,2,0\n")),
                Arguments.of("recording.txt", text("node_ids timestamps\n0 1.5\n2 80\n")),
                Arguments.of("recording.dat", text("# NEST version: 3.6.0\nsender\ttime_ms\n1\t1.500\n3\t80.000\n")),
                Arguments.of("recording.gdf", text("1\t1.500\t\n3\t80.000\t\n")),
                Arguments.of("recording.npz", SavedTablesTest.monitor()),
                Arguments.of("four-sides.csv", text(SavedTablesTest.FOUR_SIDES)),
                Arguments.of("recording.h5", Hdf5Models.fixture("nirdata.h5")),
                Arguments.of("layouts.h5", Hdf5Models.fixture("layouts.h5")),
                Arguments.of("plain.txt", text("a b 1\nb c 2\nc a 3\n")),
                Arguments.of("matrix.csv", text(",a,b,c\na,0,1,0\nb,0,0,2\nc,1,0,0\n")),
                Arguments.of("a.mtx", text("%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 0.5\n3 3 1\n")),
                Arguments.of("a.npy", Fixtures.npy("<f4", true, "2, 2", Fixtures.words(0f, 1f, 2f, 0f))),
                Arguments.of("a.npz", Packed.zip(Packed.sparse("csr"))),
                Arguments.of("a.xlsx", Packed.zip(Packed.workbook("pre,post/a,b/b,c"))),
                Arguments.of("pairs.txt", text("# columns = ['i', 'j', 'weight']\n0 1 0.5\n2 0 1\n")),
                Arguments.of("assignment.csv", text("neuron,core,x,y\n0,0,0,0\n1,5,1,1\n2,5,1,1\n")),
                Arguments.of("parts", text("0\n1\n1\n")));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("files")
    @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void ourFormats(String name, byte[] whole) {
        mutate(name, whole, name.endsWith(".h5") ? MUTANTS / 4 : MUTANTS);
    }

    /** A checksum stops most damage to an archive, so here the archive is sound and an entry is not. */
    @ParameterizedTest
    @ValueSource(strings = {"csr.npz", "csc.npz", "coo.npz", "a.xlsx"})
    @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void entriesOfArchives(String name) {
        Map<String, byte[]> whole =
                name.endsWith("xlsx") ? Packed.workbook("pre,post/a,b/b,c") : Packed.sparse(name.substring(0, 3));
        List<String> entries = List.copyOf(whole.keySet());
        mutate(name, Packed.zip(whole), MUTANTS, rng -> {
            Map<String, byte[]> mutant = new TreeMap<>(whole);
            mutant.computeIfPresent(entries.get(rng.nextInt(entries.size())), (entry, bytes) -> damaged(bytes, rng));
            return Packed.zip(mutant);
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "nir/braille_subgraph.nir",
                "sonata/point_stdp/config.simulation_virtual.json",
                "sonata/point_stdp/network/sources_targets_edges.h5",
                "sonata/point_stdp/network/sources_nodes.h5",
                "sonata/point_stdp/inputs/virtual_spikes.h5"
            })
    @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void samples(String name) throws IOException {
        try (Stream<Path> files = Files.walk(Samples.file("sonata/point_stdp"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                write(folder, Samples.file("").relativize(file).toString(), Files.readAllBytes(file));
            }
        }
        mutate(name, Files.readAllBytes(Samples.file(name)), MUTANTS / 4);
    }

    private void mutate(String name, byte[] whole, int mutants) {
        mutate(name, whole, mutants, rng -> damaged(whole, rng));
    }

    private void mutate(String name, byte[] whole, int mutants, Function<Rng, byte[]> damage) {
        read(write(folder, name, whole), name);
        Rng rng = new Rng(name.hashCode());
        int refused = 0;
        for (int i = 0; i < mutants; i++) {
            Path file = write(folder, name, damage.apply(rng));
            try {
                read(file, name);
            } catch (UserException e) {
                assertTrue(
                        e.getMessage().contains(": ")
                                && e.getMessage().endsWith(".")
                                        != e.getMessage().endsWith("?"),
                        e.getMessage());
                refused++;
            }
        }
        assertTrue(refused > mutants / 10);
    }

    private void read(Path file, String name) {
        ReadContext context = new ReadContext();
        if (name.startsWith("recording")) {
            Fixtures.load(write(
                    folder,
                    "d.snn.yaml",
                    "populations: {a: 3}\nprojections: []\nrates: {populations: {a: {file: " + name
                            + (name.matches(".*(txt|dat|gdf|npz)") ? ", duration: 1 s" : "") + "}}}"));
        } else if (name.equals("pairs.txt")) {
            Fixtures.load(write(
                    folder, "d.snn.yaml", "populations: {a: 3}\nprojections: [{from: a, to: a, file: pairs.txt}]"));
        } else if (name.equals("layouts.h5")) {
            Hdf5Test.READABLE.forEach(dataset -> Hdf5Test.numbers(file, dataset));
        } else if (name.startsWith("sonata")) {
            Fixtures.load(folder.resolve("sonata/point_stdp/config.simulation_virtual.json"));
        } else if (name.contains("target")) {
            Targets.resolve(name, folder, context);
        } else if (name.equals("assignment.csv")) {
            AssignmentReader.readCores(file, Fixtures.network(3), Fixtures.mesh(4, 4), context);
        } else if (name.equals("parts")) {
            AssignmentReader.readParts(file, 3, context);
        } else {
            Fixtures.load(file);
        }
    }

    static byte[] damaged(byte[] whole, Rng rng) {
        byte[] bytes = whole.clone();
        for (int edits = 1 + rng.nextInt(2 + whole.length / 2000); edits > 0 && bytes.length > 0; edits--) {
            int at = rng.nextInt(bytes.length);
            switch (rng.nextInt(whole.length > 2000 ? 3 : 5)) {
                case 0 -> bytes[at] = (byte) (bytes[at] ^ (1 << rng.nextInt(8)));
                case 1 -> bytes[at] = (byte) MARKS.charAt(rng.nextInt(MARKS.length()));
                case 2 -> bytes[at] = (byte) rng.nextInt(256);
                case 3 -> bytes = Arrays.copyOf(bytes, at);
                default ->
                    bytes = ByteBuffer.allocate(bytes.length + 1)
                            .put(bytes, 0, at + 1)
                            .put(bytes, at, bytes.length - at)
                            .array();
            }
        }
        return bytes;
    }
}
