package io.github.snnmap.input.hdf5;

import io.github.snnmap.input.file.Faults;
import io.github.snnmap.input.file.InputFiles;
import io.github.snnmap.input.file.ReadContext;
import io.github.snnmap.input.geometry.Shapes;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Array;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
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
    /** Deflate cannot do better, so a dataset that claims more is damaged. */
    private static final int MAX_COMPRESSION = 1_100;

    private static final int SLICE_ELEMENTS = 1 << 20;
    private static final long SLICE_HEADROOM_BYTES = 192L << 20;
    private static final int MAX_SMALL_ELEMENTS = 1 << 20;

    static {
        // jhdf logs a line for every object that it touches. Maven 3 reads the second key; Maven 4 reads the first, and
        // warns
        // if it finds only the second.
        System.getProperties().putIfAbsent("maven.logger.log.io.jhdf", "error");
        System.getProperties().putIfAbsent("org.slf4j.simpleLogger.log.io.jhdf", "error");
    }

    private final Path file;
    private final HdfFile hdf;

    private Hdf5(Path file, HdfFile hdf) {
        this.file = file;
        this.hdf = hdf;
    }

    /** Opens the file for one reading. jhdf fails lazily, so all reading must happen inside {@code reading}. */
    public static <T> T read(Path file, String expected, ReadContext context, Function<Hdf5, T> reading) {
        InputFiles.refuseImpostor(file, expected, context);
        try {
            if (!InputFiles.isGzipped(file)) {
                return readPlain(file, file, expected, reading);
            }
            Path unpacked = Files.createTempFile("snn", ".h5");
            try (InputStream bytes = InputFiles.open(file)) {
                Files.copy(bytes, unpacked, StandardCopyOption.REPLACE_EXISTING);
                return readPlain(file, unpacked, expected, reading);
            } finally {
                // Windows keeps a mapped file locked until its buffers are collected.
                if (!unpacked.toFile().delete()) {
                    unpacked.toFile().deleteOnExit();
                }
            }
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        }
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
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            if (e instanceof OutOfMemoryError shortage && !comesFromDamage(shortage)) {
                throw shortage;
            }
            String problem = InputFiles.isHdf5(file)
                    ? "its HDF5 content is truncated or damaged (" + e.getMessage() + "). Copy or export it again."
                    : "it is not an HDF5 file, as " + expected + " must be. Check its extension, or export it again.";
            throw new UserException(file + ": " + problem, e);
        }
    }

    /** jhdf allocates whatever a damaged length asks for. We only ask it for slices, which a heap with room must hold. */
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
        return parent.getChildren().get(name) instanceof Group group ? Optional.of(group) : Optional.empty();
    }

    public static Optional<Dataset> findDataset(Group parent, String name) {
        return parent.getChildren().get(name) instanceof Dataset dataset ? Optional.of(dataset) : Optional.empty();
    }

    /** The groups in a group, by name. */
    public static Map<String, Group> groupsIn(Group parent) {
        Map<String, Group> groups = new TreeMap<>();
        parent.getChildren().forEach((name, child) -> {
            if (child instanceof Group group) {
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

    /** All values of a small dataset as text, in C order. */
    public List<String> texts(Dataset dataset) {
        requireSmall(dataset);
        List<String> texts = new ArrayList<>();
        if (dataset.getSize() > 0 && !dataset.isEmpty()) {
            collectTexts(dataset.getData(), texts);
        }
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
        if (dataset.getSize() <= SLICE_ELEMENTS) {
            visit(dataset, dataset.isScalar() ? dataset.getData() : dataset.getDataFlat(), visitor);
            return;
        }
        int rows = shape[0];
        int step = rowsPerSlice(dataset);
        long[] offset = new long[shape.length];
        for (; offset[0] < rows; offset[0] += step) {
            shape[0] = (int) Math.min(step, rows - offset[0]);
            visit(dataset, dataset.getData(offset, shape), visitor);
        }
    }

    /** A number of rows that is quick to read at once: whole chunks, so that none is unpacked twice. */
    public static int rowsPerSlice(Dataset dataset) {
        long rowSize = Math.max(1, dataset.getSize() / Math.max(1, dataset.getDimensionsAsLong()[0]));
        int chunkRows = dataset instanceof ChunkedDataset chunked ? chunked.getChunkDimensions()[0] : 1;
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

    /** A slice of a one-dimensional dataset of numbers. */
    public double[] numbers(Dataset dataset, long from, int count) {
        DoubleArrayList numbers = new DoubleArrayList(count);
        visit(dataset, dataset.getData(new long[] {from}, new int[] {count}), numbers::add);
        return numbers.elements();
    }

    /** A slice of a one-dimensional dataset of ids, exact to 64 bits. */
    public long[] ids(Dataset dataset, long from, int count) {
        Object slice = dataset.getData(new long[] {from}, new int[] {count});
        if (slice instanceof long[] longs) {
            return longs;
        }
        if (slice instanceof Number[] unsigned) {
            return Stream.of(unsigned).mapToLong(Number::longValue).toArray();
        }
        LongArrayList ids = new LongArrayList(count);
        visit(dataset, slice, id -> {
            if (id != Math.rint(id)) {
                throw fault(dataset, id + " is not a whole number, as an id must be. Export the file again.");
            }
            ids.add((long) id);
        });
        return ids.elements();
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
        long most = hdf.size() * (dataset instanceof ChunkedDataset ? MAX_COMPRESSION : 1);
        boolean chunksFit = !(dataset instanceof ChunkedDataset chunked)
                || (chunked.getStorageInBytes() <= hdf.size()
                        && Shapes.size(IntStream.of(chunked.getChunkDimensions())
                                        .boxed()
                                        .toList())
                                <= most);
        if (dataset.getSizeInBytes() > most || dataset.getSizeInBytes() < 0 || !chunksFit) {
            throw fault(
                    dataset,
                    "it claims " + Words.count(dataset.getSize(), "value")
                            + ", more than the file can hold. Export the file again.");
        }
    }

    private void visit(Dataset dataset, @Nullable Object data, DoubleConsumer visitor) {
        if (data instanceof float[] floats) {
            for (float value : floats) {
                visitor.accept(value);
            }
        } else if (data instanceof double[] doubles) {
            Arrays.stream(doubles).forEach(visitor);
        } else if (data instanceof Object[] rows) {
            for (Object row : rows) {
                visit(dataset, row, visitor);
            }
        } else if (data != null && data.getClass().isArray()) {
            for (int i = 0; i < Array.getLength(data); i++) {
                visit(dataset, Array.get(data, i), visitor);
            }
        } else if (data instanceof Number number) {
            visitor.accept(number.doubleValue());
        } else if ("TRUE".equals(data) || "FALSE".equals(data)) {
            // h5py stores NumPy's booleans as an enumeration.
            visitor.accept("TRUE".equals(data) ? 1 : 0);
        } else {
            throw fault(dataset, "expected numbers. Export the file again.");
        }
    }

    private static void collectTexts(Object data, List<String> texts) {
        if (data instanceof Object[] rows) {
            for (Object row : rows) {
                collectTexts(row, texts);
            }
        } else {
            texts.add(String.valueOf(data));
        }
    }
}
