package io.github.snnmap.input.syntax.hdf5;

import io.github.snnmap.input.syntax.file.Faults;
import io.jhdf.api.Group;
import io.jhdf.api.Link;
import io.jhdf.api.Node;
import io.jhdf.links.SoftLink;

/** Follows soft links. jhdf would take a relative one from the root, and never come back from a circle. */
final class Links {
    /** The HDF5 library's own limit. */
    private static final int MAX_HOPS = 16;

    private int hops;

    private Links() {}

    /** The node that a child of a group stands for. */
    static Node resolve(Group parent, Node child) {
        return child instanceof Link ? new Links().follow(parent, child) : child;
    }

    private Node follow(Group parent, Node child) {
        if (!(child instanceof Link link)) {
            return child;
        }
        String path = link.getTargetPath();
        if (!(link instanceof SoftLink)) {
            throw new NodeFault(
                    link,
                    "it is an external link to " + Faults.quote(path)
                            + ", and links to other files are not followed. Copy what it names into this file,"
                            + " as h5py's Group.copy does with expand_external=True.");
        }
        if (++hops > MAX_HOPS) {
            throw new NodeFault(link, "its soft links lead in a circle. Export the file again.");
        }
        Node node = path.startsWith("/") ? parent.getHdfFile() : parent;
        for (String name : path.split("/", -1)) {
            if (!name.isEmpty() && !name.equals(".")) {
                if (!(node instanceof Group group) || !group.getChildren().containsKey(name)) {
                    throw new NodeFault(
                            link,
                            "it is a soft link to " + Faults.quote(path)
                                    + ", which does not exist. Correct the link, or delete it.");
                }
                node = follow(group, group.getChild(name));
            }
        }
        return node;
    }
}
