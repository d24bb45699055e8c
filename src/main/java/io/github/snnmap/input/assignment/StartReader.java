package io.github.snnmap.input.assignment;

import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.table.Table;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.Population;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Reads an assignment that may be of an earlier form of the network, and on another mesh. */
public final class StartReader {
    private static final int UNMATCHED = -1;

    private StartReader() {}

    /**
     * For each neuron, its core, which may be {@link Mesh#OFF_MESH}, or -1 if the file does not have it. Neurons are matched by
     * name, or else by population and index, or else by number.
     */
    public static int[] read(Path file, Network network, Mesh mesh, ReadContext context) {
        InputFiles.refuseImpostor(file, "an assignment", context);
        int[] cores = new int[network.whole().neuronCount()];
        Arrays.fill(cores, UNMATCHED);
        return Table.read(file, List.of(List.of("neuron", "index", "name"), List.of("x", "core")), context, table -> {
            IntSupplier neuronOfRow = matcher(table, network.whole());
            IntSupplier coreOfRow = positions(table, mesh);
            BooleanSupplier hasPlace = AssignmentReader.hasPlace(table);
            table.forEachRow(() -> {
                int neuron = neuronOfRow.getAsInt();
                int core = hasPlace.getAsBoolean() ? coreOfRow.getAsInt() : UNMATCHED;
                if (neuron != UNMATCHED && cores[neuron] != UNMATCHED) {
                    throw table.fault("this neuron is listed a second time. Keep one row.");
                }
                if (neuron != UNMATCHED) {
                    cores[neuron] = core;
                }
            });
            return network.onChip(cores);
        });
    }

    private static IntSupplier matcher(Table table, Network network) {
        OptionalInt name = column(table, "name");
        if (name.isPresent() && !network.neuronNames().isEmpty()) {
            Map<String, Integer> numbers = new HashMap<>();
            for (int neuron = 0; neuron < network.neuronCount(); neuron++) {
                numbers.put(network.neuronNames().get(neuron), neuron);
            }
            return () -> Objects.requireNonNullElse(lookUp(numbers, table.cell(name.getAsInt())), UNMATCHED);
        }
        OptionalInt population = column(table, "population");
        OptionalInt index = column(table, "index");
        if (population.isPresent() && index.isPresent()) {
            Map<String, Population> populations = new HashMap<>();
            network.populations().forEach(each -> populations.put(each.name(), each));
            return () -> {
                Population found = lookUp(populations, table.cell(population.getAsInt()));
                int place = table.whole(index.getAsInt(), NetworkBuilder.MAX_NEURONS);
                return found == null || place >= found.size() ? UNMATCHED : found.first() + place;
            };
        }
        int number = table.header().get(List.of("neuron"));
        return () -> {
            int neuron = table.whole(number, NetworkBuilder.MAX_NEURONS);
            return neuron < network.neuronCount() ? neuron : UNMATCHED;
        };
    }

    private static IntSupplier positions(Table table, Mesh mesh) {
        if (column(table, "x").isPresent() || column(table, "y").isPresent()) {
            int x = table.header().get(List.of("x"));
            int y = table.header().get(List.of("y"));
            return () -> mesh.coreOrOff(table.whole(x, Mesh.MAX_SIDE - 1), table.whole(y, Mesh.MAX_SIDE - 1));
        }
        int number = table.header().get(List.of("core"));
        return () -> {
            int core = table.whole(number, Mesh.MAX_CORES - 1);
            return core < mesh.coreCount() ? core : Mesh.OFF_MESH;
        };
    }

    /** Our own files put an apostrophe before a name that a spreadsheet would run. */
    static <T> @Nullable T lookUp(Map<String, T> named, String cell) {
        return named.containsKey(cell) || !cell.startsWith("'") ? named.get(cell) : named.get(cell.substring(1));
    }

    private static OptionalInt column(Table table, String name) {
        return table.header().find(List.of(name));
    }
}
