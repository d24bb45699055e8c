package io.github.snnmap.input.model.graph;

import io.github.snnmap.text.UserException;

/** A place in a file that a layer comes from. */
public interface Site {
    /** The name that a population gets here. */
    String name();

    /** The file's word for the operation here, if there is one. */
    default String type() {
        return "";
    }

    /** An error that names the file and this place. */
    UserException fault(String message);
}
