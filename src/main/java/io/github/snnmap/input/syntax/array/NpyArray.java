package io.github.snnmap.input.syntax.array;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.layers.geometry.Shapes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A NumPy array file, whose values are streamed and never held. */
public final class NpyArray {
    private static final String MAGIC = "\u0093NUMPY";
    private static final int MAX_HEADER_BYTES = 1 << 16;
    private static final Pattern ORDER = Pattern.compile("'fortran_order' *: *(True|False)");
    private static final Pattern SHAPE = Pattern.compile("'shape' *: *\\(((?: *\\d{1,9}L? *(?:,|(?=\\)))){0,32}) *\\)");

    private final Object file;
    private final InputStream in;
    private final NpyFields fields;
    private final boolean fortranOrder;
    private final List<Integer> shape;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).flip();
    private long bytesLeft;

    /**
     * Reads the header.
     *
     * @param file how messages call the array
     * @param mostBytes the most that the stream can give
     */
    public NpyArray(Object file, InputStream in, long mostBytes) throws IOException {
        this(file, in, mostBytes, false);
    }

    private NpyArray(Object file, InputStream in, long mostBytes, boolean takesRecords) throws IOException {
        this.file = file;
        this.in = in;
        String header = readHeader(file, in);
        Optional<NpyFields> described =
                NpyFields.of(header).filter(own -> takesRecords || own.names().isEmpty());
        Matcher orderField = ORDER.matcher(header);
        Matcher shapeField = SHAPE.matcher(header);
        if (described.isEmpty() || !orderField.find() || !shapeField.find()) {
            throw Faults.in(
                    file,
                    "its header " + Faults.quote(header)
                            + " is not that of a plain array of floats, integers or booleans."
                            + " Save weights or activity with numpy.save(path, numpy.asarray(values, dtype='float32')),"
                            + " and spike times with numpy.savez(path, neuron=ids, time_ms=times), one entry for each spike.");
        }
        fields = described.get();
        List<Integer> stored = Pattern.compile("\\d+")
                .matcher(shapeField.group(1))
                .results()
                .map(extent -> Integer.valueOf(extent.group()))
                .toList();
        boolean plain = fields.names().isEmpty();
        fortranOrder = plain && orderField.group(1).equals("True");
        shape = plain ? stored : Shapes.joined(stored, List.of(fields.names().size()));
        if (Shapes.size(stored) > mostBytes / fields.bytes()) {
            throw Faults.in(file, "its shape " + Shapes.text(stored) + " is more than the file holds. Save it again.");
        }
        bytesLeft = Shapes.size(stored) * fields.bytes();
    }

    /** Takes a structured array too, whose fields then are its last axis. */
    public static NpyArray orRecords(Object file, InputStream in, long mostBytes) throws IOException {
        return new NpyArray(file, in, mostBytes, true);
    }

    /** Whether a file holds a structured array. */
    public static boolean hasRecords(Path file) {
        try (InputStream in = InputFiles.open(file)) {
            return InputFiles.firstBytes(file).startsWith(MAGIC) && NpyFields.areListedIn(readHeader(file, in));
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        }
    }

    /** The names of a structured array's fields; none for a plain array. */
    public List<String> fieldNames() {
        return fields.names();
    }

    public List<Integer> shape() {
        return shape;
    }

    public long size() {
        return Shapes.size(shape);
    }

    /** The axes from the one whose index changes fastest in the file to the slowest. */
    public int[] axesFastestFirst() {
        return IntStream.range(0, shape.size())
                .map(i -> fortranOrder ? i : shape.size() - 1 - i)
                .toArray();
    }

    /** The next value in the file's order. There are {@link #size} of them. */
    public double next() throws IOException {
        if (!buffer.hasRemaining()) {
            int wanted = (int) Math.min(bytesLeft, buffer.capacity() - buffer.capacity() % fields.bytes());
            if (in.readNBytes(buffer.array(), 0, wanted) < wanted) {
                throw Faults.in(
                        file,
                        "it ends before the values of its shape " + Shapes.text(shape) + " do. Save or copy it again.");
            }
            bytesLeft -= wanted;
            buffer.clear().limit(wanted);
        }
        return fields.next(buffer);
    }

    /** Call it after the last value: a packed file shows only at its end whether it was whole. */
    public void requireEnd() throws IOException {
        if (in.read() >= 0) {
            throw Faults.in(
                    file,
                    "more follows after the values of its shape " + Shapes.text(shape) + ". Save one array to a file.");
        }
    }

    /** Visits the values in the file's order. */
    public void forEach(DoubleConsumer visitor) throws IOException {
        for (long left = size(); left > 0; left--) {
            visitor.accept(next());
        }
        requireEnd();
    }

    static String readHeader(Object file, InputStream in) throws IOException {
        byte[] start = in.readNBytes(MAGIC.length() + 2);
        if (start.length < MAGIC.length() + 2 || !new String(start, StandardCharsets.ISO_8859_1).startsWith(MAGIC)) {
            throw Faults.in(file, "it does not start as a NumPy array does. Write it with numpy.save.");
        }
        byte[] lengthBytes = Arrays.copyOf(in.readNBytes(start[MAGIC.length()] == 1 ? 2 : 4), Integer.BYTES);
        int length = ByteBuffer.wrap(lengthBytes).order(ByteOrder.LITTLE_ENDIAN).getInt();
        if (length < 0 || length > MAX_HEADER_BYTES) {
            throw Faults.in(file, "its header claims a length that no array's has. Save it again.");
        }
        return new String(in.readNBytes(length), StandardCharsets.ISO_8859_1);
    }
}
