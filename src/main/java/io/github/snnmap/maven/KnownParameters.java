package io.github.snnmap.maven;

import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.List;
import org.apache.maven.model.ConfigurationContainer;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.descriptor.MojoDescriptor;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Maven passes over an element that no goal knows, so a misspelt {@code <thresholds>} would switch the gate off. */
final class KnownParameters {
    private KnownParameters() {}

    static void check(MojoExecution execution) {
        if (execution.getPlugin() == null) {
            return;
        }
        List<String> known = execution.getMojoDescriptor().getPluginDescriptor().getMojos().stream()
                .map(MojoDescriptor::getParameters)
                .flatMap(List::stream)
                .filter(parameter -> parameter.isEditable())
                .map(parameter -> parameter.getName())
                .distinct()
                .sorted()
                .toList();
        List<ConfigurationContainer> containers =
                new ArrayList<>(execution.getPlugin().getExecutions());
        containers.add(execution.getPlugin());
        for (ConfigurationContainer container : containers) {
            if (container.getConfiguration() instanceof Xpp3Dom configuration) {
                for (Xpp3Dom child : configuration.getChildren()) {
                    if (!known.contains(child.getName())) {
                        throw new UserException("The plugin's <configuration> in the POM: "
                                + Words.unknown("parameter", child.getName(), known));
                    }
                }
            }
        }
    }
}
