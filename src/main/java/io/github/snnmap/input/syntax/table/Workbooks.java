package io.github.snnmap.input.syntax.table;

import io.github.snnmap.input.syntax.file.Archives;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.file.TextFiles;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Turns a sheet of an {@code .xlsx} workbook into CSV with a line for each row, so that it is read as any other table. */
final class Workbooks {
    private static final int MAX_ROWS = 1 << 20;
    private static final Pattern FAR_ADDRESS = Pattern.compile("\\$?[^\\d$]{4}");
    /** Empty cells before a far one are not written, but take a little time each. */
    private static final int EMPTY_CELLS_PER_CHARACTER = 16;

    private static final long MAX_TEXT_BYTES = 1 << 30;

    private Workbooks() {}

    static TextFiles.Text asText(Path file, Optional<String> sheet, ReadContext context) {
        return Archives.read(file, "an .xlsx workbook", context, zip -> {
            Archives.verify(zip);
            refuseFarCells(file, zip);
            Path plain = Path.of(zip.getName());
            try (ReadableWorkbook workbook = new ReadableWorkbook(plain.toFile());
                    Stream<Row> rows = choose(file, workbook, sheet, context).openStream()) {
                long most = Math.min(MAX_TEXT_BYTES, InputFiles.MAX_DEFLATION * Files.size(plain));
                return PackedText.of(csv -> writeCsv(file, rows, most, csv));
            } catch (UserException e) {
                throw e;
            } catch (RuntimeException e) {
                throw new UserException(
                        file + ": it is no workbook that can be read (" + e.getMessage()
                                + "). Save it again, or as CSV.",
                        e);
            }
        });
    }

    private static Sheet choose(Path file, ReadableWorkbook workbook, Optional<String> wanted, ReadContext context)
            throws IOException {
        List<Sheet> sheets = workbook.getSheets()
                .filter(sheet -> wanted.isPresent() || sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList();
        List<String> names =
                sheets.stream().map(sheet -> Spelling.name(sheet.getName())).toList();
        int first = 0;
        while (wanted.isEmpty() && first < sheets.size() - 1 && isEmpty(sheets.get(first))) {
            first++;
        }
        if (wanted.isEmpty() && sheets.size() > first + 1) {
            context.warn(file + ": of its sheets " + names + ", only the first" + (first > 0 ? " with cells" : "")
                    + " was read. To choose, add sheet: " + Faults.quote(names.get(first)) + " in a descriptor.");
        }
        int place = wanted.map(names::indexOf).orElse(first);
        if (place < 0) {
            throw Faults.in(file, Words.unknown("sheet", wanted.orElseThrow(), names));
        }
        return sheets.get(place);
    }

    /** Whether a sheet has no rows, as one that holds only a chart. */
    private static boolean isEmpty(Sheet sheet) throws IOException {
        try (Stream<Row> rows = sheet.openStream()) {
            return !rows.iterator().hasNext();
        }
    }

    private static void writeCsv(Path file, Stream<Row> rows, long mostCharacters, Writer csv) throws IOException {
        int line = 1;
        int width = 0;
        long written = 0;
        for (Iterator<Row> each = rows.iterator(); each.hasNext(); line++) {
            Row row = each.next();
            // A workbook leaves out empty cells, whereas a short row of text is a sign of damage.
            width = Math.max(width, filledCells(row));
            written +=
                    Math.max(0, row.getRowNum() - line) * (long) width + row.getCellCount() / EMPTY_CELLS_PER_CHARACTER;
            if (row.getRowNum() > MAX_ROWS || written > mostCharacters) {
                throw Faults.in(
                        file,
                        "its sheet spans more cells than a file of its size holds. Delete the rows and"
                                + " columns beyond the table, or save it as CSV.");
            }
            for (; line < row.getRowNum(); line++) {
                csv.append(",".repeat(Math.max(0, width - 1))).append('\n');
            }
            StringBuilder text = new StringBuilder();
            for (int column = 0; column < width; column++) {
                text.append(column == 0 ? "" : ",").append(row.hasCell(column) ? textOf(row.getCell(column)) : "");
            }
            csv.append(text).append('\n');
            written += text.length() + 1;
        }
    }

    /** A cell that has only a format does not widen the table. */
    private static int filledCells(Row row) {
        int filled = row.getCellCount();
        while (filled > 0
                && (!row.hasCell(filled - 1) || textOf(row.getCell(filled - 1)).isEmpty())) {
            filled--;
        }
        return filled;
    }

    /** Numbers keep their stored digits. A formula that was never calculated must not pass for an empty cell. */
    private static String textOf(Cell cell) {
        String stored = Objects.toString(cell.getRawValue(), "");
        if (cell.getType() == CellType.NUMBER || cell.getType() == CellType.BOOLEAN) {
            return stored;
        }
        String text = cell.getType() == CellType.STRING
                ? cell.getText()
                : stored.isEmpty() && cell.getType() == CellType.FORMULA && !(cell.getValue() instanceof String)
                        ? "=" + cell.getFormula()
                        : stored;
        return Cells.quoted(text);
    }

    /** fastexcel makes room for all columns up to a cell's address, however far beyond a sheet's last one, XFD, that is. */
    private static void refuseFarCells(Path file, ZipFile zip) throws IOException {
        XMLInputFactory parsers = XMLInputFactory.newFactory();
        parsers.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        parsers.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        for (ZipEntry entry : Collections.list(zip.entries())) {
            try (InputStream in = zip.getInputStream(entry)) {
                if (hasFarCell(parsers, in)) {
                    throw Faults.in(file, "it has a cell beyond a sheet's last column. Save it again.");
                }
            }
        }
    }

    private static boolean hasFarCell(XMLInputFactory parsers, InputStream part) {
        try {
            XMLStreamReader xml = parsers.createXMLStreamReader(part);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamReader.START_ELEMENT
                        && xml.getLocalName().equals("c")) {
                    String address = xml.getAttributeValue(null, "r");
                    if (address != null && FAR_ADDRESS.matcher(address).lookingAt()) {
                        return true;
                    }
                }
            }
            return false;
        } catch (XMLStreamException notXml) {
            // A picture, or a damaged part, which is reported if it is read.
            return false;
        }
    }
}
