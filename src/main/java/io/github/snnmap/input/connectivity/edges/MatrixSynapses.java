package io.github.snnmap.input.connectivity.edges;

import io.github.snnmap.input.connectivity.matrix.Entries;
import io.github.snnmap.input.connectivity.matrix.Matrix;
import io.github.snnmap.input.connectivity.matrix.MatrixMarket;
import io.github.snnmap.input.connectivity.matrix.NumpyMatrices;
import io.github.snnmap.input.connectivity.matrix.TextMatrix;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The synapses of a matrix in any format, turned so that its sources are rows. */
final class MatrixSynapses {
    /** As in hypergraph files: a few bytes must not declare a network that fills the heap. */
    private static final int MOST_UNLISTED_NEURONS = 1_000_000;

    private final Path file;
    private final EdgeColumns options;
    private final ReadContext context;
    private final SynapseCollector synapses = new SynapseCollector();
    private final Matrix stored;

    private MatrixSynapses(
            Path file, EdgeColumns options, int expectedSize, Function<Entries, Matrix> reader, ReadContext context) {
        this.file = file;
        this.options = options;
        this.context = context;
        Entries entries = new Entries(
                options.hasSourcesInColumns() ? (target, source) -> synapses.add(source, target) : synapses::add,
                Math.max(MOST_UNLISTED_NEURONS, expectedSize));
        stored = reader.apply(entries);
        Stream.concat(stored.rowLabels().stream(), stored.columnLabels().stream())
                .filter(Spelling::isFailedFormula)
                .findFirst()
                .ifPresent(label -> {
                    throw Faults.in(file, "a label " + NeuronNames.failedFormula(label));
                });
        refuseTotals(stored.rowLabels());
        refuseTotals(stored.columnLabels());
        if (entries.missing() > 0) {
            context.warn(
                    file + ": " + Words.count(entries.missing(), "missing value") + " (NaN) counted as no synapse.");
        }
    }

    static MatrixSynapses ofText(Path file, TextMatrix matrix, EdgeColumns options, ReadContext context) {
        matrix.signOfSourcesInColumns().filter(word -> !options.statesSources()).ifPresent(word -> {
            throw Faults.in(
                    file,
                    "the heading " + Faults.quote(word)
                            + " suggests that its sources are in the columns. Say where they are in a descriptor, with 'sources: columns' or 'sources: rows'.");
        });
        return new MatrixSynapses(file, options, 0, matrix::read, context);
    }

    /** Reads a file whose name says that it is a matrix. */
    static Optional<MatrixSynapses> ofMatrixFile(
            Path file, EdgeColumns options, int expectedSize, ReadContext context) {
        String name = InputFiles.plainName(file);
        if (options.array().isPresent() && !name.endsWith(".npz")) {
            throw Faults.in(file, "it is no .npz file, so it has no arrays to choose from. Remove the key 'array'.");
        }
        boolean listsEdges = (options.isEdgeList() || options.namesColumns()) && !name.endsWith(".mtx");
        if (!name.matches(".*\\.(npy|npz|mtx)") || listsEdges) {
            return Optional.empty();
        }
        if (options.isEdgeList() || options.namesColumns() || options.sheet().isPresent()) {
            throw Faults.in(
                    file,
                    "a file of this kind is read as a matrix, and 'columns', 'sheet' and 'layout: edges' are for tables."
                            + " Remove them, or save an edge list as text.");
        }
        Function<Entries, Matrix> reader = entries -> name.endsWith(".npy")
                ? NumpyMatrices.readNpy(file, entries, context)
                : name.endsWith(".npz")
                        ? NumpyMatrices.readNpz(file, options.array(), entries, context)
                        : MatrixMarket.read(file, entries, context);
        return Optional.of(new MatrixSynapses(file, options, expectedSize, reader, context));
    }

    /** As the synapses from one population to another, whose neurons the rows and columns are, in their order. */
    SynapseCollector between(Population from, Population to) {
        Matrix matrix = oriented();
        if (matrix.rows() != from.size() || matrix.columns() != to.size()) {
            boolean turned = matrix.rows() == to.size() && matrix.columns() == from.size();
            String other = options.hasSourcesInColumns() ? "rows" : "columns";
            throw Faults.in(
                    file,
                    "the matrix has " + stored.size() + ", but '" + from.name() + "' has "
                            + Words.count(from.size(), "neuron")
                            + " and '" + to.name() + "' " + Words.count(to.size()) + ". "
                            + (turned
                                    ? "If its sources are in " + other + ", add 'sources: " + other + "'."
                                    : "Check the sizes; if it is an edge list, " + howToListEdges()));
        }
        boolean reordered = !matrix.rowLabels().equals(matrix.columnLabels())
                && Set.copyOf(matrix.rowLabels()).equals(Set.copyOf(matrix.columnLabels()));
        if (reordered || isShuffled(matrix.rowLabels()) || isShuffled(matrix.columnLabels())) {
            throw Faults.in(
                    file,
                    "a projection takes rows and columns in their order, and the labels give another. Sort the matrix by them.");
        }
        sayOrientation();
        return synapses;
    }

    /** As a network of one population. */
    Network toNetwork(String name) {
        Matrix matrix = oriented();
        List<String> sources = matrix.rowLabels();
        List<String> targets = matrix.columnLabels();
        boolean paired =
                !sources.isEmpty() && !targets.isEmpty() && TextMatrix.isCount(sources) == TextMatrix.isCount(targets);
        if (matrix.rows() != matrix.columns() && (!paired || TextMatrix.isCount(sources))) {
            throw Faults.in(
                    file,
                    "it has " + stored.size()
                            + ", but a network's matrix is square. If it joins two populations, name it"
                            + " in a projection: {from: a, to: b, file: " + file.getFileName()
                            + "}. If it is an edge list, " + howToListEdges());
        }
        // Where only one axis has names, they serve for both.
        List<String> only = TextMatrix.isCount(sources) ? targets : sources;
        Map<String, Integer> neurons = new LinkedHashMap<>();
        int[] sourceNeurons = number(paired ? sources : only, neurons);
        int[] targetNeurons = number(paired ? spelledAs(sources, targets) : only, neurons);
        List<String> names = List.copyOf(neurons.keySet());
        warnOfOneSidedLabels(names, sourceNeurons, targetNeurons);
        NetworkBuilder builder = new NetworkBuilder(name);
        builder.addPopulation(ConnectivityFiles.POPULATION, Math.max(matrix.rows(), names.size()), RateOrigin.ASSUMED);
        if (!TextMatrix.isCount(names)) {
            NeuronNames.warnOfLookAlikes(names, file, context);
            builder.nameNeurons(names);
        }
        synapses.drainInto(
                builder,
                row -> names.isEmpty() ? row : sourceNeurons[row],
                column -> names.isEmpty() ? column : targetNeurons[column],
                row -> NetworkBuilder.ASSUMED_RATE);
        sayOrientation();
        return builder.build();
    }

    private String howToListEdges() {
        return InputFiles.plainName(file).matches(".*\\.np[yz]")
                ? "add 'layout: edges' in a descriptor."
                : "save it as text with the header 'source,target'.";
    }

    private Matrix oriented() {
        return options.hasSourcesInColumns() ? stored.transposed() : stored;
    }

    /** A header is often in capitals, and a label that differs only so from one of the other axis is the same neuron. */
    private static List<String> spelledAs(List<String> sources, List<String> targets) {
        Set<String> onlySources = new HashSet<>(sources);
        targets.forEach(onlySources::remove);
        Set<String> exact = Set.copyOf(sources);
        Map<String, String> byKey = new HashMap<>();
        sources.stream()
                .filter(onlySources::contains)
                .forEach(name -> byKey.putIfAbsent(name.toLowerCase(Locale.ROOT), name));
        return targets.stream()
                .map(name -> exact.contains(name) ? name : byKey.getOrDefault(name.toLowerCase(Locale.ROOT), name))
                .toList();
    }

    private void refuseTotals(List<String> labels) {
        if (!labels.isEmpty() && labels.get(labels.size() - 1).matches("(?i)(grand )?(totals?|sum)|all")) {
            throw Faults.in(
                    file,
                    "its last row or column is " + Faults.quote(labels.get(labels.size() - 1))
                            + ", which would be a neuron. Delete the totals.");
        }
    }

    private int[] number(List<String> labels, Map<String, Integer> neurons) {
        Set<String> seen = new HashSet<>();
        return labels.stream()
                .map(label -> Spelling.id(label) < 0 ? label : Long.toString(Spelling.id(label)))
                .mapToInt(label -> {
                    if (label.isEmpty() || !seen.add(label)) {
                        throw Faults.in(
                                file,
                                (label.isEmpty()
                                                ? "a column has no label"
                                                : "the label " + Faults.quote(label) + " stands twice")
                                        + ". Give each row and each column a label of its own.");
                    }
                    return neurons.computeIfAbsent(label, key -> neurons.size());
                })
                .toArray();
    }

    private void warnOfOneSidedLabels(List<String> names, int[] sources, int[] targets) {
        int[] sides = new int[names.size()];
        IntStream.concat(IntStream.of(sources), IntStream.of(targets)).forEach(neuron -> sides[neuron]++);
        List<String> oneSided = IntStream.range(0, sides.length)
                .filter(neuron -> sides[neuron] == 1)
                .mapToObj(names::get)
                .toList();
        if (!oneSided.isEmpty()) {
            context.warn(
                    file + ": " + Words.count(oneSided.size(), "label") + ", such as "
                            + Faults.quote(oneSided.get(oneSided.size() - 1))
                            + ", had only a row or only a column. Each was taken as a neuron; if that is wrong, check the spelling.");
        }
    }

    private void sayOrientation() {
        if (!options.statesSources() && !stored.symmetric()) {
            context.warn(file + ": it was read as a matrix with sources in rows. Confirm that in a descriptor with"
                    + " 'sources: rows', or write 'sources: columns', as for PyTorch's weights.");
        }
    }

    private static boolean isShuffled(List<String> labels) {
        long[] ids = labels.stream().mapToLong(Spelling::id).toArray();
        return LongStream.of(ids).allMatch(id -> id >= 0)
                && IntStream.range(1, ids.length).anyMatch(place -> ids[place] <= ids[place - 1]);
    }
}
