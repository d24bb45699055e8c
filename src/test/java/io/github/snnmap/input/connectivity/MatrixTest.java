package io.github.snnmap.input.connectivity;

import static io.github.snnmap.input.Packed.integers;
import static io.github.snnmap.input.Packed.sparse;
import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import io.github.snnmap.input.Packed;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.testing.Fixtures;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Most fixtures hold one network of four neurons: 0 feeds 1 and 3, 2 feeds itself, and 3 feeds 0. */
class MatrixTest {
    private static final List<String> AXONS = List.of("0>1,3", "2>2", "3>0");
    private static final String BANNER = "%%MatrixMarket matrix ";

    @TempDir
    Path folder;

    private final ReadContext context = new ReadContext();

    private static byte[] lines(String rows) {
        return rows.replace('/', '\n').getBytes(StandardCharsets.UTF_8);
    }

    private Network load(String name, byte[] content, String... keys) {
        write(folder, name, content);
        return Fixtures.load(write(folder, "d.snn.yaml", "model: " + name + "\n" + String.join("\n", keys)), context);
    }

    private List<String> project(String rows, String settings) {
        write(folder, "p.txt", lines(rows));
        String descriptor = "populations: {a: 2, b: 3}\nprojections: [{from: a, to: b, file: p.txt" + settings + "}]";
        return Fixtures.axons(Fixtures.load(write(folder, "d.snn.yaml", descriptor), context));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 1 0 1/0 0 0 0/0 0 1 0/1 0 0 0",
                ",0.5,0,1/0,0,0,0/0,0,1,0/1,0,0,0",
                "# saved/0.0e+00,5e-1,0,-2/0,0,0,nan/0,0,inf,0/3,0,-0.0,0",
                "Weights/0;0,5;0;1/0;0;0;0/0;0;1,5;0/1;0;0;0",
                "0,1,2,3/0,1,0,1/0,0,0,0/0,0,1,0/1,0,0,0",
                ",0,1,2,3/0,False,True,False,True/1,0,0,0,0/2,0,0,1,0/3,1,0,0,0"
            })
    void textIsRead(String rows) {
        Network network = load("m.csv", lines(rows));
        assertEquals(AXONS, Fixtures.axons(network));
        assertEquals(List.of(), network.neuronNames());
        assertContains(context.warnings(), "sources in rows");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                ",h,i,j,k/h,,1,,1/i,,,,/j,,,1,/k,1,,,",
                "pre\\post,k,j,i,h/h,1,0,1,0/i,0,0,0,0/j,0,1,0,0/k,0,0,0,1",
                ",H,I,J,K/h,0,1,0,1/i,0,0,0,0/j,0,0,1,0/k,1,0,0,0",
                "h i j k/h 0 1 0 1/i 0 0 0 0/j 0 0 1 0/k 1 0 0 0",
                "h,i,j,k/0,1,0,1/0,0,0,0/0,0,1,0/1,0,0,0",
                "h,0,1,0,1/i,0,0,0,0/j,0,0,1,0/k,1,0,0,0",
                ",,sensory,,motor,/,,h,i,j,k/sensory,h,,1,,1/,i,,,,/motor,j,,,1,/,k,1,,,"
            })
    void labelsNameTheNeurons(String rows) {
        Network network = load("m.csv", lines(rows));
        assertEquals(AXONS, Fixtures.axons(network));
        assertEquals(List.of("h", "i", "j", "k"), network.neuronNames());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                ",a,b/a,0,1/b,1,0/Total,1,1|its last row or column is 'Total'",
                ",a,b,c/a,0,one,0/b,1,0,0/c,0,0,0|line 2: column 3 is 'one'",
                "0,one,0,0/0,0,0,0/0,0,0,0/0,0,0,0|line 1: column 2 is 'one'",
                ",a,b,c/a,0,1,0/b,1,0,0/c,0|line 4: the row has 2 cells",
                "%%MatrixMarket matrix coordinate real general/3 3 1/1 2 1|End its name in .mtx",
                ",a,a/a,0,1/b,1,0|the label 'a' stands twice"
            })
    void faultsNameTheirCell(String rows, String message) {
        assertRefused(() -> load("m.csv", lines(rows)), message);
    }

    @Test
    void aSmallTableIsSettledByAKey() {
        byte[] either = lines("0,1/1,1");
        assertRefused(() -> load("m.csv", either), "could be an edge list or a matrix", "'layout: edges'");
        assertEquals(List.of("0>1", "1>1"), Fixtures.axons(load("m.csv", either, "layout: edges")));
        assertEquals(List.of("0>1", "1>0,1"), Fixtures.axons(load("m.csv", either, "layout: matrix")));
        assertRefused(() -> load("m.csv", lines("pre,post/0,1"), "sources: columns"), "that of an edge list");
    }

    @Test
    void arraysAreReadInEitherOrderAndOrientation() {
        byte[] values = {0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0};
        byte[] byRow = Fixtures.npy("|b1", false, "4, 4", values);
        assertEquals(AXONS, Fixtures.axons(load("m.npy", byRow, "sources: rows")));
        assertEquals(
                AXONS, Fixtures.axons(load("m.npy", Fixtures.npy("|b1", true, "4, 4", values), "sources: columns")));
        assertFalse(context.warnings().toString().contains("sources in rows"));
        byte[] two = Packed.zip(Map.of("w.npy", byRow, "bias.npy", integers(1)));
        assertRefused(() -> load("m.npz", two), "Say in a descriptor which is the matrix");
        assertEquals(AXONS, Fixtures.axons(load("m.npz", two, "array: w")));
        assertRefused(
                () -> load("m.npy", Fixtures.npy("|b1", false, "2, 8", values)), "2 rows and 8 columns", "projection");
    }

    @ParameterizedTest
    @ValueSource(strings = {"csr", "csc", "coo"})
    void scipysSparseFormatsAreRead(String format) {
        assertEquals(AXONS, Fixtures.axons(load("m.npz", Packed.zip(sparse(format)))));
    }

    @Test
    void declaredSizesAreCheckedFirst() {
        Map<String, byte[]> arrays = sparse("coo");
        arrays.put("shape.npy", integers(100_000_000, 100_000_000));
        assertRefused(() -> load("m.npz", Packed.zip(arrays)), "declares 100,000,000 rows");
        arrays.put("data.npy", Fixtures.npy("<f8", false, "900000000,", new byte[8]));
        assertRefused(() -> load("m.npz", Packed.zip(arrays)), "array 'data'", "more than the file holds");
        assertRefused(
                () -> load("m.mtx", lines(BANNER + "array real general/90000 90000/1")), "more entries than the file");
        byte[] archive = Packed.zip(sparse("csr"));
        int directory = new String(archive, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
        archive[directory + 16]++;
        assertRefused(() -> load("m.npz", archive), "does not match its size or checksum");
        archive[directory + 27] = 0x70;
        assertRefused(() -> load("m.npz", archive), "claim more bytes than the archive can hold");
    }

    @Test
    void matrixMarketCountsFromOneAndMayStoreAHalf() {
        assertEquals(
                AXONS,
                Fixtures.axons(load(
                        "m.mtx", lines(BANNER + "coordinate real general/%/4 4 5/1 2 1/1 4 -2/2 2 0/3 3 1/4 1 1"))));
        List<String> mirrored = List.of("0>1", "1>0", "2>2");
        assertEquals(
                mirrored, Fixtures.axons(load("m.mtx", lines(BANNER + "coordinate pattern symmetric/3 3 2/2 1/3 3"))));
        assertEquals(
                mirrored, Fixtures.axons(load("m.mtx", lines(BANNER + "array integer symmetric/3 3/0/1/0/0/0/1"))));
        assertEquals(List.of("1>0"), Fixtures.axons(load("m.mtx", lines(BANNER + "array real general/2 2/0/1/0/0"))));
        assertRefused(
                () -> load("m.mtx", lines(BANNER + "coordinate pattern general/2 2 1/0 1")), "line 3: the row is '0'");
        assertRefused(() -> load("m.mtx", lines(BANNER + "coordinate pattern general/2 2 2/1 1")), "truncated");
    }

    @Test
    void aWorkbookHoldsAnEdgeListOrAMatrix() {
        byte[] book =
                Packed.zip(Packed.workbook("Worm//pre,post,n/h,i,2/j,j,1/h,k,1/k,h,3", ",h,i,j,k/h,,1,,1/i/j,,,1/k,1"));
        assertEquals(AXONS, Fixtures.axons(load("w.xlsx", book)));
        assertContains(context.warnings(), "of its sheets [S1, S2], only the first", "line 1 ('Worm')");
        assertEquals(AXONS, Fixtures.axons(load("w.xlsx", book, "sheet: S2")));
        assertRefused(() -> load("w.xlsx", book, "sheet: S3"), "Unknown sheet 'S3'");
        Map<String, byte[]> far = Packed.workbook("pre,post");
        far.put("xl/worksheets/s1.xml", "<c r=\"ZZZZZZ1\"/>".getBytes(StandardCharsets.UTF_8));
        assertRefused(() -> load("w.xlsx", Packed.zip(far)), "beyond a sheet's last column");
    }

    @Test
    void aProjectionComesFromAListOrAMatrix() {
        List<String> expected = List.of("0>2,4", "1>3");
        assertEquals(expected, project("# columns = ['i', 'j', 'weight']/0.0e+00 0.0e+00 1/0 2 1/1 1 1", ""));
        assertEquals(expected, project("0 0 0.5 1/0 2 0.5 1/1 1 0.5 1", ""));
        assertEquals(expected, project(",i,j/0,0,0/1,0,2/2,1,1", ""));
        assertEquals(expected, project("y,x/0,0/2,0/1,1", ", columns: {source: x, target: y}"));
        assertEquals(expected, project("0.5 0 0.5/0 0.5 0", ""));
        assertEquals(expected, project("1 0/0 1/1 0", ", sources: columns"));
        assertRefused(() -> project("0.5 0/0 1/1 0", ""), "3 rows and 2 columns", "add 'sources: columns'");
        assertRefused(() -> project("1 0 1/0 1 0", ""), "could be an edge list or a matrix");
        assertRefused(() -> project("pre,post/1,3", ""), "line 2: 'post' is '3', but 'b' has the neurons 0 to 2");
        assertRefused(() -> project(",2,1,0/0,0.5,0,1/1,0,1,0", ""), "the labels give another");
    }
}
