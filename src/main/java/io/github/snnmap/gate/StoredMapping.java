package io.github.snnmap.gate;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.metrics.Metrics;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.search.EarlierMapping;
import io.github.snnmap.storage.Json;
import io.github.snnmap.text.UserException;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mapping as it is committed beside the baseline. It knows neurons by name or place, so that it outlasts changes to the network. */
public final class StoredMapping {
    private final MappingFile content;
    private final PositionCode code;

    /**
     * The file.
     *
     * @param effort null where published stages made the mapping
     * @param budget null where there was none
     */
    record MappingFile(
            int formatVersion,
            String objective,
            @Nullable String effort,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            String budget,

            double objectiveValue,
            double trafficPerSpike,
            List<Shape> populations,
            List<String> positions) {}

    record Shape(String name, List<Integer> shape) {
        long size() {
            return shape.stream().mapToLong(extent -> extent).reduce(1, (a, b) -> Math.min(Integer.MAX_VALUE, a * b));
        }
    }

    private StoredMapping(MappingFile content, PositionCode code) {
        this.content = content;
        this.code = code;
    }

    public static StoredMapping of(Metrics metrics, Plan plan) {
        Mapping mapping = metrics.mapping();
        Mesh mesh = metrics.target().mesh();
        int[] positions = mapping.neuronCores();
        Arrays.setAll(positions, neuron -> mesh.x(positions[neuron]) << 16 | mesh.y(positions[neuron]));
        PositionCode code = new PositionCode(positions, mapping.network().neuronNames());
        return new StoredMapping(
                new MappingFile(
                        Json.FORMAT_VERSION,
                        plan.objective().toString(),
                        plan.candidates().isEmpty() ? plan.effort().toString() : null,
                        plan.budget().isEmpty() ? null : plan.budget().toString(),
                        metrics.get(plan.objective()),
                        EarlierMapping.trafficPerSpike(metrics),
                        shapes(mapping.network()),
                        code.encode()),
                code);
    }

    /** {@code remedy} ends the message for a file that is missing or damaged. */
    public static StoredMapping read(Path file, String remedy) {
        if (!Files.exists(file)) {
            throw new UserException(
                    file + ": the baseline names this stored mapping, but it is missing. Commit it with the baseline"
                            + remedy);
        }
        try {
            JsonNode root = Json.read(file, JsonNode.class);
            Json.refuseNewer(file, root);
            MappingFile content = Json.convert(root, MappingFile.class);
            if (!isWhole(root)) {
                throw new IOException("it lacks one of its keys, or has a faulty population");
            }
            return new StoredMapping(
                    content,
                    PositionCode.decode(
                            content.positions(),
                            content.populations().stream()
                                    .mapToLong(Shape::size)
                                    .sum()));
        } catch (IOException e) {
            throw new UserException(
                    file + ": this is no readable mapping: " + Json.problem(e)
                            + ". Restore it, taking one side of any merge conflict" + remedy,
                    e);
        }
    }

    private static boolean isWhole(JsonNode root) {
        return root.path("formatVersion").isInt()
                && root.path("objective").isTextual()
                && root.path("objectiveValue").isNumber()
                && root.path("trafficPerSpike").isNumber()
                && root.path("positions").isArray()
                && root.path("populations").isArray()
                && root.path("populations")
                        .valueStream()
                        .allMatch(population -> population.path("name").isTextual()
                                && population.path("shape").isArray()
                                && population
                                        .path("shape")
                                        .valueStream()
                                        .allMatch(extent -> extent.isInt() && extent.intValue() >= 0));
    }

    /** The file's text. */
    public String text() {
        return Json.prettyLines(content);
    }

    public String objective() {
        return content.objective();
    }

    /** This mapping as the start for a network and mesh as they are now. */
    public EarlierMapping matchedTo(Network network, Mesh mesh, Plan plan, String source) {
        int[] earlier = code.names.isEmpty() || network.neuronNames().isEmpty() ? byPlace(network) : byName(network);
        int[] cores = new int[earlier.length];
        Arrays.setAll(
                cores,
                neuron -> earlier[neuron] < 0
                        ? Mapping.NO_CORE
                        : mesh.coreOrOff(
                                code.positions[earlier[neuron]] >>> 16, code.positions[earlier[neuron]] & 0xffff));
        boolean searchedEnough = Stream.of(Effort.values())
                        .anyMatch(stored ->
                                stored.toString().equals(content.effort()) && stored.compareTo(plan.effort()) >= 0)
                && plan.budget().toString().equals(Objects.requireNonNullElse(content.budget(), ""));
        return new EarlierMapping(
                source,
                cores,
                searchedEnough
                        ? new EarlierMapping.EarlierFigures(content.objectiveValue(), content.trafficPerSpike())
                        : null);
    }

    /** For each neuron, its earlier number or -1. */
    private int[] byName(Network network) {
        Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();
        for (int neuron = 0; neuron < code.names.size(); neuron++) {
            numbers.put(code.names.get(neuron), neuron);
        }
        return network.neuronNames().stream()
                .mapToInt(name -> numbers.getOrDefault(name, -1))
                .toArray();
    }

    private int[] byPlace(Network network) {
        int[] earlier = new int[network.neuronCount()];
        Arrays.fill(earlier, -1);
        List<Shape> old = content.populations();
        int[] firsts = new int[old.size() + 1];
        IntStream.range(0, old.size())
                .forEach(place ->
                        firsts[place + 1] = firsts[place] + (int) old.get(place).size());
        int[] match = PopulationMatch.of(old, shapes(network));
        for (int now = 0; now < match.length; now++) {
            if (match[now] == PopulationMatch.NONE) {
                continue;
            }
            Population population = network.populations().get(now);
            Shape before = old.get(match[now]);
            long size = before.size();
            boolean byAxes = before.shape().size() == population.shape().size()
                    && !before.shape().equals(population.shape());
            for (int index = 0; index < population.size(); index++) {
                int oldIndex = byAxes ? indexIn(before.shape(), population.shape(), index) : index;
                earlier[population.first() + index] =
                        oldIndex >= 0 && oldIndex < size ? firsts[match[now]] + oldIndex : -1;
            }
        }
        return earlier;
    }

    private static List<Shape> shapes(Network network) {
        return network.populations().stream()
                .map(population -> new Shape(population.name(), population.shape()))
                .toList();
    }

    /** The index that the same row, column and channel had in the old shape, or -1 if it had none. */
    private static int indexIn(List<Integer> old, List<Integer> shape, int index) {
        int oldIndex = 0;
        for (int axis = shape.size() - 1, rest = index, stride = 1; axis >= 0; axis--) {
            int coordinate = rest % shape.get(axis);
            if (coordinate >= old.get(axis)) {
                return -1;
            }
            oldIndex += stride * coordinate;
            stride *= old.get(axis);
            rest /= shape.get(axis);
        }
        return oldIndex;
    }
}
