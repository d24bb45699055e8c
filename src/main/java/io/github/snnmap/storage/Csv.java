package io.github.snnmap.storage;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;

/** Keeps users' names as text in the tables that we write. */
public final class Csv {
    private Csv() {}

    /** A CSV cell. One that a spreadsheet would run as a formula gets an apostrophe in front. */
    public static String cell(String text) {
        boolean formula = !text.isEmpty() && "=+-@\t\r\n".indexOf(text.charAt(0)) >= 0;
        if (!formula && text.chars().noneMatch(c -> ",;\"\t\r\n".indexOf(c) >= 0)) {
            return text;
        }
        StringWriter cell = new StringWriter();
        try (CsvWriter writer = CsvWriter.builder()
                .quoteStrategy(QuoteStrategies.ALWAYS)
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(0)
                .build(cell)) {
            writer.writeRecord(formula ? "'" + text : text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return cell.toString().stripTrailing();
    }
}
