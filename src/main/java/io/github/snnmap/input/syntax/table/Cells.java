package io.github.snnmap.input.syntax.table;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import io.github.snnmap.input.syntax.file.Spelling;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;

/** Splits text into rows of cells, by one set of rules for headers and rows. */
final class Cells {
    static final int MAX_ROW_CHARACTERS = 1 << 20;

    private Cells() {}

    static CsvReader<CsvRecord> records(Reader text, char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .commentStrategy(CommentStrategy.NONE)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(separator != ' ' && separator != '\t')
                .maxBufferSize(MAX_ROW_CHARACTERS)
                .build(CsvRecordHandler.of(handler -> handler.maxFields(MAX_ROW_CHARACTERS)), text);
    }

    /** A run of spaces separates as one does. */
    static List<String> of(CsvRecord record, char separator) {
        List<String> cells = record.getFields();
        return separator == ' ' && cells.contains("")
                ? cells.stream().filter(cell -> !cell.isEmpty()).toList()
                : cells;
    }

    /** The trimmed cells of one line; none if its quotes do not work with this separator. */
    static List<String> ofLine(String line, char separator) {
        try {
            return records(new StringReader(line), separator).stream()
                    .findFirst()
                    .map(record ->
                            of(record, separator).stream().map(Spelling::name).toList())
                    .orElse(List.of());
        } catch (CsvParseException notWithThisSeparator) {
            return List.of();
        }
    }

    /** The number of cells up to the last one that is not empty. */
    static int filled(List<String> cells) {
        int filled = cells.size();
        while (filled > 0 && Spelling.name(cells.get(filled - 1)).isEmpty()) {
            filled--;
        }
        return filled;
    }

    static boolean isComment(String line) {
        return (line.startsWith("#") && !Spelling.startsWithSheetError(line)) || line.startsWith("%");
    }

    /** A text as a cell of one line of CSV. */
    static String quoted(String text) {
        String line = text.replaceAll("[\\r\\n\\t]+", " ");
        return line.contains(",") || line.contains("\"") ? '"' + line.replace("\"", "\"\"") + '"' : line;
    }

    /** Whether a line has only separators, or is the one by which Excel is told the separator. */
    static boolean isBlank(String line) {
        return line.chars().allMatch(c -> ",;|\"\t".indexOf(c) >= 0 || Character.isSpaceChar(c))
                || (line.length() == "sep=;".length() && line.regionMatches(true, 0, "sep=", 0, 4));
    }
}
