package io.github.snnmap.input.syntax.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.MalformedInputException;
import java.nio.charset.StandardCharsets;

/** Reads UTF-8, and each byte that is not UTF-8 as Windows-1252: what a file holds once two programs have written to it. */
final class MixedText extends Reader {
    private static final char UNDEFINED = 0xFFFD;

    private final InputStream in;
    private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
    private final CharsetEncoder western = TextFiles.WINDOWS_1252.newEncoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(1 << 14).flip();
    private final CharBuffer chars = CharBuffer.allocate(1 << 14).flip();
    private long line = 1;
    private long firstStrayLine;
    private long strayBytes;
    private long utf8Characters;
    private boolean westernUtf8;

    MixedText(InputStream in) {
        this.in = in;
    }

    /** Whether what was read is UTF-8 with stray bytes, and not Windows-1252 in which some bytes happen to look like it. */
    boolean isUtf8() {
        return westernUtf8 || utf8Characters >= strayBytes;
    }

    long firstStrayLine() {
        return firstStrayLine;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
        if (!chars.hasRemaining()) {
            decodeMore();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(into, offset, count);
        return count == 0 && length > 0 ? -1 : count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    /** No byte gives more than one character, so a buffer of bytes always fits the buffer of characters. */
    private void decodeMore() throws IOException {
        bytes.compact();
        bytes.position(bytes.position() + in.readNBytes(bytes.array(), bytes.position(), bytes.remaining()));
        boolean atEnd = bytes.hasRemaining();
        bytes.flip();
        chars.clear();
        while (true) {
            int from = chars.position();
            CoderResult result = utf8.reset().decode(bytes, chars, atEnd);
            for (int at = from; at < chars.position(); at++) {
                count(chars.get(at));
            }
            if (!result.isError()) {
                break;
            }
            char stray = new String(new byte[] {bytes.get()}, TextFiles.WINDOWS_1252).charAt(0);
            firstStrayLine = strayBytes++ == 0 ? line : firstStrayLine;
            if (stray == UNDEFINED) {
                throw new MalformedInputException(1);
            }
            chars.put(stray);
        }
        chars.flip();
    }

    private void count(char decoded) {
        if (decoded == '\n') {
            line++;
        } else if (decoded > 0x7F) {
            utf8Characters++;
            westernUtf8 |= western.canEncode(decoded);
        }
    }
}
