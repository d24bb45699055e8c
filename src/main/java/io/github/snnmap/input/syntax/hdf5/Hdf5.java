package io.github.snnmap.input.syntax.hdf5;

import io.github.snnmap.input.syntax.array.NumberType;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.exceptions.UnsupportedHdfException;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An open HDF5 file. It turns jhdf's failures into messages, and its many array types into a few. */
public final class Hdf5 {
    /** The values that are quick to read and hold at once. */
    public static final int SLICE_ELEMENTS = 1 << 20;

    private static final int OPEN_DATASETS = 8;
    private static final long SLICE_HEADROOM_BYTES = 192L << 20;
    private static final int MAX_SMALL_ELEMENTS = 1 << 20;

    static {
        // jhdf logs a line for every object that it touches. Maven 3 reads the second key; Maven 4 reads the first, and
        // warns if it finds only the second.
        System.getProperties().putIfAbsent("maven.logger.log.io.jhdf", "error");
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.io.jhdf", "error");
    }

    private final Path file;
    private final HdfFile hdf;
    private final IdentityHashMap<Dataset, DatasetBytes> open = new IdentityHashMap<>();

    /** Takes a value of a dataset of three dimensions. */
    @FunctionalInterface
    public interface CellVisitor {
        void accept(int plane, int row, int column, double value);
    }

    private Hdf5(Path file, HdfFile hdf) {
        this.file = file;
        this.hdf = hdf;
    }

    /** Opens the file for one reading. jhdf fails lazily, so all reading must happen inside {@code reading}. */
    public static <T> T read(Path file, String expected, ReadContext context, Function<Hdf5, T> reading) {
        InputFiles.refuseImpostor(file, expected, context);
        return InputFiles.unpacked(file, plain -> readPlain(file, plain, expected, reading));
    }

    private static <T> T readPlain(Path file, Path bytes, String expected, Function<Hdf5, T> reading) {
        try (HdfFile hdf = new HdfFile(bytes)) {
            long declared = hdf.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
            if (declared > hdf.size()) {
                throw Faults.in(
                        file,
                        "it is truncated: it ends after " + Words.count(hdf.size()) + " of " + Words.count(declared)
                                + " bytes. Copy or export it again.");
            }
            return reading.apply(new Hdf5(file, hdf));
        } catch (UserException e) {
            throw e;
        } catch (NodeFault e) {
            throw new UserException(file + ": " + e.getMessage(), e);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            if (e instanceof OutOfMemoryError shortage && !comesFromDamage(shortage)) {
                throw shortage;
            }
            throw new UserException(file + ": " + explain(e, file, expected), e);
        }
    }

    private static String explain(Throwable failure, Path file, String expected) {
        if (!InputFiles.isHdf5(file)) {
            return "it is not an HDF5 file, as " + expected + " must be. Check its extension, or export it again.";
        }
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof UnsupportedHdfException) {
                String detail = String.valueOf(cause.getMessage());
                String feature = detail.contains("Virtual")
                        ? "virtual datasets"
                        : detail.contains("External Data") ? "external storage" : "a feature (" + detail + ")";
                return "it uses " + feature + " of HDF5, which cannot be read. " + NodeFault.REWRITE;
            }
        }
        return "its HDF5 content is truncated or damaged (" + failure.getMessage() + "). Copy or export it again.";
    }

    /** jhdf allocates whatever a damaged length asks for. If the heap has room for a slice, the file is to blame. */
    private static boolean comesFromDamage(OutOfMemoryError shortage) {
        Runtime runtime = Runtime.getRuntime();
        runtime.gc();
        boolean heapHasRoom = runtime.totalMemory() - runtime.freeMemory() < runtime.maxMemory() - SLICE_HEADROOM_BYTES;
        return heapHasRoom
                && Stream.of(shortage.getStackTrace())
                        .map(StackTraceElement::getClassName)
                        .filter(name -> name.startsWith("io."))
                        .limit(1)
                        .anyMatch(name -> name.startsWith("io.jhdf"));
    }

    public Group root() {
        return hdf;
    }

    public UserException fault(Node node, String message) {
        return new UserException(located(node, message));
    }

    /** A message, led by the file and the node that it is about. */
    public String located(Node node, String message) {
        return file + ": at " + node.getPath() + ": " + message;
    }

    public static Optional<Group> findGroup(Group parent, String name) {
        return child(parent, name) instanceof Group group ? Optional.of(group) : Optional.empty();
    }

    public static Optional<Dataset> findDataset(Group parent, String name) {
        return child(parent, name) instanceof Dataset dataset ? Optional.of(dataset) : Optional.empty();
    }

    private static @Nullable Node child(Group parent, String name) {
        Node child = parent.getChildren().get(name);
        return child == null ? null : Links.resolve(parent, child);
    }

    /** The groups in a group, by the name that they have there: a linked group's own name is another. */
    public static Map<String, Group> groupsIn(Group parent) {
        Map<String, Group> groups = new TreeMap<>();
        parent.getChildren().forEach((name, child) -> {
            if (Links.resolve(parent, child) instanceof Group group) {
                groups.put(name, group);
            }
        });
        return groups;
    }

    public Dataset dataset(Group parent, String name) {
        return findDataset(parent, name)
                .orElseThrow(() -> fault(parent, "the dataset '" + name + "' is missing. Export the file again."));
    }

    public static Optional<String> attribute(Node node, String name) {
        Attribute attribute = node.getAttributes().get(name);
        List<String> texts = new ArrayList<>();
        if (attribute != null && !attribute.isEmpty()) {
            collectTexts(attribute.getData(), texts);
        }
        return texts.stream().findFirst();
    }

    public static boolean isText(Dataset dataset) {
        return dataset.getJavaType() == String.class;
    }

    public static boolean isBoolean(Dataset dataset) {
        return DatasetBytes.isBoolean(dataset);
    }

    /** All values of a small dataset as text, in C order. */
    public List<String> texts(Dataset dataset) {
        requireSmall(dataset);
        requirePlausible(dataset);
        return dataset.getSize() == 0
                ? List.of()
                : texts(dataset, new long[dataset.getDimensions().length], dataset.getDimensions());
    }

    /** A slice of a one-dimensional dataset, as text. */
    public List<String> texts(Dataset dataset, long from, int count) {
        return texts(dataset, new long[] {from}, new int[] {count});
    }

    private List<String> texts(Dataset dataset, long[] offset, int[] box) {
        List<String> texts = new ArrayList<>();
        ByteBuffer bytes = valuesOf(dataset).read(offset, box);
        collectTexts(DatasetReader.readDataset(dataset.getDataType(), bytes, box, hdf.getHdfBackingStorage()), texts);
        return texts;
    }

    /** All values of a small dataset, in C order. */
    public DoubleArrayList numbers(Dataset dataset) {
        requireSmall(dataset);
        DoubleArrayList numbers = new DoubleArrayList();
        forEachNumber(dataset, numbers::add);
        return numbers;
    }

    /** Visits all values in C order, holding only a slice of a large dataset at a time. */
    public void forEachNumber(Dataset dataset, DoubleConsumer visitor) {
        requirePlausible(dataset);
        if (dataset.getSize() == 0) {
            return;
        }
        int[] shape = dataset.getDimensions();
        long[] offset = new long[shape.length];
        if (dataset.getSize() <= SLICE_ELEMENTS) {
            visit(dataset, offset, shape, visitor);
            return;
        }
        int rows = shape[0];
        for (int step = rowsPerSlice(dataset); offset[0] < rows; offset[0] += step) {
            shape[0] = (int) Math.min(step, rows - offset[0]);
            visit(dataset, offset, shape, visitor);
        }
    }

    /** Visits the values that are not 0 of a dataset of three dimensions, in any order, a few chunks at a time. */
    public void forEachNonZero(Dataset dataset, CellVisitor visitor) {
        requirePlausible(dataset);
        if (dataset.getSize() == 0) {
            return;
        }
        int[] shape = dataset.getDimensions();
        DatasetBytes values = valuesOf(dataset);
        NumberType type = values.numberType();
        int[] step = dataset instanceof ChunkedDataset chunked
                ? chunked.getChunkDimensions()
                : new int[] {1, Math.max(1, SLICE_ELEMENTS / shape[2])};
        for (long plane = 0; plane < shape[0]; plane += step[0]) {
            for (long row = 0; row < shape[1]; row += step[1]) {
                int rows = (int) Math.min(step[1], shape[1] - row);
                int planes = (int) Math.min(step[0], shape[0] - plane);
                ByteBuffer bytes = values.read(new long[] {plane, row, 0}, new int[] {planes, rows, shape[2]});
                for (int line = 0; line < planes * rows; line++) {
                    for (int column = 0; column < shape[2]; column++) {
                        double value = type.next(bytes);
                        if (value != 0) {
                            visitor.accept((int) plane + line / rows, (int) row + line % rows, column, value);
                        }
                    }
                }
            }
        }
    }

    /** A number of rows that is quick to read at once: whole chunks, so that none is unpacked twice. */
    public static int rowsPerSlice(Dataset dataset) {
        long rowSize = Math.max(1, dataset.getSize() / Math.max(1, dataset.getDimensionsAsLong()[0]));
        int chunkRows = dataset instanceof ChunkedDataset chunked ? Math.max(1, chunked.getChunkDimensions()[0]) : 1;
        return (int) (Math.max(1, SLICE_ELEMENTS / rowSize / chunkRows) * chunkRows);
    }

    /** The length of a one-dimensional dataset. */
    public long length(Dataset dataset) {
        requirePlausible(dataset);
        if (dataset.getDimensionsAsLong().length != 1) {
            throw fault(dataset, "expected a dataset of one dimension. Export the file again.");
        }
        return dataset.getSize();
    }

    /** Some rows of a dataset of numbers, in C order. */
    public double[] numbers(Dataset dataset, long from, int count) {
        requirePlausible(dataset);
        int[] box = dataset.getDimensions();
        long[] offset = new long[box.length];
        box[0] = count;
        offset[0] = from;
        DoubleArrayList numbers = new DoubleArrayList(IntStream.of(box).reduce(1, Math::multiplyExact));
        visit(dataset, offset, box, numbers::add);
        return numbers.elements();
    }

    /** A slice of a one-dimensional dataset of ids, exact to 64 bits. */
    public long[] ids(Dataset dataset, long from, int count) {
        DatasetBytes values = valuesOf(dataset);
        NumberType type = values.numberType();
        ByteBuffer bytes = values.read(new long[] {from}, new int[] {count});
        long[] ids = new long[count];
        for (int i = 0; i < count; i++) {
            ids[i] = type.isFloat() ? whole(dataset, type.next(bytes)) : type.nextInteger(bytes);
        }
        return ids;
    }

    private long whole(Dataset dataset, double id) {
        if (id != Math.rint(id)) {
            throw fault(dataset, id + " is not a whole number, as an id must be. Export the file again.");
        }
        return (long) id;
    }

    /** A few datasets are read side by side in slices, and each one's index of chunks should be read once. */
    private DatasetBytes valuesOf(Dataset dataset) {
        if (open.size() == OPEN_DATASETS && !open.containsKey(dataset)) {
            open.clear();
        }
        return open.computeIfAbsent(dataset, DatasetBytes::new);
    }

    private void requireSmall(Dataset dataset) {
        if (dataset.getSize() > MAX_SMALL_ELEMENTS) {
            throw fault(
                    dataset,
                    "it claims " + Words.count(dataset.getSize(), "value")
                            + ", where a few belong. Export the file again.");
        }
    }

    private void requirePlausible(Dataset dataset) {
        // Chunks may be compressed, and a dataset that was never written takes no room.
        long most =
                hdf.size() * (dataset instanceof ChunkedDataset || dataset.isEmpty() ? InputFiles.MAX_DEFLATION : 1);
        if (dataset.getSizeInBytes() > most || dataset.getSizeInBytes() < 0) {
            throw fault(
                    dataset,
                    "it claims " + Words.count(dataset.getSize(), "value")
                            + ", more than the file can hold. Export the file again.");
        }
    }

    private void visit(Dataset dataset, long[] offset, int[] box, DoubleConsumer visitor) {
        if (IntStream.of(box).anyMatch(extent -> extent == 0)) {
            return;
        }
        DatasetBytes values = valuesOf(dataset);
        NumberType type = values.numberType();
        for (ByteBuffer bytes = values.read(offset, box); bytes.hasRemaining(); ) {
            visitor.accept(type.next(bytes));
        }
    }

    private static void collectTexts(@Nullable Object data, List<String> texts) {
        if (data != null && data.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(data); i++) {
                collectTexts(Array.get(data, i), texts);
            }
        } else {
            texts.add(String.valueOf(data));
        }
    }
}
