package io.github.snnmap.input.connectivity.hypergraph;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.file.TextFiles;
import io.github.snnmap.input.syntax.table.NumberLines;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.text.Words;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;

/** Reads hMETIS text. It is undirected, so the first pin of an edge is taken as its source. */
public final class HgrReader {
    /** A comment that starts so, right above an edge, gives its rate where the integer weight cannot. */
    public static final String RATE_COMMENT = "rate ";

    /** In such a comment, this separates the rate from the weight that it was rounded to. */
    public static final String WEIGHT_CLAUSE = " as weight ";

    /** This comment above an edge makes its source a destination too, since partitioners refuse a pin that is listed twice. */
    public static final String SELF_COMMENT = "the source feeds itself";

    private HgrReader() {}

    public static Network read(Path file, String name, ReadContext context) {
        try (BufferedReader text = TextFiles.open(file, "an hMETIS file", context)) {
            return read(file, new NumberLines(file, text), new NetworkBuilder(name), context);
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        }
    }

    private static Network read(Path file, NumberLines lines, NetworkBuilder builder, ReadContext context)
            throws IOException {
        if (!lines.nextLine()) {
            throw lines.fault("there is no header. Expected a line of 'edges nodes [fmt]'.");
        }
        long edges = lines.whole("the header's edge count", 0, NetworkBuilder.MAX_NEURONS);
        int nodes = (int) lines.whole("the header's node count", 1, NetworkBuilder.MAX_NEURONS);
        long format = lines.hasWord() ? lines.whole("the header's fmt", 0, 11) : 0;
        if (format % 10 > 1) {
            throw lines.fault("the header's fmt is " + format + ". Expected 0, 1, 10 or 11.");
        }
        lines.requireLineEnd("'edges nodes [fmt]'");
        boolean weighted = format % 10 == 1;
        IntArrayList pins = new IntArrayList();
        long listed = 0;
        for (long edge = 0; edge < edges; edge++) {
            requireLine(lines, edge, edges, "edge");
            double rate = weighted ? rateOf(lines.amount("the edge's weight"), lines) : NetworkBuilder.ASSUMED_RATE;
            int source = (int) lines.whole("the edge's first node", 1, nodes) - 1;
            pins.clear();
            while (lines.hasWord()) {
                pins.add((int) lines.whole("a node", 1, nodes) - 1);
            }
            listed += pins.size() + 1;
            if (lines.comments().contains(SELF_COMMENT)) {
                pins.add(source);
            }
            builder.addAxon(source, builder.destinationSet(pins.elements(), pins.size()), rate);
            if (edge % 4096 == 0) {
                context.progress().report("loading", (double) edge / edges);
            }
        }
        if (format >= 10) {
            for (int node = 0; node < nodes; node++, listed++) {
                requireLine(lines, node, nodes, "node weight");
                lines.amount("a node's weight");
                lines.requireLineEnd("one node weight");
            }
            context.warn(file + ": its node weights were not used; every node is one neuron.");
        }
        if (lines.nextLine()) {
            throw lines.fault("more follows than the header's " + Words.count(edges, "edge") + ". Correct the header.");
        }
        NodeCount.check(file, nodes, listed);
        builder.addPopulation(NodeCount.POPULATION, nodes, weighted ? RateOrigin.DECLARED : RateOrigin.ASSUMED);
        return builder.build();
    }

    private static double rateOf(double weight, NumberLines lines) {
        String comment = lines.comments().isEmpty()
                ? ""
                : lines.comments().get(lines.comments().size() - 1);
        int clause = comment.indexOf(WEIGHT_CLAUSE, RATE_COMMENT.length());
        if (!comment.startsWith(RATE_COMMENT) || clause < 0) {
            return weight;
        }
        double rate = Spelling.number(comment.substring(RATE_COMMENT.length(), clause));
        if (Spelling.number(comment.substring(clause + WEIGHT_CLAUSE.length())) != weight
                || !(rate >= 0)
                || Double.isInfinite(rate)) {
            throw lines.fault("the weight disagrees with the comment " + Faults.quote(comment)
                    + " above it. Correct the comment, or delete all such comments to use the weights as rates.");
        }
        return rate;
    }

    private static void requireLine(NumberLines lines, long found, long declared, String noun) throws IOException {
        if (!lines.nextLine()) {
            throw lines.fault("the file ends after " + Words.count(found) + " of " + Words.count(declared, noun)
                    + ". It is truncated, or its header is wrong: export it again.");
        }
    }
}
