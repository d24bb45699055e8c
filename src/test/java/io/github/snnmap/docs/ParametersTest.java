package io.github.snnmap.docs;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.input.chip.Targets;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.apache.maven.plugin.descriptor.PluginDescriptorBuilder;
import org.junit.jupiter.api.Test;

/** Makes docs/parameters.md from the plugin's descriptor, which Maven makes from the mojos' Javadoc. */
class ParametersTest {
    private static final Path PAGE = Path.of("docs/parameters.md");
    private static final String HEAD = """
            <!-- Made from the mojos' Javadoc by 'mvn test -Dtest=ParametersTest -Ddocs.update'. Edit the Javadoc. -->
            # Goals and parameters

            Run a goal as `mvn snn:GOAL` beside a POM that declares the plugin, and anywhere else as
            `mvn io.github.snnmap:snn-maven-plugin:%s:GOAL -Dsnn.network=FILE`. The goal `help -Ddetail` prints this text.
            A value in the POM's `<configuration>` wins over `-D`; to let the command line override one, put it in
            `<properties>` instead, as in `<snn.target>large</snn.target>`.
            """;

    @Test
    void thePageSaysWhatTheJavadocDoes() throws Exception {
        String descriptor = Files.readString(Path.of("target/plugin-enhanced.xml"));
        String page = render(new PluginDescriptorBuilder()
                .build(new StringReader(descriptor)).getMojos().stream()
                        .filter(goal -> !goal.getGoal().equals("help"))
                        .toList());
        if (System.getProperty("docs.update") != null) {
            Files.writeString(PAGE, page);
        }
        assertEquals(page, DocPages.text(PAGE), "Run 'mvn test -Dtest=ParametersTest -Ddocs.update'");
    }

    @Test
    void theHelpListsEveryPreset() throws Exception {
        String row = DocPages.text(PAGE)
                .lines()
                .filter(line -> line.startsWith("| `target` |"))
                .findFirst()
                .orElseThrow();
        assertEquals(
                List.of(),
                Targets.PRESETS.stream()
                        .filter(preset -> !row.contains(code(preset)))
                        .toList());
    }

    private static String render(List<MojoDescriptor> goals) {
        StringBuilder page = new StringBuilder(HEAD.formatted(System.getProperty("project.version")))
                .append("\n## Goals\n\n| Goal | What it does |\n|---|---|\n");
        Map<String, Parameter> parameters = new TreeMap<>();
        Map<String, List<String>> users = new HashMap<>();
        for (MojoDescriptor goal : goals) {
            page.append("| `" + goal.getGoal() + "` | " + oneLine(goal.getDescription()) + " |\n");
            goal.getParameters().stream().filter(Parameter::isEditable).forEach(parameter -> {
                parameters.put(parameter.getName(), parameter);
                users.computeIfAbsent(parameter.getName(), name -> new ArrayList<>())
                        .add(goal.getGoal());
            });
        }
        page.append("\n## Parameters\n\n| Parameter | Property | Default | Goals | Meaning |\n|---|---|---|---|---|\n");
        parameters.forEach((name, parameter) -> page.append(Stream.of(
                        code(name),
                        code(
                                parameter.getExpression() == null
                                        ? null
                                        : parameter.getExpression().replaceAll("[${}]", "")),
                        code(parameter.getDefaultValue()),
                        users.get(name).size() == goals.size() ? "all" : String.join(", ", users.get(name)),
                        oneLine(parameter.getDescription()))
                .collect(Collectors.joining(" | ", "| ", " |\n"))));
        return page.toString();
    }

    private static String code(String text) {
        return text == null ? "" : "`" + text + "`";
    }

    private static String oneLine(String description) {
        return description
                .strip()
                .replaceAll("\\s+", " ")
                .replaceAll("</?code>", "`")
                .replace("&lt;", "<")
                .replace("&gt;", ">");
    }
}
