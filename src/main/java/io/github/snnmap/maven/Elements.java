package io.github.snnmap.maven;

import io.github.snnmap.goal.request.Element;
import java.util.List;
import java.util.stream.Stream;
import org.codehaus.plexus.configuration.PlexusConfiguration;
import org.jspecify.annotations.Nullable;

/** Copies a list of the POM out of Maven's own types. */
final class Elements {
    private Elements() {}

    static Element of(@Nullable PlexusConfiguration element) {
        return element == null
                ? new Element("", "", List.of())
                : new Element(
                        element.getName(),
                        element.getValue(""),
                        Stream.of(element.getChildren()).map(Elements::of).toList());
    }
}
