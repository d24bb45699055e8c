package io.github.snnmap.input.keras;

import io.github.snnmap.input.file.Faults;
import io.github.snnmap.input.file.InputFiles;
import io.github.snnmap.input.file.ReadContext;
import io.github.snnmap.input.hdf5.Hdf5;
import io.github.snnmap.input.layers.Model;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Opens a .keras archive. No name in it is used as a path, and no entry is unpacked beyond its declared size. */
final class KerasArchive {
    private static final String CONFIG = "config.json";
    private static final String WEIGHTS = "model.weights.h5";
    private static final int MAX_COMPRESSION = 500;
    private static final long ALWAYS_UNPACKED_BYTES = 16L << 20;

    private KerasArchive() {}

    static void read(Path file, Model model) {
        try {
            if (InputFiles.isGzipped(file)) {
                throw Faults.in(file, "it is a gzipped archive. Unpack it with gunzip.");
            }
            try (ZipFile archive = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
                ZipEntry config = archive.getEntry(CONFIG);
                if (config == null) {
                    throw Faults.in(
                            file,
                            "it is a ZIP archive without " + CONFIG + ", so it is not " + KerasReader.EXPECTED
                                    + ". Save one with model.save; from PyTorch, use torch.onnx.export.");
                }
                ByteArrayOutputStream text = new ByteArrayOutputStream();
                unpack(file, archive, config, KerasReader.MAX_CONFIG_BYTES, text);
                KerasLayer root = KerasReader.parse(file, text.toString(StandardCharsets.UTF_8));
                ZipEntry weights = archive.getEntry(WEIGHTS);
                if (weights == null) {
                    new KerasGraph(model, KerasWeights.NONE).translate(root);
                } else {
                    translateWithWeights(file, archive, weights, root, model);
                }
            }
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        }
    }

    /** HDF5 is read from a file. It gets a folder of its own, so that a link in it has nothing to lead to. */
    private static void translateWithWeights(Path file, ZipFile archive, ZipEntry entry, KerasLayer root, Model model)
            throws IOException {
        Path folder = Files.createTempDirectory("snn");
        Path unpacked = folder.resolve(WEIGHTS);
        try {
            try (OutputStream bytes = Files.newOutputStream(unpacked)) {
                unpack(file, archive, entry, ALWAYS_UNPACKED_BYTES + MAX_COMPRESSION * Files.size(file), bytes);
            }
            Hdf5.read(unpacked, "a file of Keras weights", new ReadContext(), hdf -> {
                new KerasGraph(model, KerasWeights.ofArchive(hdf, root)).translate(root);
                return model;
            });
        } catch (UserException e) {
            throw new UserException(
                    String.valueOf(e.getMessage()).replace(unpacked.toString(), file + ": in " + WEIGHTS), e);
        } finally {
            // Windows keeps a mapped file locked until its buffers are collected.
            unpacked.toFile().delete();
            if (!folder.toFile().delete()) {
                folder.toFile().deleteOnExit();
                unpacked.toFile().deleteOnExit();
            }
        }
    }

    private static void unpack(Path file, ZipFile archive, ZipEntry entry, long limit, OutputStream target)
            throws IOException {
        if (entry.getSize() < 0 || entry.getSize() > limit) {
            throw Faults.in(
                    file,
                    "its " + entry.getName() + " claims " + Words.count(entry.getSize(), "byte")
                            + ", and the limit for this archive is " + Words.count(limit) + ". Save the model again.");
        }
        try (CheckedInputStream bytes = new CheckedInputStream(archive.getInputStream(entry), new CRC32())) {
            byte[] buffer = new byte[1 << 16];
            long left = entry.getSize();
            for (int count = bytes.read(buffer); count >= 0 && left >= 0; count = bytes.read(buffer)) {
                target.write(buffer, 0, count);
                left -= count;
            }
            if (left != 0 || bytes.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException("the size or checksum of " + entry.getName() + " is wrong");
            }
        }
    }
}
