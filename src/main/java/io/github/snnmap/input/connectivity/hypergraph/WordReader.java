package io.github.snnmap.input.connectivity.hypergraph;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;

/** Reads little-endian 32-bit words in bulk. */
final class WordReader {
    private final InputStream in;
    private final byte[] bytes = new byte[1 << 18];
    private final IntBuffer words =
            ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    private long wordsRead;
    private boolean partialWord;

    WordReader(InputStream in) {
        this.in = in;
        words.limit(0);
    }

    long bytesRead() {
        return Integer.BYTES * wordsRead;
    }

    /** Fills part of an array, and tells whether the stream had that many words. */
    boolean read(int[] into, int from, int count) throws IOException {
        for (int done = 0; done < count; ) {
            if (!words.hasRemaining() && !refill()) {
                return false;
            }
            int step = Math.min(count - done, words.remaining());
            words.get(into, from + done, step);
            done += step;
            wordsRead += step;
        }
        return true;
    }

    boolean atEnd() throws IOException {
        return !words.hasRemaining() && !refill() && !partialWord;
    }

    private boolean refill() throws IOException {
        int count = in.readNBytes(bytes, 0, bytes.length);
        partialWord |= count % Integer.BYTES != 0;
        words.clear().limit(count / Integer.BYTES);
        return words.hasRemaining();
    }
}
