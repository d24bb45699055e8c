package io.github.snnmap.input.model.keras;

import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.graph.ModelOptions;
import io.github.snnmap.input.syntax.file.Archives;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Opens a .keras archive. No name in it is used as a path. */
final class KerasArchive {
    private static final String CONFIG = "config.json";
    private static final String WEIGHTS = "model.weights.h5";
    private static final int MAX_CONFIG_BYTES = 16 << 20;

    private KerasArchive() {}

    static Model translate(Path file, ModelOptions options, ReadContext context) {
        return Archives.read(file, KerasReader.EXPECTED, context, archive -> {
            KerasLayer root = KerasReader.parse(file, config(file, archive));
            ZipEntry weights = archive.getEntry(WEIGHTS);
            return weights == null
                    ? KerasGraph.translate(root, new KerasWeights(null), options)
                    : withWeights(file, archive, weights, root, options);
        });
    }

    private static String config(Path file, ZipFile archive) throws IOException {
        ZipEntry entry = archive.getEntry(CONFIG);
        if (entry == null) {
            throw Faults.in(
                    file,
                    "it is a ZIP archive without " + CONFIG + ", so it is not " + KerasReader.EXPECTED
                            + ". Save one with model.save; from PyTorch, use torch.onnx.export.");
        }
        if (entry.getSize() > MAX_CONFIG_BYTES) {
            throw Faults.in(
                    file,
                    "its " + CONFIG + " claims " + Words.count(entry.getSize(), "byte") + ", and the limit is "
                            + Words.count(MAX_CONFIG_BYTES) + ". Save the model again.");
        }
        try (InputStream bytes = Archives.open(archive, entry)) {
            return new String(bytes.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** HDF5 needs random access, so the weights are unpacked to a file for the time of the reading. */
    private static Model withWeights(Path file, ZipFile archive, ZipEntry entry, KerasLayer root, ModelOptions options)
            throws IOException {
        Path unpacked = Files.createTempFile("snn", ".h5");
        try (InputStream bytes = Archives.open(archive, entry)) {
            Files.copy(bytes, unpacked, StandardCopyOption.REPLACE_EXISTING);
            return Hdf5.read(
                    unpacked,
                    "a file of Keras weights",
                    new ReadContext(),
                    hdf -> KerasGraph.translate(root, ArchivedWeights.find(hdf, root), options));
        } catch (UserException e) {
            throw new UserException(
                    String.valueOf(e.getMessage()).replace(unpacked.toString(), file + ": in " + WEIGHTS), e);
        } finally {
            // Windows keeps a mapped file locked until its buffers are collected.
            if (!unpacked.toFile().delete()) {
                unpacked.toFile().deleteOnExit();
            }
        }
    }
}
