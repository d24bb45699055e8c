package io.github.snnmap.input.syntax.table;

import io.github.snnmap.input.syntax.file.TextFiles;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Text that is made from another kind of file. It is held deflated, since a sparse sheet is mostly commas. */
final class PackedText {
    private PackedText() {}

    /** Writes the text. */
    @FunctionalInterface
    interface TextSource {
        void to(Writer text) throws IOException;
    }

    static TextFiles.Text of(TextSource source) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try (Writer text = new BufferedWriter(
                new OutputStreamWriter(new DeflaterOutputStream(packed, deflater), StandardCharsets.UTF_8))) {
            source.to(text);
        } finally {
            deflater.end();
        }
        byte[] bytes = packed.toByteArray();
        return () -> new BufferedReader(new InputStreamReader(
                new InflaterInputStream(new ByteArrayInputStream(bytes)), StandardCharsets.UTF_8));
    }
}
