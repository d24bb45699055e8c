package io.github.snnmap.input;

import io.github.snnmap.testing.Fixtures;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds the archives that NumPy and spreadsheets write. */
public final class Packed {
    private static final String OFFICE = "http://schemas.openxmlformats.org/";
    private static final String SHEET_TYPES = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

    private Packed() {}

    public static byte[] zip(Map<String, byte[]> entries) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                ZipEntry dated = new ZipEntry(entry.getKey());
                dated.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
                zip.putNextEntry(dated);
                zip.write(entry.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** The entries of an .xlsx file with the sheets S1, S2 and so on, each given as in "a,b/1,2". */
    public static Map<String, byte[]> workbook(String... sheets) {
        Map<String, String> parts = new TreeMap<>();
        StringBuilder listed = new StringBuilder();
        StringBuilder targets = new StringBuilder();
        for (int n = 1; n <= sheets.length; n++) {
            listed.append("<sheet name=\"S%d\" sheetId=\"%d\" r:id=\"r%d\"/>".formatted(n, n, n));
            targets.append("<Relationship Id=\"r%d\" Target=\"worksheets/s%d.xml\"/>".formatted(n, n));
            parts.put(
                    "xl/worksheets/s" + n + ".xml",
                    "<worksheet><sheetData>" + rows(sheets[n - 1]) + "</sheetData></worksheet>");
        }
        parts.put(
                "[Content_Types].xml",
                "<Types><Override PartName=\"/xl/workbook.xml\" ContentType=\"" + SHEET_TYPES
                        + "sheet.main+xml\"/></Types>");
        parts.put(
                "xl/workbook.xml",
                "<workbook xmlns:r=\"" + OFFICE + "officeDocument/2006/relationships\"><sheets>" + listed
                        + "</sheets></workbook>");
        parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + targets + "</Relationships>");
        Map<String, byte[]> entries = new TreeMap<>();
        parts.forEach((name, xml) -> entries.put(name, xml.getBytes(StandardCharsets.UTF_8)));
        return entries;
    }

    private static String rows(String sheet) {
        StringBuilder xml = new StringBuilder();
        String[] rows = sheet.split("/", -1);
        for (int row = 1; row <= rows.length; row++) {
            xml.append("<row r=\"").append(row).append("\">");
            String[] cells = rows[row - 1].split(",", -1);
            for (int column = 0; column < cells.length; column++) {
                String form = cells[column].matches("[\\d.]+")
                        ? "<c r=\"%c%d\"><v>%s</v></c>"
                        : "<c r=\"%c%d\" t=\"inlineStr\"><is><t>%s</t></is></c>";
                xml.append(cells[column].isEmpty() ? "" : form.formatted('A' + column, row, cells[column]));
            }
            xml.append("</row>");
        }
        return xml.toString();
    }

    /** SciPy's .npz, in which 0 feeds 1 and 3, 2 itself, and 3 feeds 0, with a stored 0 from 1 to itself. */
    public static Map<String, byte[]> sparse(String format) {
        Map<String, byte[]> arrays = new TreeMap<>();
        arrays.put("format.npy", Fixtures.npy("|S3", false, "", format.getBytes(StandardCharsets.US_ASCII)));
        arrays.put("shape.npy", integers(4, 4));
        arrays.put("data.npy", integers(1, 2, 0, -3, 4));
        if (format.equals("coo")) {
            arrays.put("row.npy", integers(3, 0, 1, 2, 0));
            arrays.put("col.npy", integers(0, 3, 1, 2, 1));
        } else {
            arrays.put("indptr.npy", format.equals("csc") ? integers(0, 1, 3, 4, 5) : integers(0, 2, 3, 4, 5));
            arrays.put("indices.npy", format.equals("csc") ? integers(3, 0, 1, 2, 0) : integers(1, 3, 1, 2, 0));
        }
        return arrays;
    }

    public static byte[] integers(Number... values) {
        return Fixtures.npy("<i4", false, values.length + ",", Fixtures.words(values));
    }
}
