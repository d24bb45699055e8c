package io.github.snnmap.input.syntax.array;

import io.github.snnmap.input.syntax.file.Archives;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The arrays of an open {@code .npz} file. Several can be read side by side. */
public final class NpzArchive {
    private static final String ENDING = ".npy";
    private static final int LONGEST_TEXT_BYTES = 1024;

    private static final Pattern ONE_AXIS = Pattern.compile("'shape' *: *\\( *(\\d{1,9})L? *, *\\)");

    private final Path file;
    private final ZipFile zip;

    public NpzArchive(Path file, ZipFile zip) {
        this.file = file;
        this.zip = zip;
    }

    public List<String> names() {
        return zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.endsWith(ENDING))
                .map(name -> name.substring(0, name.length() - ENDING.length()))
                .toList();
    }

    /** Closing the archive closes the array. */
    public NpyArray open(String name) throws IOException {
        ZipEntry entry = entry(name);
        return new NpyArray(file + ": array '" + name + "'", Archives.open(zip, entry), entry.getSize());
    }

    /** As {@link #open}, for an array that may be structured. */
    public NpyArray openRows(String name) throws IOException {
        ZipEntry entry = entry(name);
        return NpyArray.orRecords(file + ": array '" + name + "'", Archives.open(zip, entry), entry.getSize());
    }

    public boolean hasRecords(String name) throws IOException {
        try (InputStream in = Archives.open(zip, entry(name))) {
            return NpyFields.areListedIn(NpyArray.readHeader(file + ": array '" + name + "'", in));
        }
    }

    /** The length of an array of one axis; empty for any other. */
    public Optional<Long> lengthOfList(String name) throws IOException {
        try (InputStream in = Archives.open(zip, entry(name))) {
            Matcher shape = ONE_AXIS.matcher(NpyArray.readHeader(file + ": array '" + name + "'", in));
            return shape.find() ? Optional.of(Long.valueOf(shape.group(1))) : Optional.empty();
        }
    }

    /** An array that is one short ASCII string, stored as bytes or as Unicode. */
    public String text(String name) throws IOException {
        InputStream in = Archives.open(zip, entry(name));
        NpyArray.readHeader(file + ": array '" + name + "'", in);
        return new String(in.readNBytes(LONGEST_TEXT_BYTES), StandardCharsets.ISO_8859_1).replace("\0", "");
    }

    private ZipEntry entry(String name) {
        ZipEntry entry = zip.getEntry(name + ENDING);
        if (entry == null) {
            throw Faults.in(file, Words.unknown("array", name, names()));
        }
        return entry;
    }
}
