package io.github.snnmap.input.assignment;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.table.Table;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.Population;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a block shape for each population, as in blocks.csv. The limits are checked later, by the validator. */
public final class BlocksReader {
    private static final List<String> POPULATION = List.of("population");
    private static final List<String> BLOCK = List.of("block");
    private static final Pattern TIMES = Pattern.compile("\\s*[xX\u00d7*]\\s*");

    private BlocksReader() {}

    /** In the order of the populations. The columns 'shape' and 'cores' may be left out, and the latter is not read. */
    public static List<List<Integer>> read(Path file, Network network, ReadContext context) {
        Map<String, Integer> numbers = new LinkedHashMap<>();
        network.senders().forEach(population -> numbers.put(population.name(), numbers.size()));
        Map<Integer, List<Integer>> blocks = new HashMap<>();
        Table.read(file, List.of(POPULATION, BLOCK), context, table -> {
            int nameColumn = table.header().get(POPULATION);
            int blockColumn = table.header().get(BLOCK);
            OptionalInt shapeColumn = table.header().find(List.of("shape"));
            table.forEachRow(() -> {
                String name = table.requiredCell(nameColumn);
                Integer index = StartReader.lookUp(numbers, name);
                if (index == null) {
                    throw table.fault(Words.unknown("population", name, numbers.keySet()));
                }
                if (index >= network.populations().size()) {
                    throw table.fault(
                            "'" + name
                                    + "' is an input, which this target keeps on the host. Remove its row, or set 'inputs: cores' in a target file.");
                }
                List<Integer> shape = Shapes.withRank(network.blockedShape(index), 1);
                String stated = shapeColumn.isPresent() ? table.cell(shapeColumn.getAsInt()) : "";
                if (!stated.isEmpty() && !sizes(table, stated).equals(shape)) {
                    throw table.fault("'" + name + "' is " + Shapes.text(shape) + ", not " + stated
                            + ". Check that the file is for this network, and the order of its axes.");
                }
                List<Integer> block = sizes(table, table.requiredCell(blockColumn));
                if (block.size() != shape.size()) {
                    throw table.fault("'" + name + "' is " + Shapes.text(shape) + ", and its block "
                            + Shapes.text(block) + ". Give the block one size for each axis.");
                }
                if (blocks.put(index, block) != null) {
                    throw table.fault("'" + name + "' is listed a second time. Keep one row.");
                }
            });
            return true;
        });
        return IntStream.range(0, network.populations().size())
                .mapToObj(index -> {
                    Population population = network.populations().get(index);
                    if (population.size() > 0 && !blocks.containsKey(index)) {
                        throw Faults.in(
                                file,
                                "it has no row for '" + population.name() + "' ("
                                        + Shapes.text(network.blockedShape(index))
                                        + "). Give each population a block.");
                    }
                    return blocks.getOrDefault(index, network.blockedShape(index));
                })
                .toList();
    }

    private static List<Integer> sizes(Table table, String cell) {
        return Stream.of(TIMES.split(cell, -1))
                .map(size -> {
                    long value = Spelling.id(size);
                    if (value < 1 || value > NetworkBuilder.MAX_NEURONS) {
                        throw table.fault(
                                Faults.quote(cell) + " is no shape. Write whole numbers from 1, as in 8x8x16.");
                    }
                    return (int) value;
                })
                .toList();
    }
}
