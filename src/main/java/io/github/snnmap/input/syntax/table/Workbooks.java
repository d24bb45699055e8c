package io.github.snnmap.input.syntax.table;

import io.github.snnmap.input.syntax.file.Archives;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.input.syntax.file.TextFiles;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Turns a sheet of an {@code .xlsx} workbook into CSV with a line for each row, so that it is read as any other table. */
final class Workbooks {
    private static final int MAX_ROWS = 1 << 20;
    private static final int MAX_COLUMN_LETTERS = 3;
    private static final String CELL_ADDRESS = "r=\"";
    private static final long MAX_TEXT_BYTES = 1 << 30;

    private Workbooks() {}

    static TextFiles.Text asText(Path file, Optional<String> sheet, ReadContext context) {
        byte[] csv = Archives.read(file, "an .xlsx workbook", context, zip -> {
            Archives.verify(zip);
            refuseFarCells(file, zip);
            Path plain = Path.of(zip.getName());
            try (ReadableWorkbook workbook = new ReadableWorkbook(plain.toFile());
                    Stream<Row> rows = choose(file, workbook, sheet, context).openStream()) {
                return toCsv(file, rows, Math.min(MAX_TEXT_BYTES, InputFiles.MAX_DEFLATION * Files.size(plain)));
            } catch (UserException e) {
                throw e;
            } catch (RuntimeException e) {
                throw new UserException(
                        file + ": it is no workbook that can be read (" + e.getMessage()
                                + "). Save it again, or as CSV.",
                        e);
            }
        });
        return () -> new BufferedReader(new InputStreamReader(new ByteArrayInputStream(csv), StandardCharsets.UTF_8));
    }

    private static Sheet choose(Path file, ReadableWorkbook workbook, Optional<String> wanted, ReadContext context) {
        List<Sheet> sheets = workbook.getSheets()
                .filter(sheet -> wanted.isPresent() || sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList();
        List<String> names =
                sheets.stream().map(sheet -> Spelling.name(sheet.getName())).toList();
        if (wanted.isEmpty() && sheets.size() > 1) {
            context.warn(file + ": of its sheets " + names + ", only the first was read. To choose, add sheet: "
                    + Faults.quote(names.get(0)) + " in a descriptor.");
        }
        int place = wanted.map(names::indexOf).orElse(0);
        if (place < 0) {
            throw Faults.in(file, Words.unknown("sheet", wanted.orElseThrow(), names));
        }
        return sheets.get(place);
    }

    private static byte[] toCsv(Path file, Stream<Row> rows, long mostBytes) {
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        int line = 1;
        int width = 0;
        for (Iterator<Row> each = rows.iterator(); each.hasNext(); line++) {
            Row row = each.next();
            if (row.getRowNum() > MAX_ROWS || csv.size() > mostBytes) {
                throw Faults.in(
                        file, "its sheet spans more cells than a file of its size holds. Save the table as CSV.");
            }
            for (; line < row.getRowNum(); line++) {
                csv.write('\n');
            }
            // A workbook leaves out empty cells, whereas a short row of text is a sign of damage.
            width = Math.max(width, row.getCellCount());
            StringBuilder text = new StringBuilder();
            for (int column = 0; column < width; column++) {
                text.append(column == 0 ? "" : ",").append(row.hasCell(column) ? textOf(row.getCell(column)) : "");
            }
            csv.writeBytes(text.append('\n').toString().getBytes(StandardCharsets.UTF_8));
        }
        return csv.toByteArray();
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
        String line = text.replaceAll("[\\r\\n\\t]+", " ");
        return line.contains(",") || line.contains("\"") ? '"' + line.replace("\"", "\"\"") + '"' : line;
    }

    /** fastexcel makes room for all columns up to a cell's address, however far beyond a sheet's last one, XFD, that is. */
    private static void refuseFarCells(Path file, ZipFile zip) throws IOException {
        byte[] bytes = new byte[1 << 16];
        for (ZipEntry entry : Collections.list(zip.entries())) {
            if (!entry.getName().contains("worksheets/")) {
                continue;
            }
            try (InputStream in = zip.getInputStream(entry)) {
                int matched = 0;
                for (int count = in.read(bytes); count >= 0; count = in.read(bytes)) {
                    for (int at = 0; at < count; at++) {
                        matched = advance(matched, bytes[at]);
                        if (matched > CELL_ADDRESS.length() + MAX_COLUMN_LETTERS) {
                            throw Faults.in(file, "it has a cell beyond a sheet's last column. Save it again.");
                        }
                    }
                }
            }
        }
    }

    /** How much of an address attribute and its capitals has been seen after one more byte. */
    private static int advance(int matched, byte next) {
        boolean fits =
                matched < CELL_ADDRESS.length() ? next == CELL_ADDRESS.charAt(matched) : next >= 'A' && next <= 'Z';
        return fits ? matched + 1 : 0;
    }
}
