package io.github.snnmap.chip.nengo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Strides;
import io.github.snnmap.mapping.ChipTable;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.optimize.block.RandomModels;
import io.github.snnmap.run.Rng;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConnectionTableTest {
    static List<Map<String, String>> rows(Network network) {
        ChipTable table = ConnectionTable.of(network);
        return table.rows().stream()
                .map(row -> IntStream.range(0, row.size())
                        .boxed()
                        .collect(Collectors.toMap(table.columns()::get, row::get)))
                .toList();
    }

    /** A row is read with nothing but Nengo's rules of padding, and held against the network's own synapses. */
    @Test
    void everySynapseIsInTheConnectionAsItsRowDescribesIt() {
        Set<String> forms = new HashSet<>();
        for (int seed = 0; seed < 400; seed++) {
            Network network = RandomModels.of(new Rng(seed), 3, 7, 3).withInputsOnHost();
            Map<List<String>, List<int[]>> synapses = synapses(network);
            for (Map<String, String> row : rows(network)) {
                List<int[]> own = Objects.requireNonNullElse(
                        synapses.remove(List.of(cell(row, "from"), cell(row, "to"))), List.of());
                assertEquals(own.size(), Integer.parseInt(cell(row, "synapses")), "seed " + seed);
                if (!cell(row, "kernel").isEmpty()) {
                    assertKernelJoins(row, own, "seed " + seed + ": " + row);
                }
                forms.add(cell(row, "form") + cell(row, "padding"));
            }
            assertEquals(Map.of(), synapses, "seed " + seed);
        }
        assertEquals(6, forms.size(), forms.toString());
    }

    private static void assertKernelJoins(Map<String, String> row, List<int[]> synapses, String where) {
        int firstSide = cell(row, "channels").equals("last") ? 0 : 1;
        List<Integer> taken = shape(row, "taken");
        List<Integer> output = shape(row, "output");
        Map<Integer, Integer> placeOfSource = new HashMap<>();
        for (int place = 0; place < Shapes.size(taken); place++) {
            int source = Integer.parseInt(cell(row, "start"));
            for (int axis = 0; axis < 3; axis++) {
                source += at(place, taken, axis) * shape(row, "steps").get(axis);
            }
            placeOfSource.put(source, place);
        }
        for (int side = 0; side < 2; side++) {
            int axis = firstSide + side;
            int inputs = shape(row, "input").get(axis);
            int outputs = output.get(axis);
            int kernel = shape(row, "kernel").get(side);
            int stride = shape(row, "stride").get(side);
            boolean transposed = cell(row, "form").equals("transposed");
            boolean same = cell(row, "padding").equals("same");
            int wide = transposed ? outputs : inputs;
            int narrow = transposed ? inputs : outputs;
            assertEquals(narrow, (wide - (same ? 1 : kernel)) / stride + 1, where);
            int overhang = (narrow - 1) * stride + kernel - wide;
            int before = !same
                    ? 0
                    : transposed ? Math.min(kernel - 1, (2 * kernel - 2 - overhang) / 2) : Math.max(0, overhang) / 2;
            assertEquals(before, shape(row, "before").get(side), where);
            IntBinaryOperator tap = (from, to) -> before + (transposed ? to - from * stride : from - to * stride);
            // A board's allocator fails where the last axon is unused.
            assertTrue(
                    IntStream.range(0, outputs)
                            .map(to -> tap.applyAsInt(inputs - 1, to))
                            .anyMatch(used -> used >= 0 && used < kernel),
                    where);
            int margin = shape(row, "margin").get(side);
            int zeros = shape(row, "zeros").get(side);
            int taps = shape(row, "taps").get(side);
            for (int[] synapse : synapses) {
                int place = Objects.requireNonNull(placeOfSource.get(synapse[0]), where);
                int used = tap.applyAsInt(margin + at(place, taken, axis), at(synapse[1], output, axis));
                assertTrue(used >= zeros && used < zeros + taps, where);
            }
        }
    }

    /** Each as the places of its two neurons in their populations. */
    private static Map<List<String>, List<int[]>> synapses(Network network) {
        Map<List<String>, List<int[]>> found = new HashMap<>();
        Synapses stored = network.synapses();
        for (int axon = 0; axon < stored.axonCount(); axon++) {
            int source = stored.source(axon);
            Population from = network.senders().get(network.populationIndexOf(source));
            int[] targets = new int[stored.setSize(stored.setOf(axon))];
            stored.read(stored.setOf(axon), targets);
            for (int target : targets) {
                Population to = network.populationOf(target);
                found.computeIfAbsent(List.of(from.name(), to.name()), ends -> new ArrayList<>())
                        .add(new int[] {source - from.first(), target - to.first()});
            }
        }
        return found;
    }

    private static int at(int place, List<Integer> shape, int axis) {
        return place / Strides.step(shape, axis) % shape.get(axis);
    }

    private static List<Integer> shape(Map<String, String> row, String column) {
        return Stream.of(cell(row, column).split("x")).map(Integer::valueOf).toList();
    }

    private static String cell(Map<String, String> row, String column) {
        return Objects.requireNonNull(row.get(column));
    }
}
