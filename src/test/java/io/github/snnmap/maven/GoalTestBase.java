package io.github.snnmap.maven;

import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.snnmap.storage.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.maven.api.plugin.testing.MojoExtension;
import org.apache.maven.artifact.DefaultArtifact;
import org.apache.maven.artifact.handler.DefaultArtifactHandler;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.logging.SystemStreamLog;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.configuration.DefaultPlexusConfiguration;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A project in a temporary folder, and a log that can be read. */
abstract class GoalTestBase {
    static final String CHAIN =
            "populations: {a: 6, b: 6}\nprojections: [{from: a, to: b, fanIn: 2}]\nrates: {default: 0.5}\n";

    @TempDir
    Path folder;

    final StringBuilder log = new StringBuilder();
    MavenProject project;

    @BeforeEach
    void createProject() {
        project = new MavenProject();
        project.setFile(folder.resolve("pom.xml").toFile());
        project.getBuild().setDirectory(folder.resolve("target").toString());
        Resource resources = new Resource();
        resources.setDirectory(folder.resolve("resources").toString());
        project.addResource(resources);
        project.setArtifact(
                new DefaultArtifact("g", "a", "1", "compile", "pom", null, new DefaultArtifactHandler("pom")));
        write(folder, "tiny.target.yaml", "extends: small\nmesh: {width: 3, height: 3}\ncore: {neurons: 3}\n");
    }

    Path network(String name, String content) {
        return write(folder, "resources/snn/" + name, content);
    }

    /** Runs a goal on the target 'tiny', with parameters given as names and values in turn. */
    void run(AbstractMojo mojo, Object... parameters) throws Exception {
        log.setLength(0);
        mojo.setLog(new SystemStreamLog() {
            @Override
            public void info(CharSequence line) {
                log.append(line).append('\n');
            }

            @Override
            public void warn(CharSequence line) {
                log.append("WARNING ").append(line).append('\n');
            }

            @Override
            public void debug(Throwable cause) {}
        });
        MojoExtension.setVariableValueToObject(mojo, "project", project);
        MojoExtension.setVariableValueToObject(mojo, "execution", null);
        MojoExtension.setVariableValueToObject(mojo, "session", null);
        if (mojo instanceof TargetMojo) {
            MojoExtension.setVariableValueToObject(mojo, "target", "tiny.target.yaml");
        }
        for (int i = 0; i < parameters.length; i += 2) {
            String name = (String) parameters[i];
            MojoExtension.setVariableValueToObject(
                    mojo, name, parameters[i + 1] instanceof List<?> items ? elements(name, items) : parameters[i + 1]);
        }
        mojo.execute();
    }

    /** A list of maps, as Maven hands over an element such as thresholds. */
    private static PlexusConfiguration elements(String plural, List<?> items) {
        PlexusConfiguration list = new DefaultPlexusConfiguration(plural);
        for (Object item : items) {
            PlexusConfiguration element = new DefaultPlexusConfiguration(plural.substring(0, plural.length() - 1));
            ((Map<?, ?>) item).forEach((key, value) -> element.addChild((String) key, (String) value));
            list.addChild(element);
        }
        return list;
    }

    String failure(AbstractMojo mojo, Object... parameters) {
        return assertThrows(MojoFailureException.class, () -> run(mojo, parameters))
                .getMessage();
    }

    Path output(String name) {
        return folder.resolve("target/snn").resolve(name);
    }

    String text(String name) throws IOException {
        return Files.readString(output(name));
    }

    JsonNode json(String name) throws IOException {
        return Json.read(output(name), JsonNode.class);
    }
}
