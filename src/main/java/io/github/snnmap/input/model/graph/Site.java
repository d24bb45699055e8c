package io.github.snnmap.input.model.graph;

import io.github.snnmap.text.UserException;

/** A place in a file that a layer comes from. */
public interface Site {
    /** The name that a population gets here. */
    String name();

    /** An error that names the file and this place. */
    UserException fault(String message);
}
