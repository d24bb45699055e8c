package io.github.snnmap.input.connectivity;

import static io.github.snnmap.testing.Checks.assertContains;
import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.testing.Fixtures;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeListTest {
    @TempDir
    Path folder;

    private final ReadContext context = new ReadContext();

    private Network load(String text) {
        return Fixtures.load(write(folder, "edges.csv", text), context);
    }

    @ParameterizedTest
    @ValueSource(strings = {"source,target", "pre,post", "src,dst", "from,to"})
    void numbersAreIdsAndAWeightIsNoRate(String header) {
        assertEquals(
                List.of("0>2", "2>0,1"), Fixtures.axons(load(header + ",weight\n2,1,0.5\n0,2.0,-3\n2,0,9\n2,1,4\n")));
        assertContains(context.warnings(), "rate 1 was assumed");
    }

    @Test
    void namesAndSparseIdsAreKept() {
        assertEquals(List.of("AVAL", "PVC R"), load("pre,post\nAVAL,PVC R\n").neuronNames());
        assertEquals(
                List.of("720575940621039145", "7"),
                load("pre,post\n720575940621039145,7\n").neuronNames());
    }

    @Test
    void idsThatNumpyWroteAsFloatsAreReadUnlessDigitsMayBeLost() {
        assertEquals(
                List.of("0>12", "3>12"),
                Fixtures.axons(
                        load("# pre post\n0.000000000000000000e+00 1.200000000000000000e+01\n3.000000 1.2E+01\n")));
        for (String lossy : List.of("1.2E+03", "7.205759406210391040e+17", "1.250000e+01", "7.000")) {
            assertRefused(() -> load("pre,post\n0," + lossy + "\n"), "line 2", lossy);
        }
    }

    @Test
    void invisibleCharactersDoNotSplitANeuronInTwo() {
        assertEquals(
                List.of("a b", "c"), load("pre,post\na\u00a0b,c\nc,a b\0\n").neuronNames());
    }

    @Test
    void aDescriptorNamesOtherColumns() {
        write(folder, "e.csv", "b,a,hz\n1,0,4\n");
        assertEquals(
                List.of("0>1@4"),
                Fixtures.axons(Fixtures.load(
                        write(folder, "d.snn.yaml", "model: e.csv\ncolumns: {source: A, target: b, rate: hz}"))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0 1/1 2/2 0",
                "# A ring/0\t1\t0.5/1\t2\t1/# halfway/2\t0\t1/0\t1\t2",
                "A ring/0;1;0,5/1;2;1/2;0;1,5/0;1;1",
                "0 1 0,5/1 2 1/2 0 1,5/0 1 1",
                "a,b/b,c/c,a",
                "a b {'weight': 3, 'x': 1}/b c {}/c a {}"
            })
    void plainColumnsNeedNoHeader(String rows) {
        assertEquals(List.of("0>1", "1>2", "2>0"), Fixtures.axons(load(rows.replace('/', '\n'))));
        assertContains(context.warnings(), "it has no header");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"post_root_id,pre_root_id", "bodyId_post,bodyId_pre", "Target,Origin", "target,source,origin"})
    void theColumnsOfPublicConnectomesAreKnown(String header) {
        assertEquals(List.of("1>0"), Fixtures.axons(load(header + "\n0,1\n")));
    }

    @Test
    void numbersMayBeNames() {
        write(folder, "e.csv", "pre,post\n900,12\n");
        Network network = Fixtures.load(write(folder, "d.snn.yaml", "model: e.csv\nids: names"));
        assertEquals(List.of("900", "12"), network.neuronNames());
        assertRefused(() -> Fixtures.load(write(folder, "d.snn.yaml", "model: e.nir\nids: names")), "is for tables");
    }

    @Test
    void namesThatLookAlikeAreReported() {
        assertEquals(4, load("pre,post\nAVAL,Aval\nPVC,PV\u00ffC\n").neuronCount());
        assertContains(
                context.warnings(), "'AVAL' and 'Aval' differ only in letter case", "only in one unusual character");
    }

    @Test
    void aStrayByteDoesNotSplitANeuron() {
        // Read as Latin-1, the first name is an e-acute in UTF-8, and the others are one in Windows-1252.
        byte[] mixed = "pre,post\n\u00c3\u00a9,b\nb,\u00e9\n\u00e9,\u00e9\n".getBytes(StandardCharsets.ISO_8859_1);
        assertEquals(
                List.of("\u00e9", "b"),
                Fixtures.load(write(folder, "e.csv", mixed), context).neuronNames());
        assertContains(context.warnings(), "UTF-8 but for some bytes, first on line 3");
    }

    @Test
    void otherFormatsGetTheLineThatConvertsThem() {
        assertRefused(
                () -> Fixtures.load(write(folder, "e.parquet", "PAR1")),
                "pandas.read_parquet('e.parquet').to_csv('e.csv'");
        assertRefused(() -> Fixtures.load(write(folder, "e.graphml", "<graphml/>")), "nx.read_graphml('e.graphml')");
    }

    @Test
    void gapsAndTitlesAreReported() {
        assertEquals(4, load("My network\nsource,target\n1,3\n").neuronCount());
        assertContains(
                context.warnings(),
                "line 1 ('My network') stands above the header",
                "2 of those up to 3 stand in no row");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "source,target,rate/0,1,2/0,2,3|line 3: the source '0' has rate 3.0 here and 2.0 on line 2",
                "source,target,rate/0,1,-2|line 2: 'rate' is '-2'",
                "source,target,rate/0,1,NaN|line 2: 'rate' is 'NaN'",
                "source,target,rate/0,1,2/1,0,|no row of the source '1' gives a rate",
                "source,target,rate/0,1,0,5|line 2: the row has 4 cells, and the header 3",
                "source,target,rate/0,1,\"1,234\"|could mark thousands or decimals",
                "source;target;rate/0;1;1,5/1;0;1.234|a comma here and a point on line 3",
                "source,target/0,1/Total,|line 3: the column 'target' is empty",
                "source,target/0,-1|line 2: 'target' is '-1'",
                "source,target/7.2E+17,1|a spreadsheet may have reformatted it",
                "source,target/\"a,b/c,d|a quote is not closed",
                "source,pre,target/0,1,2|could both be the source",
                "0,1/1,2|could be an edge list or a matrix",
                "a,b,n/0,1,2|as in columns: {source: a, target: b}",
                "one,other/x,y/y,z|as in columns: {source: one, target: other}",
                "n,pre/x,y/y,z|as in columns: {source: pre, target: n}",
                ",0,1/0,5,6/1,6,7/2,7,5|as in columns: {source: '0', target: '1'}",
                "a,excites,b/a,inhibits,c|not plainly a source",
                "0 1 2/1 2/2 3/3 4|not plainly a source",
                "source,target|no rows below its header"
            })
    void faultsNameTheirLine(String rows, String message) {
        assertRefused(() -> load(rows.replace('/', '\n')), "edges.csv", message);
    }
}
