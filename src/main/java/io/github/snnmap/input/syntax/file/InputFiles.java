package io.github.snnmap.input.syntax.file;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.zip.GZIPInputStream;

/** Opens any input file, unpacks it if it is gzipped, and recognises files that are not what their name says. */
public final class InputFiles {
    /** Networks compress about 150-fold at best; only runs of one byte come near deflate's 1,032. */
    static final int MAX_COMPRESSION = 500;

    /** Deflate cannot do better, so what claims more is damaged. */
    public static final int MAX_DEFLATION = 1_100;

    private static final long ALWAYS_UNPACKED_BYTES = 16L << 20;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final String HDF5_SIGNATURE = "\u0089HDF\r\n";
    private static final String GZIP_SUFFIX = ".gz";

    private InputFiles() {}

    /** Reads a file that needs random access. */
    @FunctionalInterface
    public interface FileParser<T> {
        T apply(Path plain) throws IOException;
    }

    /** The file's name in lower case, less any {@code .gz}. */
    public static String plainName(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        return name.endsWith(GZIP_SUFFIX) ? name.substring(0, name.length() - GZIP_SUFFIX.length()) : name;
    }

    /** The unpacked bytes. The stream supports {@code mark}. */
    public static InputStream open(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw Faults.in(file, "it is a folder. Name a file in it.");
        }
        boolean gzipped = isGzipped(file);
        InputStream bytes = Files.newInputStream(file);
        try {
            return new BufferedInputStream(
                    gzipped ? new Unpacking(file, new GZIPInputStream(bytes, BUFFER_BYTES)) : bytes, BUFFER_BYTES);
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    /** Reads the file itself, or an unpacked copy if it is gzipped. */
    public static <T> T unpacked(Path file, FileParser<T> parser) {
        try {
            if (!isGzipped(file)) {
                return parser.apply(file);
            }
            Path copy = Files.createTempFile("snn", ".unpacked");
            try (InputStream bytes = open(file)) {
                Files.copy(bytes, copy, StandardCopyOption.REPLACE_EXISTING);
                return parser.apply(copy);
            } finally {
                // Windows keeps a mapped file locked until its buffers are collected.
                if (!copy.toFile().delete()) {
                    copy.toFile().deleteOnExit();
                }
            }
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        }
    }

    public static boolean isGzipped(Path file) throws IOException {
        try (InputStream bytes = Files.newInputStream(file)) {
            return bytes.read() == 0x1f && bytes.read() == 0x8b && bytes.read() == 8;
        }
    }

    /** The most bytes that {@link #open} can give. */
    public static long mostBytes(Path file) throws IOException {
        return isGzipped(file) ? ALWAYS_UNPACKED_BYTES + MAX_COMPRESSION * Files.size(file) : Files.size(file);
    }

    public static boolean isHdf5(Path file) {
        return firstBytes(file).startsWith(HDF5_SIGNATURE);
    }

    public static boolean isZip(Path file) {
        return firstBytes(file).startsWith("PK\u0003\u0004");
    }

    /** Refuses a file that is empty, or that starts like a well-known other kind of file. */
    public static void refuseImpostor(Path file, String expected, ReadContext context) {
        context.dependsOn(file);
        String start = firstBytes(file);
        if (start.isEmpty()) {
            throw Faults.in(file, "it is empty. Its writing may not have finished: export it again.");
        }
        if (start.startsWith("version https://git-lfs")) {
            throw Faults.in(
                    file, "it is a Git LFS pointer, not " + expected + ". Run 'git lfs pull' to fetch the real file.");
        }
        if (isZip(file)) {
            throw Faults.in(
                    file,
                    "it is a ZIP archive, such as a PyTorch checkpoint, an .npz or a spreadsheet, not " + expected
                            + ". Export its content as " + expected + ".");
        }
    }

    /** As {@link #refuseImpostor}, for formats that are not HDF5. */
    public static void refuseImpostorOrHdf5(Path file, String expected, ReadContext context) {
        refuseImpostor(file, expected, context);
        if (isHdf5(file)) {
            throw Faults.in(
                    file, "it is an HDF5 file, not " + expected + ". If it holds a NIR graph, rename it to .nir.");
        }
    }

    /** The first bytes, one to a character. */
    public static String firstBytes(Path file) {
        try (InputStream bytes = open(file)) {
            return new String(bytes.readNBytes(64), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        }
    }

    private static final class Unpacking extends FilterInputStream {
        private final Path file;
        private long allowance;

        Unpacking(Path file, InputStream unpacked) throws IOException {
            super(unpacked);
            this.file = file;
            allowance = mostBytes(file);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = super.read(bytes, offset, length);
            allowance -= Math.max(0, count);
            if (allowance < 0) {
                throw Faults.in(
                        file,
                        "it unpacks to over " + MAX_COMPRESSION
                                + " times its size, which is the limit. If it is genuine, unpack it and use the plain file.");
            }
            return count;
        }
    }
}
