package io.github.snnmap.input.syntax.hdf5;

import io.jhdf.api.Node;

/** What is wrong at one node, found where the file's name is not at hand. {@link Hdf5#read} makes it the user's message. */
final class NodeFault extends RuntimeException {
    static final String REWRITE = "Write the data into a new file with h5py's defaults, or with compression='gzip'.";

    private static final long serialVersionUID = 1;

    NodeFault(Node node, String message) {
        super("at " + node.getPath() + ": " + message);
    }

    static NodeFault unsupported(Node node, String feature) {
        return new NodeFault(node, "it uses " + feature + ", which cannot be read. " + REWRITE);
    }
}
