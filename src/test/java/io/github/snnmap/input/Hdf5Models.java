package io.github.snnmap.input;

import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.network.Network;
import io.github.snnmap.testing.Checks;
import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes small Keras and Lava files, and unpacks the HDF5 files among the resources. */
public final class Hdf5Models {
    private Hdf5Models() {}

    /** The content by path. A last name that starts with @ is an attribute. */
    static Path hdf5(Path file, Map<String, ?> content) {
        try (WritableHdfFile hdf = HdfFile.write(file)) {
            Map<String, WritableGroup> groups = new HashMap<>();
            new TreeMap<>(content).forEach((path, value) -> {
                WritableGroup group = hdf;
                int start = 0;
                for (int slash = path.indexOf('/'); slash >= 0; slash = path.indexOf('/', start)) {
                    WritableGroup parent = group;
                    String name = path.substring(start, slash);
                    group = groups.computeIfAbsent(path.substring(0, slash), key -> parent.putGroup(name));
                    start = slash + 1;
                }
                if (path.startsWith("@", start)) {
                    group.putAttribute(path.substring(start + 1), value);
                } else {
                    group.putDataset(path.substring(start), value);
                }
            });
        }
        return file;
    }

    static byte[] zip(Map<String, byte[]> entries) throws IOException {
        var bytes = new ByteArrayOutputStream();
        try (var zip = new ZipOutputStream(bytes)) {
            for (var entry : new TreeMap<>(entries).entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    /** A .keras archive, with no file of weights if there are none. */
    static Path keras(Path folder, String config, Map<String, ?> weights) throws IOException {
        Map<String, byte[]> entries =
                new HashMap<>(Map.of("config.json", json(config).getBytes(StandardCharsets.UTF_8)));
        if (!weights.isEmpty()) {
            entries.put(
                    "model.weights.h5", Files.readAllBytes(hdf5(Files.createTempFile(folder, "weights", ""), weights)));
        }
        return Checks.write(folder, "model.keras", zip(entries));
    }

    static String json(String withSingleQuotes) {
        return withSingleQuotes.replace('\'', '"');
    }

    static String layer(String type, String name, String settings) {
        return "{'class_name': '" + type + "', 'config': {'name': '" + name + "'"
                + (settings.isEmpty() ? "" : ", " + settings) + "}}";
    }

    static String input(String shape) {
        return layer("InputLayer", "in", "'batch_shape': [null, " + shape + "]");
    }

    static String sequential(String name, String... layers) {
        return layer("Sequential", name, "'layers': [" + String.join(", ", layers) + "]");
    }

    /** Each population as its name and shape. */
    static String populations(Network network) {
        return network.populations().stream()
                .map(population -> population.name() + " " + Shapes.text(population.shape()))
                .collect(Collectors.joining(", "));
    }

    /** One of the files that hdf5-fixtures.py writes. */
    public static byte[] fixture(String name) throws IOException {
        try (InputStream in = new GZIPInputStream(Hdf5Models.class.getResourceAsStream(name + ".gz"))) {
            return in.readAllBytes();
        }
    }
}
