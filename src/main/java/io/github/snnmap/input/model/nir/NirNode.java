package io.github.snnmap.input.model.nir;

import io.github.snnmap.input.model.graph.StoredWeights;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.layers.Link;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.layers.geometry.Slide;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One node of the flattened graph: its fields in the file, its neighbours, and what has been worked out about it. */
final class NirNode {
    private static final int MAX_RANK = 32;

    final String name;
    final String type;
    final Set<NirNode> sources = new LinkedHashSet<>();
    final Set<NirNode> targets = new LinkedHashSet<>();
    Role role;

    private final Hdf5 file;
    private final Group group;
    private final Map<String, BitSet> nonZeros = new HashMap<>();
    private @Nullable List<Integer> impliedShape;
    private @Nullable List<Integer> outputShape;
    private @Nullable Link link;

    enum Role {
        /** Holds neurons. */
        POPULATION,
        /** Passes values on, perhaps through weights. */
        LINK,
        /** An Input or Output of a subgraph. */
        PORT,
        /** A top-level Output that holds no neurons. */
        SINK
    }

    NirNode(Hdf5 file, Group group, String name, String type, Role role) {
        this.file = file;
        this.group = group;
        this.name = name;
        this.type = type;
        this.role = role;
    }

    boolean passesOn() {
        return role == Role.LINK || role == Role.PORT;
    }

    boolean isTopInput() {
        return role == Role.POPULATION && type.equals(NirGraph.INPUT);
    }

    void feed(NirNode target) {
        targets.add(target);
        target.sources.add(this);
    }

    boolean isMatrix() {
        return type.equals("Affine") || type.equals("Linear");
    }

    /** These nodes and all that they lead to, going on only from those that {@code passes} accepts. */
    static Set<NirNode> downstream(Collection<NirNode> starts, Predicate<NirNode> passes) {
        Set<NirNode> reached = new LinkedHashSet<>(starts);
        Deque<NirNode> open = new ArrayDeque<>(starts);
        while (!open.isEmpty()) {
            open.poll().targets.stream().filter(reached::add).filter(passes).forEach(open::add);
        }
        return reached;
    }

    /** A top-level Input or Output that the file lacks. Its faults are reported at this node. */
    NirNode impliedPort(String portName, String portType, List<Integer> shape) {
        Role portRole = portType.equals(NirGraph.INPUT) ? Role.POPULATION : Role.SINK;
        NirNode port = new NirNode(file, group, portName, portType, portRole);
        port.impliedShape = shape;
        return port;
    }

    /** The shape that an Input or Output states. */
    List<Integer> declaredShape() {
        if (impliedShape == null && isTopInput() && !has("shape")) {
            throw fault("the Input has no 'shape'. Export the model again.");
        }
        return impliedShape == null ? integers("shape") : impliedShape;
    }

    boolean hasShape() {
        return outputShape != null;
    }

    /** Sets the node's output. With no link, elements pass unchanged; with no shape, the node is unresolved again. */
    void resolve(@Nullable List<Integer> shape, @Nullable Link through) {
        outputShape = shape;
        link = through;
    }

    Optional<Link> link() {
        return Optional.ofNullable(link);
    }

    long inputSize() {
        return link == null ? Shapes.size(outputShape()) : link.inputSize();
    }

    List<Integer> outputShape() {
        return Objects.requireNonNull(outputShape);
    }

    UserException fault(String message) {
        return file.fault(group, message);
    }

    String located(String message) {
        return file.located(group, message);
    }

    boolean has(String field) {
        return Hdf5.findDataset(group, field).isPresent();
    }

    List<Integer> shapeOf(String field) {
        return IntStream.of(file.dataset(group, field).getDimensions()).boxed().toList();
    }

    /** The shape of the largest array among the node's fields: that of a neuron's parameters. */
    List<Integer> largestShape() {
        return new TreeMap<>(group.getChildren())
                .keySet().stream()
                        .filter(field -> has(field)
                                && !Set.of("type", "input_type", "output_type").contains(field))
                        .map(this::shapeOf)
                        .max(Comparator.comparingLong(Shapes::size))
                        .orElse(List.of());
    }

    /** A field's text in lower case, or "" if it is absent or holds numbers. */
    String word(String field) {
        Optional<Dataset> text = Hdf5.findDataset(group, field).filter(Hdf5::isText);
        return text.map(dataset -> String.join("", file.texts(dataset)).toLowerCase(Locale.ROOT))
                .orElse("");
    }

    /** A field's whole numbers; none if it is absent or stands for Python's None. */
    List<Integer> integers(String field) {
        if (!has(field) || file.dataset(group, field).isEmpty() || word(field).equals("none")) {
            return List.of();
        }
        DoubleArrayList numbers = file.numbers(file.dataset(group, field));
        if (numbers.size() > MAX_RANK || numbers.doubleStream().anyMatch(number -> number != (int) number)) {
            throw fault("'" + field + "' must be a few whole numbers. Export the model again.");
        }
        return numbers.doubleStream().mapToObj(number -> (int) number).toList();
    }

    /** A setting for one of {@code axes} axes, which a single number gives for all. */
    int setting(String field, int axis, int axes, int least, int otherwise) {
        List<Integer> values = integers(field);
        int value = values.isEmpty() ? otherwise : values.get(values.size() == axes ? axis : 0);
        if ((values.size() > 1 && values.size() != axes) || value < least || value > Slide.MAX_SETTING) {
            throw fault("'" + field + "' is " + values + ". Expected one number for all axes or one for each, from "
                    + least + " to " + Words.count(Slide.MAX_SETTING) + ". Export the model again.");
        }
        return value;
    }

    /** Which elements of a field are not zero, in C order. */
    BitSet nonZeros(String field) {
        return nonZeros.computeIfAbsent(field, key -> StoredWeights.nonZeros(file, file.dataset(group, key)));
    }

    @Override
    public String toString() {
        return "'" + name + "'";
    }
}
