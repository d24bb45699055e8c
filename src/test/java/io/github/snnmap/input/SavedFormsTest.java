package io.github.snnmap.input;

import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.HopCosts;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.testing.Fixtures;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every text that we read gives one result, however it was saved. */
class SavedFormsTest {
    private static final String EDGES = "source,target,rate\ncélula uno,b,0.5\nb,c,12.25\n";
    private static final String RATES = "neuron,rate\n0,0.5\n1,12.25\n";
    private static final String SPIKES = "neuron,time\n0,0.5\n1,12.25\n1,13.5\n";
    private static final String DESCRIPTOR =
            "populations: {entrée: 1, b: 1}\nprojections:\n  - {from: entrée, to: b, fanIn: 1}\nrates: {default: 0.25}\n";
    private static final String TARGET =
            "name: puce à moi\nextends: small\ncost: {linkEnergy: 2.5, routerEnergy: 0.75}\ncore:\n  fill: 0.5\n";

    @TempDir
    Path root;

    private record SavedForm(String name, Function<String, byte[]> save) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static SavedForm edited(String name, UnaryOperator<String> edit) {
        return new SavedForm(name, text -> edit.apply(text).getBytes(StandardCharsets.UTF_8));
    }

    private static Stream<SavedForm> anyText() {
        return Stream.of(
                edited("plain", text -> text),
                edited("byte-order mark", text -> "\ufeff" + text),
                new SavedForm("UTF-16BE with a mark", text -> text.getBytes(StandardCharsets.UTF_16)),
                new SavedForm("UTF-16LE with a mark", text -> ("\ufeff" + text).getBytes(StandardCharsets.UTF_16LE)),
                new SavedForm("UTF-16LE without one", text -> text.getBytes(StandardCharsets.UTF_16LE)),
                new SavedForm("Windows-1252", text -> text.getBytes(Charset.forName("windows-1252"))),
                new SavedForm("gzip", text -> Fixtures.gzip(text.getBytes(StandardCharsets.UTF_8))),
                edited("CRLF", text -> text.replace("\n", "\r\n")),
                edited("CR", text -> text.replace("\n", "\r")),
                edited("no last line end", String::stripTrailing),
                edited("blank lines", text -> "\n" + text.replace("\n", "\n\n")),
                edited("decomposed accents", text -> Normalizer.normalize(text, Normalizer.Form.NFD)));
    }

    static Stream<SavedForm> tables() {
        return Stream.concat(
                anyText(),
                Stream.of(
                        edited("tabs", text -> text.replace(',', '\t')),
                        edited("semicolons", text -> text.replace(',', ';')),
                        edited(
                                "semicolons and decimal commas",
                                text -> text.replace(',', ';').replace('.', ',')),
                        edited("Excel's sep line", text -> "sep=;\n" + text.replace(',', ';')),
                        edited("quoted decimal commas", text -> text.replaceAll("(\\d+)\\.(\\d+)", "\"$1,$2\"")),
                        edited("all quoted", text -> text.replaceAll("[^,\n]+", "\"$0\"")),
                        edited("spaces around cells", text -> text.replace(",", " ,\u00a0")),
                        edited(
                                "capital headers",
                                text -> text.lines().findFirst().orElseThrow().toUpperCase(Locale.ROOT)
                                        + text.substring(text.indexOf('\n'))),
                        edited("empty rows", text -> text.replace("\n", "\n,,\n")),
                        edited("trailing separators", text -> text.replace("\n", ",,\n")),
                        edited("a title", text -> "Rate and time of each neuron from source to target\n\n" + text),
                        edited("an index column", text -> "," + text.replaceAll("\n(?=.)", "\n9,"))));
    }

    static Stream<SavedForm> documents() {
        return Stream.concat(
                anyText(),
                Stream.of(
                        edited("decimal commas", text -> text.replaceAll("(\\d)\\.(\\d)", "$1,$2")),
                        edited(
                                "other keys",
                                text -> text.replace("fanIn", "Fan in")
                                        .replace("rates", "RATES")
                                        .replace("linkEnergy", "link_energy")
                                        .replace("small", "Small")),
                        edited("quoted numbers", text -> text.replaceAll("\\d[\\d.]*", "\"$0\"")),
                        edited("no-break spaces", text -> text.replace(": ", ":\u00a0")),
                        edited("a title", text -> "# Notes\n---\n" + text)));
    }

    /** A JVM in the POSIX locale cannot name a file with accents. */
    private Path folder() {
        return root.resolve("UTF-8".equals(System.getProperty("sun.jnu.encoding")) ? "mes réseaux" : "my networks");
    }

    @ParameterizedTest
    @MethodSource
    void tables(SavedForm form) {
        Network edges =
                Fixtures.load(write(folder(), "my edges.csv", form.save().apply(EDGES)));
        assertEquals(List.of("0>1@0.5", "1>2@12.25"), Fixtures.axons(edges));
        assertEquals(List.of("célula uno", "b", "c"), edges.neuronNames());
        String ring = "populations: {a: 2}\nprojections: [{from: a, to: a, connect: one-to-one}]\nrates: {recordings: ";
        write(folder(), "r.csv", form.save().apply(RATES));
        assertEquals(
                List.of("0>0@0.5", "1>1@12.25"),
                Fixtures.axons(Fixtures.load(write(folder(), "r.snn.yaml", ring + "r.csv}"))));
        write(folder(), "s.csv", form.save().apply(SPIKES));
        assertEquals(
                List.of("0>0@2", "1>1@4"),
                Fixtures.axons(Fixtures.load(write(folder(), "s.snn.yaml", ring + "{file: s.csv, duration: 0.5 s}}"))));
    }

    @ParameterizedTest
    @MethodSource
    void documents(SavedForm form) {
        Network network =
                Fixtures.load(write(folder(), "d.snn.yaml", form.save().apply(DESCRIPTOR)));
        assertEquals(List.of("0>1@0.25"), Fixtures.axons(network));
        assertEquals("entrée", network.populationOf(0).name());
        write(folder(), "t.target.yaml", form.save().apply(TARGET));
        Target target = Targets.resolve("t.target.yaml", folder(), new ReadContext());
        assertEquals(
                List.of("puce à moi", HopCosts.of(0.75, 2.5), new CoreLimits(512, 2048, 8192)),
                List.of(target.name(), target.energy(), target.limits()));
    }
}
