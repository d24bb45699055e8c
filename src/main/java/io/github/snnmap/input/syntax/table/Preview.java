package io.github.snnmap.input.syntax.table;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.text.UserException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The first rows of a table that has no known header, from which its kind is judged. Titles and comments are left out. */
public final class Preview {
    /** NetworkX ends each row with a dictionary, whose commas and spaces mean nothing to us. */
    private static final Pattern NETWORKX_ROW = Pattern.compile("\\S+ \\S+ \\{.*}");

    private final Path file;
    private final char separator;
    private final boolean endsInDictionaries;
    private final List<List<String>> rows = new ArrayList<>();
    private final IntArrayList lineNumbers = new IntArrayList();
    private final int lineCount;

    Preview(Path file, List<String> lines, boolean hasCommas) {
        this.file = file;
        lineCount = lines.size();
        int[] filled = IntStream.range(0, lines.size())
                .filter(at -> !Cells.isBlank(lines.get(at)) && !Cells.isComment(lines.get(at)))
                .toArray();
        List<String> texts = IntStream.of(filled).mapToObj(lines::get).toList();
        endsInDictionaries = !hasCommas && !texts.isEmpty() && texts.stream().allMatch(NETWORKX_ROW.asMatchPredicate());
        separator = endsInDictionaries || texts.isEmpty()
                ? ' '
                : hasCommas ? ',' : separatorOf(texts.subList(texts.size() / 2, texts.size()));
        for (int at : filled) {
            List<String> cells = Cells.ofLine(lines.get(at), separator);
            rows.add(endsInDictionaries && cells.size() > 2 ? cells.subList(0, 2) : cells);
            lineNumbers.add(at + 1);
        }
        while (rows.size() > 1 && isTitle(rows.get(0)) && Cells.filled(rows.get(rows.size() - 1)) > 1) {
            rows.remove(0);
            lineNumbers.removeInt(0);
        }
    }

    /** Each row's trimmed cells. */
    public List<List<String>> rows() {
        return rows;
    }

    /** A cell; empty if the row stops short of it. */
    public String cell(int row, int column) {
        return column < rows.get(row).size() ? rows.get(row).get(column) : "";
    }

    public int line(int row) {
        return lineNumbers.getInt(row);
    }

    /** The cells of a row, up to the last one that is not empty. */
    public int width(int row) {
        return Cells.filled(rows.get(row));
    }

    public int width() {
        return IntStream.range(0, rows.size()).map(this::width).max().orElse(0);
    }

    /** Whether all cells of a column, from a row on, pass a test. */
    public boolean all(int column, int firstRow, Predicate<String> test) {
        return IntStream.range(firstRow, rows.size()).allMatch(row -> test.test(cell(row, column)));
    }

    public boolean hasNumber(int row) {
        return rows.get(row).stream().anyMatch(cell -> !cell.isEmpty() && isValue(cell));
    }

    /** Whether the first row has a word where the others have numbers. */
    public boolean startsWithHeader() {
        return wordsOverNumbers().findAny().isPresent();
    }

    private IntStream wordsOverNumbers() {
        return IntStream.range(0, rows.size() > 1 ? width(0) : 0)
                .filter(column ->
                        !isValue(cell(0, column)) && !cell(1, column).isEmpty() && all(column, 1, Preview::isValue));
    }

    /** A header that the file lacks, for the rows from {@code firstRow} on. Further columns are called by their numbers. */
    public Header implyHeader(int firstRow, int width, List<String> names) {
        List<String> titles = IntStream.range(0, width)
                .mapToObj(column -> column < names.size() ? names.get(column) : "column " + (column + 1))
                .toList();
        int above = firstRow < rows.size() ? line(firstRow) - 1 : lineCount;
        return Header.implied(file, rows.isEmpty() ? above + 1 : line(0), above, separator, titles, endsInDictionaries);
    }

    /**
     * The fault of a header whose names are not known, with a line that would name them.
     *
     * @param keys of the descriptor's {@code columns}, each with the names that its column is known by
     */
    public UserException unknownHeader(Map<String, List<String>> keys, String otherwise) {
        int[] words = wordsOverNumbers().toArray();
        if (words.length == 1 && hasNumber(0)) {
            return Faults.atLine(
                    file,
                    line(0),
                    "column " + (words[0] + 1) + " is " + Faults.quote(cell(0, words[0]))
                            + ", where the other rows have numbers. Correct it; if the line is a header, name the columns "
                            + String.join(" and ", keys.keySet()) + " in it.");
        }
        Header header = new Header(file, line(0), separator, rows.get(0));
        List<String> spare = new ArrayList<>(rows.get(0));
        spare.removeIf(String::isEmpty);
        Map<String, String> guesses = new LinkedHashMap<>();
        keys.forEach((key, names) -> {
            guesses.put(key, header.hasAny(names) ? cell(0, header.get(names)) : "");
            spare.remove(guesses.get(key));
        });
        guesses.replaceAll((key, known) -> known.isEmpty() && !spare.isEmpty() ? spare.remove(0) : known);
        String suggestion = guesses.entrySet().stream()
                .map(guess -> guess.getKey() + ": "
                        + (guess.getValue().matches("\\p{L}[\\w ]{0,59}")
                                ? guess.getValue()
                                : Faults.quote(guess.getValue())))
                .collect(Collectors.joining(", "));
        return Faults.atLine(
                file,
                line(0),
                "the header " + Faults.quote(String.join(", ", rows.get(0))) + " does not have the columns "
                        + String.join(" and ", keys.keySet())
                        + " under names that are known. Say in the descriptor which they are, as in columns: {"
                        + suggestion + "}." + otherwise);
    }

    /** Whether a cell could be an entry of a matrix. */
    public static boolean isValue(String cell) {
        return cell.isEmpty() || !Double.isNaN(Spelling.entry(cell)) || Spelling.isMissing(cell);
    }

    private static boolean isTitle(List<String> cells) {
        return Cells.filled(cells) == 1 && !isValue(cells.get(0));
    }

    /** A comma may be a decimal mark and a space part of a name, so the other marks come first. */
    private static char separatorOf(List<String> lines) {
        for (char mark : new char[] {'\t', ';', '|'}) {
            if (2 * lines.stream().filter(line -> line.indexOf(mark) >= 0).count() >= lines.size()) {
                return mark;
            }
        }
        boolean spacedNumbers = lines.stream()
                .map(line -> Cells.ofLine(line, ' '))
                .allMatch(cells ->
                        cells.size() > 1 && cells.stream().allMatch(cell -> isValue(cell) && !cell.startsWith(",")));
        return spacedNumbers || lines.stream().noneMatch(line -> line.contains(",")) ? ' ' : ',';
    }
}
