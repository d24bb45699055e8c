package io.github.snnmap.input.syntax.document;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A scalar, list or map of a YAML or JSON document. It knows its line, so that each fault can name it. */
public final class Value {
    /** Where a value stands; {@code label} is how messages call it. */
    record Place(String file, int line, String label) {}

    private final Place place;
    private final @Nullable String scalar;
    private final @Nullable List<Value> items;
    private final @Nullable Map<String, Value> entries;

    /** At most one of the three forms is given; with none, the value is null. */
    Value(Place place, @Nullable String scalar, @Nullable List<Value> items, @Nullable Map<String, Value> entries) {
        this.place = place;
        this.scalar = scalar;
        this.items = items;
        this.entries = entries;
    }

    public boolean isScalar() {
        return scalar != null;
    }

    public boolean isList() {
        return items != null;
    }

    public boolean isMap() {
        return entries != null;
    }

    public boolean isNull() {
        return !isScalar() && !isList() && !isMap();
    }

    /** Whether this is the given word, in any letter case. */
    public boolean is(String word) {
        return scalar != null && Spelling.key(scalar).equals(Spelling.key(word));
    }

    public UserException fault(String message) {
        return Faults.atLine(place.file(), place.line(), message);
    }

    public UserException expected(String form) {
        String found = scalar != null ? Faults.quote(scalar) : isList() ? "a list" : isMap() ? "a map" : "empty";
        return fault(place.label() + " is " + found + ". Expected " + form + ".");
    }

    /** The entries of a map under their keys as written. An empty value is an empty map. */
    public Map<String, Value> entries() {
        if (entries == null && !isNull()) {
            throw expected("a map of keys and values, such as {key: value}");
        }
        return entries == null ? Map.of() : Collections.unmodifiableMap(entries);
    }

    /** This map, once it is known to have no other keys than these. */
    public Value only(String... keys) {
        return only(List.of(keys));
    }

    public Value only(List<String> keys) {
        if (!isMap() && !isNull()) {
            throw expected("a map with keys from: " + String.join(", ", keys));
        }
        Set<String> allowed = keys.stream().map(Spelling::key).collect(Collectors.toSet());
        Set<String> seen = new HashSet<>();
        entries().forEach((key, value) -> {
            if (!allowed.contains(Spelling.key(key))) {
                throw value.fault(Words.unknown("key", key, keys));
            }
            if (!seen.add(Spelling.key(key))) {
                throw value.fault("the key '" + key + "' is given twice. Keep one.");
            }
        });
        return this;
    }

    /** The value under a key, whatever its letter case and separators. */
    public Optional<Value> find(String key) {
        return entries().entrySet().stream()
                .filter(entry -> Spelling.key(entry.getKey()).equals(Spelling.key(key)))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    public Value get(String key) {
        return find(key).orElseThrow(() -> fault(place.label() + " lacks the key '" + key + "'. Add it."));
    }

    /** The one key among these that the map has. */
    public String oneOf(List<String> keys) {
        List<String> present =
                keys.stream().filter(key -> find(key).isPresent()).toList();
        if (present.size() != 1) {
            throw fault(place.label() + " has " + (present.isEmpty() ? "none of them" : String.join(" and ", present))
                    + ", but needs exactly one of: " + String.join(", ", keys) + ".");
        }
        return present.get(0);
    }

    /** This map laid over another, key by key, at every depth. */
    public Value over(Value base) {
        if (!isMap() || !base.isMap()) {
            return this;
        }
        Map<String, Value> merged = new LinkedHashMap<>();
        entries()
                .forEach((key, value) ->
                        merged.put(key, base.find(key).map(value::over).orElse(value)));
        base.entries().forEach((key, value) -> {
            if (find(key).isEmpty()) {
                merged.put(key, value);
            }
        });
        return new Value(place, null, null, merged);
    }

    public List<Value> list() {
        if (items == null) {
            throw expected("a list, such as [a, b]");
        }
        return Collections.unmodifiableList(items);
    }

    /** The items of a list, or else this value alone. */
    public List<Value> oneOrMore() {
        return isList() ? list() : List.of(this);
    }

    public String text() {
        if (scalar == null || Spelling.name(scalar).isEmpty()) {
            throw expected("a name or other text");
        }
        return Spelling.name(scalar);
    }

    /** The choice whose {@code toString} this is. */
    public <T> T choice(String kind, List<T> choices) {
        List<String> names = choices.stream().map(String::valueOf).toList();
        return choices.stream()
                .filter(choice -> is(String.valueOf(choice)))
                .findFirst()
                .orElseThrow(() -> fault(Words.unknown(kind, text(), names)));
    }

    /** A path, from the folder of the document. */
    public Path path(Path document) {
        return resolve(document, text());
    }

    /** A path that was made from this value, from the folder of the document. */
    public Path resolve(Path document, String path) {
        try {
            return document.resolveSibling(path.replace('\\', '/')).normalize();
        } catch (InvalidPathException e) {
            throw expected("a path that this system can open; with accents in it, run Maven in a UTF-8 locale");
        }
    }

    public boolean flag() {
        if (is("true") || is("yes") || is("on")) {
            return true;
        }
        if (is("false") || is("no") || is("off")) {
            return false;
        }
        throw expected("true or false");
    }

    public long whole(long least, long most) {
        String form = "a whole number from " + Words.count(least) + " to " + Words.count(most);
        String text = scalar == null ? "" : Spelling.name(scalar);
        if (Spelling.mayBeThousands(text)) {
            if (text.contains(".")) {
                throw expected(form + ", without a point: this one could mark thousands or decimals");
            }
            text = text.replace(",", "");
        }
        double number = Spelling.number(text);
        if (number != Math.rint(number) || number < (double) least || number > (double) most) {
            throw expected(form);
        }
        return (long) number;
    }

    public int count(int least, int most) {
        return (int) whole(least, most);
    }

    /** The seed under this map's {@code seed} key. */
    public long seed(long otherwise) {
        return find("seed").map(seed -> seed.whole(0, 1L << 53)).orElse(otherwise);
    }

    /** A finite number that is not negative. */
    public double amount() {
        String text = scalar == null ? "" : Spelling.name(scalar);
        if (text.contains(",") && Spelling.mayBeThousands(text)) {
            throw expected("a number with a decimal point: this comma could mark thousands or decimals");
        }
        double number = Spelling.number(text);
        if (!(number >= 0) || Double.isInfinite(number)) {
            throw expected("a number that is 0 or more");
        }
        return number;
    }

    public double positive() {
        if (amount() == 0) {
            throw expected("a number above 0");
        }
        return amount();
    }

    /** A number from 0 to 1, which may be written as a percentage. */
    public double share() {
        String text = scalar == null ? "" : Spelling.name(scalar);
        double share = text.endsWith("%")
                ? Spelling.number(Spelling.name(text.substring(0, text.length() - 1))) / 100
                : Spelling.number(text);
        if (!(share >= 0 && share <= 1)) {
            throw expected("a share from 0 to 1, such as 0.8 or 80%");
        }
        return share;
    }
}
