package io.github.snnmap.input.connectivity.sonata;

import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.network.Population;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;

/**
 * A population, with the place that its attributes are read from when they are asked for.
 *
 * @param entry the config's entry that names its files
 * @param group its name in the nodes file
 */
record NodePopulation(Population population, ConfigFile config, Value entry, String group) {
    /** The places of the nodes whose attribute meets a condition; empty if the nodes have no such attribute. */
    Optional<BitSet> select(String attribute, AttributeFilter.Condition condition, ReadContext context) {
        Map<Long, String> ofType = attribute.equals("node_type_id")
                ? Map.of()
                : TypesTable.column(config, entry, "node", group, attribute, context);
        return Hdf5.read(
                config.resolve(entry.get("nodes_file")),
                "a SONATA nodes file",
                context,
                hdf -> Hdf5.findGroup(hdf.root(), "nodes")
                        .flatMap(all -> Hdf5.findGroup(all, group))
                        .flatMap(own -> new AttributeFilter(hdf, own, "node", population.size())
                                .select(attribute, condition, ofType)));
    }

    BitSet all() {
        BitSet all = new BitSet();
        all.set(0, population.size());
        return all;
    }
}
