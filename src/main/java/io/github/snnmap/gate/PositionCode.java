package io.github.snnmap.gate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * Packs each neuron's position, and its name if it has one, into lines of text that survive any change of line endings. A
 * position is one byte, its rank among the latest distinct ones, or else 255 and then x and y. Gzip shrinks that, and checks it.
 */
final class PositionCode {
    private static final int NEW = 255;
    private static final int LINE_LENGTH = 120;

    /** For each neuron, x in the high half and y in the low half. */
    final int[] positions;

    final List<String> names;

    PositionCode(int[] positions, List<String> names) {
        this.positions = positions;
        this.names = names;
    }

    List<String> encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(bytes)))) {
            int[] latest = new int[NEW];
            for (int position : positions) {
                int rank = 0;
                while (rank < NEW && latest[rank] != position) {
                    rank++;
                }
                out.write(rank);
                if (rank == NEW) {
                    out.writeInt(position);
                }
                moveToFront(latest, rank, position);
            }
            out.writeBoolean(!names.isEmpty());
            for (String name : names) {
                byte[] text = name.getBytes(StandardCharsets.UTF_8);
                out.writeInt(text.length);
                out.write(text);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getMimeEncoder(LINE_LENGTH, new byte[] {'\n'})
                .encodeToString(bytes.toByteArray())
                .lines()
                .toList();
    }

    /** Takes memory only for what the lines really hold, whatever {@code neurons} claims. */
    static PositionCode decode(List<String> lines, long neurons) throws IOException {
        byte[] bytes;
        try {
            bytes = Base64.getDecoder().decode(String.join("", lines));
        } catch (IllegalArgumentException e) {
            throw new IOException("its positions are not Base64", e);
        }
        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(new GZIPInputStream(new ByteArrayInputStream(bytes))))) {
            IntArrayList positions = new IntArrayList();
            int[] latest = new int[NEW];
            while (positions.size() < neurons) {
                int rank = in.readUnsignedByte();
                int position = rank == NEW ? in.readInt() : latest[rank];
                moveToFront(latest, rank, position);
                positions.add(position);
            }
            List<String> names = new ArrayList<>();
            for (boolean named = in.readBoolean(); named && names.size() < neurons; ) {
                names.add(new String(in.readNBytes(Math.max(0, in.readInt())), StandardCharsets.UTF_8));
            }
            // Gzip checks its sum on reaching the end.
            if (in.read() >= 0) {
                throw new IOException("it has more positions than neurons");
            }
            return new PositionCode(positions.toIntArray(), names);
        } catch (EOFException e) {
            throw new IOException("its positions end too early", e);
        }
    }

    private static void moveToFront(int[] latest, int rank, int position) {
        System.arraycopy(latest, 0, latest, 1, Math.min(rank, NEW - 1));
        latest[0] = position;
    }
}
