package io.github.snnmap.input.syntax.document;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns Jackson's tokens into {@link Value}s. Comments and trailing commas are tolerated. */
final class JsonDocument {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(
                    JsonReadFeature.ALLOW_JAVA_COMMENTS,
                    JsonReadFeature.ALLOW_TRAILING_COMMA,
                    JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    private final String source;
    private final JsonParser parser;
    private int values;

    private JsonDocument(String source, JsonParser parser) {
        this.source = source;
        this.parser = parser;
    }

    static Value parse(String source, String text) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            if (parser.nextToken() == null) {
                throw Faults.in(source, "it has no content. Add its keys.");
            }
            JsonDocument document = new JsonDocument(source, parser);
            Value root = document.convert(Documents.ROOT_LABEL, 0);
            if (parser.nextToken() != null) {
                throw Faults.atLine(source, document.line(), "more follows after the closing bracket. Remove it.");
            }
            return root;
        } catch (JsonProcessingException e) {
            String problem = e.getOriginalMessage().replaceAll("(?s)\\s*\\([^()]*\\[Source.*", "");
            throw Faults.atLine(
                    source,
                    e.getLocation() == null ? 1 : e.getLocation().getLineNr(),
                    "this is not valid JSON: " + problem + ". Check the brackets, commas and quotes.");
        } catch (IOException e) {
            throw Faults.in(source, "it cannot be read as JSON: " + e.getMessage() + ". Save it again.");
        }
    }

    private Value convert(String label, int depth) throws IOException {
        Value.Place place = new Value.Place(source, line(), label);
        if (++values > Documents.MAX_VALUES || depth > Documents.MAX_DEPTH) {
            throw Faults.atLine(
                    source,
                    line(),
                    "the file passes the limit of " + Words.count(Documents.MAX_VALUES) + " values or "
                            + Documents.MAX_DEPTH + " levels. Make it smaller or flatter.");
        }
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            List<Value> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(convert(Documents.itemLabel(items.size(), label), depth + 1));
            }
            return new Value(place, null, items, null);
        }
        if (parser.currentToken() == JsonToken.START_OBJECT) {
            Map<String, Value> entries = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String key = Spelling.name(parser.currentName());
                parser.nextToken();
                Value value = convert(Faults.quote(key), depth + 1);
                if (entries.put(key, value) != null) {
                    throw value.fault("the key " + Faults.quote(key) + " is given twice. Keep one.");
                }
            }
            return new Value(place, null, null, entries);
        }
        return new Value(place, parser.currentToken() == JsonToken.VALUE_NULL ? null : parser.getText(), null, null);
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }
}
