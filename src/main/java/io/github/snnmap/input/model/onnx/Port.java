package io.github.snnmap.input.model.onnx;

import io.github.snnmap.input.model.graph.Site;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.text.UserException;
import java.nio.file.Path;

/** An input or an output of a graph, as {@code role} says. */
record Port(Path file, String role, String name) implements Site {
    @Override
    public UserException fault(String message) {
        return Faults.in(file, "at the " + role + " " + Faults.quote(name) + ": " + message);
    }
}
