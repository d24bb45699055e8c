package io.github.snnmap.maven;

import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.apache.maven.plugin.descriptor.Parameter;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Finds the settings that Maven passes over without a word, any of which could switch the gate off. */
record PomConfiguration(MojoExecution execution, Plugin plugin) {
    /** Refuses an element that no goal knows, such as a misspelt {@code <thresholds>}, and an execution that the POM lacks. */
    void check() {
        List<String> known =
                allParameters().map(Parameter::getName).distinct().sorted().toList();
        Stream.concat(plugin.getExecutions().stream(), Stream.of(plugin))
                .flatMap(PomConfiguration::elements)
                .map(Xpp3Dom::getName)
                .filter(name -> !known.contains(name))
                .findFirst()
                .ifPresent(name -> {
                    throw new UserException(
                            "The plugin's <configuration> in the POM: " + Words.unknown("parameter", name, known));
                });
        if (execution.getSource() == MojoExecution.Source.CLI && !isPlainCall() && chosen().isEmpty()) {
            List<String> ids =
                    plugin.getExecutions().stream().map(PluginExecution::getId).toList();
            throw new UserException(
                    ids.isEmpty()
                            ? "The POM gives the plugin no execution. Leave out @" + execution.getExecutionId() + "."
                            : "The plugin in the POM: " + Words.unknown("execution", execution.getExecutionId(), ids));
        }
    }

    /** {@code given} are the properties of the command line and the JVM. */
    List<String> warnings(Properties given) {
        return Stream.of(overridden(given), unknown(given), unseenExecutions())
                .flatMap(Function.identity())
                .toList();
    }

    private Stream<String> overridden(Properties given) {
        List<Xpp3Dom> set = elements(chosen().<ConfigurationContainer>map(Function.identity())
                        .orElse(plugin))
                .filter(element -> element.getChildCount() > 0
                        || !Objects.requireNonNullElse(element.getValue(), "").isEmpty())
                .toList();
        return execution.getMojoDescriptor().getParameters().stream().flatMap(parameter -> {
            String value = given.getProperty(property(parameter));
            return set.stream()
                    .filter(element -> value != null
                            && !value.equals(element.getValue())
                            && takesPlaceOf(element.getName(), parameter))
                    .map(element -> "-D" + property(parameter) + "=" + value + " is ignored, since the POM sets <"
                            + element.getName()
                            + ">. To let the command line choose, remove that, and give the usual value as <"
                            + property(parameter) + "> under <properties>.");
        });
    }

    private static boolean takesPlaceOf(String element, Parameter parameter) {
        return element.equals(parameter.getName())
                || (element.equals("target") && parameter.getName().equals("targets"));
    }

    /** A POM may have properties of its own, so only a near miss is one of ours. */
    private Stream<String> unknown(Properties given) {
        List<String> known = allParameters()
                .map(PomConfiguration::property)
                .filter(name -> name.startsWith("snn."))
                .distinct()
                .sorted()
                .toList();
        return given.stringPropertyNames().stream()
                .filter(name -> name.startsWith("snn.") && !known.contains(name))
                .sorted()
                .flatMap(name -> Words.nearest(
                        name.substring(4),
                        known.stream().map(each -> each.substring(4)).toList())
                        .map(meant -> "The plugin has no property " + name + ". Did you mean snn." + meant + "?")
                        .stream());
    }

    private Stream<String> unseenExecutions() {
        return plugin.getExecutions().stream()
                .filter(other -> isPlainCall() && chosen().isEmpty() && hasOwnConfiguration(other))
                .map(other -> "This run does not see the <configuration> of the execution '" + other.getId()
                        + "'. For that, run snn:" + execution.getGoal() + "@" + other.getId() + ".");
    }

    /** What must follow a goal on the command line, so that it is configured as this execution is. */
    String goalSuffix() {
        return chosen().filter(own -> !isPlainCall() && hasOwnConfiguration(own))
                .map(own -> "@" + own.getId())
                .orElse("");
    }

    private boolean hasOwnConfiguration(PluginExecution other) {
        return elements(other).findAny().isPresent()
                && !other.getConfiguration().equals(plugin.getConfiguration());
    }

    private boolean isPlainCall() {
        return Poms.COMMAND_LINE.equals(execution.getExecutionId());
    }

    private Optional<PluginExecution> chosen() {
        return plugin.getExecutions().stream()
                .filter(each -> each.getId().equals(execution.getExecutionId()))
                .findFirst();
    }

    private Stream<Parameter> allParameters() {
        return execution.getMojoDescriptor().getPluginDescriptor().getMojos().stream()
                .map(MojoDescriptor::getParameters)
                .flatMap(List::stream)
                .filter(Parameter::isEditable);
    }

    /** Empty if it has none. */
    private static String property(Parameter parameter) {
        return Objects.requireNonNullElse(parameter.getExpression(), "").replaceAll("[${}]", "");
    }

    private static Stream<Xpp3Dom> elements(ConfigurationContainer container) {
        return container.getConfiguration() instanceof Xpp3Dom configuration
                ? Stream.of(configuration.getChildren())
                : Stream.empty();
    }
}
