package io.github.snnmap.results;

import io.github.snnmap.storage.AtomicFiles;
import io.github.snnmap.storage.Json;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * What a folder's mapping was made from, and the summary from which its reports can be redone.
 *
 * @param source the network's file; like all paths here, from the project's folder
 * @param target which target it is for
 * @param inputs the checksum of every file that was read
 * @param tables the checksum of each output that only the mapping can give
 */
public record Stamp(
        int formatVersion,
        String configuration,
        String source,
        TargetSource target,
        Map<String, String> inputs,
        Map<String, String> tables,
        Summary summary,
        String seal) {
    /** {@code given} is a preset or a file, as the user named it. */
    public record TargetSource(String given, String name) {}

    /** The configuration of a result that must never be used again. */
    public static final String NOT_REUSABLE = "";

    public static Stamp of(
            String configuration,
            String source,
            TargetSource target,
            Map<String, String> inputs,
            ResultFolder folder,
            Summary summary) {
        Map<String, String> tables = new TreeMap<>();
        ResultFolder.TABLES.forEach(name -> tables.put(name, checksum(folder.file(name))));
        return new Stamp(
                Json.FORMAT_VERSION,
                configuration,
                source,
                target,
                inputs,
                tables,
                summary,
                sealOf(inputs, tables, summary));
    }

    /** A stamp that is missing, damaged or from another version is simply none. */
    public static Optional<Stamp> read(ResultFolder folder) {
        try {
            Stamp stamp = Json.read(folder.file(ResultFolder.STAMP), Stamp.class);
            boolean whole = stamp.formatVersion == Json.FORMAT_VERSION
                    && stamp.source != null
                    && stamp.target != null
                    && sealOf(stamp.inputs, stamp.tables, stamp.summary).equals(stamp.seal);
            return whole ? Optional.of(stamp) : Optional.empty();
        } catch (IOException unusable) {
            return Optional.empty();
        }
    }

    public void write(ResultFolder folder) {
        AtomicFiles.writeString(folder.file(ResultFolder.STAMP), Json.compact(this));
    }

    public boolean isCurrent(String wantedConfiguration, Path project, ResultFolder folder) {
        return !wantedConfiguration.equals(NOT_REUSABLE)
                && wantedConfiguration.equals(configuration)
                && hasTimings(folder)
                && tables.entrySet().stream()
                        .allMatch(table -> checksum(folder.file(table.getKey())).equals(table.getValue()))
                && inputs.entrySet().stream()
                        .allMatch(input ->
                                checksum(project.resolve(input.getKey())).equals(input.getValue()));
    }

    /** Size and CRC-32C: it only has to notice accidents, and networks can be gigabytes. */
    public static String checksum(Path file) {
        if (Files.isDirectory(file)) {
            return listing(file);
        }
        CRC32C crc = new CRC32C();
        try (FileChannel in = FileChannel.open(file)) {
            ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 17);
            while (in.read(buffer.clear()) >= 0) {
                crc.update(buffer.flip());
            }
            return in.size() + ":" + Long.toHexString(crc.getValue());
        } catch (IOException e) {
            return "absent";
        }
    }

    /** A folder is an input where a pattern names files in it, so a file or folder that comes or goes is a change. */
    private static String listing(Path folder) {
        try (Stream<Path> entries = Files.list(folder)) {
            return "files:"
                    + Integer.toHexString(entries.map(file -> String.valueOf(file.getFileName()))
                            .sorted()
                            .toList()
                            .hashCode());
        } catch (IOException e) {
            return "absent";
        }
    }

    private static boolean hasTimings(ResultFolder folder) {
        try {
            return Json.read(folder.file(ResultFolder.TIMINGS), Map.class).containsKey("total");
        } catch (IOException e) {
            return false;
        }
    }

    private static String sealOf(Map<String, String> inputs, Map<String, String> tables, Summary summary) {
        return Integer.toHexString(
                Json.compact(Arrays.asList(inputs, tables, summary)).hashCode());
    }
}
