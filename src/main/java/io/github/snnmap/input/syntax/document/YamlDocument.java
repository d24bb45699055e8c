package io.github.snnmap.input.syntax.document;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.text.Words;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** Turns SnakeYAML's nodes into {@link Value}s, expanding aliases and merge keys. No object is ever constructed. */
final class YamlDocument {
    private static final int MAX_ALIASES = 1_000;

    private final String source;
    private int values;

    private YamlDocument(String source) {
        this.source = source;
    }

    static Value parse(String source, String text) {
        LoaderOptions options = new LoaderOptions();
        options.setMaxAliasesForCollections(MAX_ALIASES);
        options.setNestingDepthLimit(Documents.MAX_DEPTH);
        Node root;
        try {
            root = new Yaml(options).compose(new StringReader(text));
        } catch (MarkedYAMLException e) {
            Mark mark = e.getProblemMark();
            throw Faults.atLine(
                    source,
                    mark == null ? 1 : mark.getLine() + 1,
                    "this is not valid YAML: " + e.getProblem()
                            + ". Check the indentation (spaces, not tabs), brackets and quotes.");
        } catch (YAMLException | NumberFormatException e) {
            throw Faults.in(
                    source,
                    "it cannot be read as YAML: " + e.getMessage() + ". It must be plain text, with at most "
                            + Documents.MAX_DEPTH + " levels and " + Words.count(MAX_ALIASES) + " aliases.");
        }
        if (root == null) {
            throw Faults.in(source, "it has no content. Add its keys.");
        }
        YamlDocument document = new YamlDocument(source);
        document.count(root, 0);
        return document.convert(root, new Value.Place(source, lineOf(root), Documents.ROOT_LABEL));
    }

    /** Walks the aliases before anything is built from them, so that a refusal needs no memory. */
    private void count(Node node, int depth) {
        if (++values > Documents.MAX_VALUES || depth > Documents.MAX_DEPTH) {
            throw Faults.atLine(
                    source,
                    lineOf(node),
                    "with its aliases expanded, the file passes the limit of " + Words.count(Documents.MAX_VALUES)
                            + " values or " + Documents.MAX_DEPTH + " levels. Use fewer aliases.");
        }
        if (node instanceof SequenceNode sequence) {
            sequence.getValue().forEach(item -> count(item, depth + 1));
        } else if (node instanceof MappingNode mapping) {
            mapping.getValue().forEach(entry -> count(entry.getValueNode(), depth + 1));
        }
    }

    private Value convert(Node node, Value.Place place) {
        if (node instanceof SequenceNode sequence) {
            List<Value> items = new ArrayList<>();
            for (Node item : sequence.getValue()) {
                String label = Documents.itemLabel(items.size(), place.label());
                items.add(convert(item, new Value.Place(source, lineOf(item), label)));
            }
            return new Value(place, null, items, null);
        }
        if (node instanceof MappingNode mapping) {
            return new Value(place, null, null, entriesOf(mapping.getValue()));
        }
        return new Value(place, isNull(node) ? null : ((ScalarNode) node).getValue(), null, null);
    }

    private Map<String, Value> entriesOf(List<NodeTuple> tuples) {
        Map<String, Value> entries = new LinkedHashMap<>();
        List<Value> merged = new ArrayList<>();
        for (int i = 0; i < tuples.size(); i++) {
            int line = lineOf(tuples.get(i).getKeyNode());
            if (!(tuples.get(i).getKeyNode() instanceof ScalarNode keyNode)) {
                throw Faults.atLine(source, line, "a key is a list or a map. Expected a name.");
            }
            String key = Spelling.name(keyNode.getValue());
            Value.Place place = new Value.Place(source, line, Faults.quote(key));
            Node node = tuples.get(i).getValueNode();
            Value value = convert(node, place);
            if (node instanceof ScalarNode whole
                    && i + 1 < tuples.size()
                    && continuesNumber(whole, tuples.get(i + 1))) {
                i++;
                String rest = ((ScalarNode) tuples.get(i).getKeyNode()).getValue();
                value = new Value(place, whole.getValue() + "," + rest, null, null);
            }
            if (keyNode.getTag().equals(Tag.MERGE)) {
                merged.addAll(value.oneOrMore());
            } else if (entries.put(key, value) != null) {
                throw value.fault("the key " + place.label() + " is given twice. Keep one.");
            }
        }
        merged.forEach(base -> base.entries().forEach(entries::putIfAbsent));
        return entries;
    }

    /** Between braces, YAML splits {@code a: 1,7} at the decimal comma into {@code a: 1} and a key {@code 7}. */
    private static boolean continuesNumber(ScalarNode whole, NodeTuple next) {
        return next.getKeyNode() instanceof ScalarNode rest
                && isNull(next.getValueNode())
                && rest.getStartMark().getIndex() == whole.getEndMark().getIndex() + 1
                && whole.getValue().matches("\\d+")
                && rest.getValue().matches("\\d+");
    }

    private static boolean isNull(Node node) {
        return node.getTag().equals(Tag.NULL);
    }

    private static int lineOf(Node node) {
        return node.getStartMark().getLine() + 1;
    }
}
