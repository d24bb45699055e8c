package io.github.snnmap.input.syntax.table;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.Spelling;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table's column names. They match in any letter case and spacing, and may end in a unit in brackets. */
public final class Header {
    private static final Pattern UNIT = Pattern.compile("[(\\[]([^()\\[\\]]*)[)\\]]$");
    private static final Pattern LAST_WORD = Pattern.compile("[\\h_-](\\p{L}+)$");

    private final Path file;
    private final int firstLine;
    private final int line;
    private final boolean implied;
    private final boolean allowsMoreCells;
    private final int width;
    private final char separator;
    private final List<String> titles;
    private final List<String> keys;

    Header(Path file, int line, char separator, List<String> cells) {
        this(file, line, line, separator, cells, false, false);
    }

    /** For a table without a header. Its labels or rows start on {@code firstLine}, and its rows below {@code line}. */
    static Header implied(
            Path file, int firstLine, int line, char separator, List<String> titles, boolean allowsMoreCells) {
        return new Header(file, firstLine, line, separator, titles, true, allowsMoreCells);
    }

    private Header(
            Path file,
            int firstLine,
            int line,
            char separator,
            List<String> cells,
            boolean implied,
            boolean allowsMoreCells) {
        this.firstLine = firstLine;
        this.implied = implied;
        this.allowsMoreCells = allowsMoreCells;
        width = Cells.filled(cells);
        this.file = file;
        this.line = line;
        this.separator = separator;
        titles = cells.stream().map(Spelling::name).toList();
        keys = titles.stream().map(Header::keyOf).toList();
    }

    /** The column with one of these names. Two such columns are an error, since either could be meant. */
    public OptionalInt find(List<String> names) {
        int[] found = matches(names).toArray();
        if (found.length > 1) {
            throw Faults.atLine(
                    file,
                    line,
                    "the columns " + title(found[0]) + " and " + title(found[1]) + " could both be the " + names.get(0)
                            + ". Rename one.");
        }
        return IntStream.of(found).findFirst();
    }

    /** The column with one of these names, which the table was required to have. */
    public int get(List<String> names) {
        return find(names).orElseThrow();
    }

    public boolean hasAny(List<String> names) {
        return matches(names).findAny().isPresent();
    }

    /** The unit in brackets after a column's name. */
    public Optional<String> unit(int column) {
        Matcher unit = UNIT.matcher(titles.get(column));
        return unit.find() ? Optional.of(unit.group(1).strip()) : Optional.empty();
    }

    /** The last word of a column's name, where it has several: the "ms" of "time_ms". */
    public Optional<String> lastWord(int column) {
        Matcher word = LAST_WORD.matcher(titles.get(column));
        return word.find() ? Optional.of(word.group(1)) : Optional.empty();
    }

    public String title(int column) {
        return Faults.quote(column < titles.size() ? titles.get(column) : "column " + (column + 1));
    }

    /** The columns up to the last one that has a name. */
    public int width() {
        return width;
    }

    /** Whether the file itself has no header. */
    public boolean isImplied() {
        return implied;
    }

    boolean allowsMoreCells() {
        return allowsMoreCells;
    }

    int firstLine() {
        return firstLine;
    }

    int line() {
        return line;
    }

    public char separator() {
        return separator;
    }

    boolean isRepeatedBy(IntFunction<String> cells) {
        for (int column = 0; column < titles.size(); column++) {
            if (!titles.get(column).equals(cells.apply(column))) {
                return false;
            }
        }
        return true;
    }

    private IntStream matches(List<String> names) {
        List<String> wanted = names.stream().map(Header::keyOf).toList();
        return IntStream.range(0, keys.size()).filter(column -> wanted.contains(keys.get(column)));
    }

    static String keyOf(String title) {
        return Spelling.key(UNIT.matcher(title).replaceFirst(""));
    }
}
