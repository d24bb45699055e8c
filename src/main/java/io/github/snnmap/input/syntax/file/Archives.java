package io.github.snnmap.input.syntax.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Opens ZIP archives, and holds their entries to the sizes and checksums that they declare. */
public final class Archives {
    private Archives() {}

    /** Reads an open archive. */
    @FunctionalInterface
    public interface ArchiveParser<T> {
        T apply(ZipFile zip) throws IOException;
    }

    public static <T> T read(Path file, String expected, ReadContext context, ArchiveParser<T> parser) {
        if (!InputFiles.isZip(file)) {
            InputFiles.refuseImpostorOrHdf5(file, expected, context);
            throw Faults.in(
                    file,
                    "it is not a ZIP archive, as " + expected + " must be. Check its extension, or save it again.");
        }
        context.dependsOn(file);
        return InputFiles.unpacked(file, plain -> {
            try (ZipFile zip = new ZipFile(plain.toFile(), StandardCharsets.ISO_8859_1)) {
                double declared = zip.stream()
                        .mapToDouble(entry -> Math.abs((double) entry.getSize()))
                        .sum();
                if (declared > (double) InputFiles.MAX_DEFLATION * Files.size(plain)) {
                    throw Faults.in(file, "its entries claim more bytes than the archive can hold. Save it again.");
                }
                return parser.apply(zip);
            }
        });
    }

    /** The bytes of an entry. {@link ZipFile} checks neither their number nor their checksum, so this stream does. */
    public static InputStream open(ZipFile zip, ZipEntry entry) throws IOException {
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            private long count;

            @Override
            public int read() throws IOException {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int got = super.read(bytes, offset, length);
                count += Math.max(0, got);
                if (count > entry.getSize() || (got < 0 && getChecksum().getValue() != entry.getCrc())) {
                    throw new ZipException(Faults.quote(entry.getName()) + " does not match its size or checksum");
                }
                return got;
            }
        };
    }

    /** Checks every entry, for a library that would trust them. */
    public static void verify(ZipFile zip) throws IOException {
        for (ZipEntry entry : Collections.list(zip.entries())) {
            try (InputStream in = open(zip, entry)) {
                in.transferTo(OutputStream.nullOutputStream());
            }
        }
    }
}
