package io.github.snnmap.input.syntax.file;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The one place that decides a text file's encoding. */
public final class TextFiles {
    private static final char BYTE_ORDER_MARK = 0xFEFF;
    static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private TextFiles() {}

    /** A text file whose encoding is settled. It can be read any number of times. */
    @FunctionalInterface
    public interface Text {
        BufferedReader open() throws IOException;
    }

    public static BufferedReader open(Path file, String expected, ReadContext context) throws IOException {
        return examine(file, expected, context).open();
    }

    /** Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and otherwise Windows-1252 with a warning. */
    public static Text examine(Path file, String expected, ReadContext context) throws IOException {
        InputFiles.refuseImpostorOrHdf5(file, expected, context);
        Charset marked = markedCharset(InputFiles.firstBytes(file));
        Charset likeliest = marked == null ? StandardCharsets.UTF_8 : marked;
        if (decodes(strictReader(file, likeliest))) {
            return () -> pastMark(strictReader(file, likeliest));
        }
        if (likeliest.equals(StandardCharsets.UTF_8)) {
            MixedText mixed = new MixedText(InputFiles.open(file));
            if (decodes(mixed) && mixed.isUtf8()) {
                context.warn(file + ": it is UTF-8 but for some bytes, first on line " + mixed.firstStrayLine()
                        + ", which were read as Windows-1252. Check the names there, and save it as UTF-8.");
                return () -> pastMark(new MixedText(InputFiles.open(file)));
            }
        }
        if (marked == null && decodes(strictReader(file, WINDOWS_1252))) {
            context.warn(
                    file + ": it is not UTF-8, so it was read as Windows-1252. If names look wrong, save it as UTF-8.");
            return () -> pastMark(strictReader(file, WINDOWS_1252));
        }
        throw Faults.in(
                file,
                "it is not text in "
                        + (marked == null ? "UTF-8, UTF-16 or Windows-1252" : marked + ", as its first bytes claim")
                        + ". Save it as UTF-8.");
    }

    private static BufferedReader pastMark(Reader decoded) throws IOException {
        BufferedReader text = new BufferedReader(decoded, 1 << 16);
        try {
            text.mark(1);
            if (text.read() != BYTE_ORDER_MARK) {
                text.reset();
            }
            return text;
        } catch (IOException e) {
            text.close();
            throw e;
        }
    }

    private static @Nullable Charset markedCharset(String start) {
        if (start.startsWith("\u00ef\u00bb\u00bf")) {
            return StandardCharsets.UTF_8;
        }
        if (start.startsWith("\u00ff\u00fe\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        if (start.startsWith("\0\0\u00fe\u00ff")) {
            return Charset.forName("UTF-32BE");
        }
        if (start.startsWith("\u00fe\u00ff") || start.startsWith("\0")) {
            return StandardCharsets.UTF_16BE;
        }
        return start.startsWith("\u00ff\u00fe") || start.startsWith("\0", 1) ? StandardCharsets.UTF_16LE : null;
    }

    private static boolean decodes(Reader text) throws IOException {
        try (text) {
            text.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    private static Reader strictReader(Path file, Charset charset) throws IOException {
        return new InputStreamReader(InputFiles.open(file), charset.newDecoder());
    }
}
