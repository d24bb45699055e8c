package io.github.snnmap.docs;

import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.storage.Json;
import io.github.snnmap.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.yaml.snakeyaml.Yaml;

class SchemasTest {
    /** An example in the docs starts with a comment that names its file. */
    private static final Pattern EXAMPLE =
            Pattern.compile("```yaml\n(# (\\S+\\.(?:snn|target)\\.yaml)\n.*?)```", Pattern.DOTALL);

    @TempDir
    Path folder;

    private static List<?> violations(String fileName, String yaml) throws IOException {
        String schema = Files.readString(
                Path.of("docs/schemas/" + (fileName.endsWith(".snn.yaml") ? "descriptor" : "target") + ".schema.json"));
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
                .getSchema(schema)
                .validate(Json.tree(new Yaml().load(yaml)));
    }

    /** All but those that are there to be refused. */
    static List<Path> examples() throws IOException {
        return DocPages.filesUnder("it", ".*\\.(snn|target)\\.yaml").stream()
                .filter(file -> !file.toString().matches(".*(broken|aliases).*"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource
    void examples(Path file) throws IOException {
        assertEquals(List.of(), violations(file.toString(), Files.readString(file)));
    }

    @Test
    void presetsFitTheSchema() throws IOException {
        for (String preset : Targets.PRESETS) {
            Path file = Path.of("src/main/resources/io/github/snnmap/input/chip", preset + ".target.yaml");
            assertEquals(List.of(), violations(file.toString(), Files.readString(file)));
        }
    }

    static Stream<Arguments> examplesInTheDocs() throws IOException {
        return EXAMPLE.matcher(DocPages.allText())
                .results()
                .map(example -> Arguments.of(example.group(2), example.group(1)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void examplesInTheDocs(String name, String yaml) throws IOException {
        assertEquals(List.of(), violations(name, yaml));
        Path file = write(folder, name, yaml);
        if (name.endsWith(".target.yaml")) {
            assertTrue(Targets.resolve(name, folder, new ReadContext()).mesh().liveCoreCount() > 0);
        } else if (!yaml.contains("model:")) {
            assertTrue(Fixtures.load(file).listSynapses().synapseCount() > 0);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.snn.yaml|{input: 4, layers: [dense: {unit: 3}]}",
                "a.snn.yaml|{reservoir: {neurons: 0, fanOut: 1}}",
                "a.snn.yaml|{name: nothing}",
                "a.target.yaml|{extends: small, core: {neurons: many}}",
                "a.target.yaml|{mesh: {width: 2, height: 2}}"
            })
    void mistakesAreMarked(String name, String yaml) throws IOException {
        assertNotEquals(List.of(), violations(name, yaml));
    }
}
