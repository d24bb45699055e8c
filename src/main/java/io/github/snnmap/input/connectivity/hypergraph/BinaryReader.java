package io.github.snnmap.input.connectivity.hypergraph;

import io.github.snnmap.collect.SetTable;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.run.Progress;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** Reads {@code .snn} and {@code .axh}, which differ only in how a record names its sources. */
public final class BinaryReader {
    private static final int HEADER_BYTES = 8;
    private static final int LEAST_RECORD_BYTES = 12;

    private final Path file;
    private final BinaryFormat format;
    private final WordReader words;
    private final NetworkBuilder builder;
    private final int[] head = new int[2];
    private int[] sources = new int[1];
    private int[] destinations = new int[1024];
    private long neurons;
    private long record;
    private long recordStart;

    /** The two binary formats. */
    public enum BinaryFormat {
        SNN,
        AXH;

        String extension() {
            return "." + name().toLowerCase(Locale.ROOT);
        }
    }

    private BinaryReader(Path file, BinaryFormat format, InputStream in, String name) {
        this.file = file;
        this.format = format;
        words = new WordReader(in);
        builder = new NetworkBuilder(name);
    }

    public static Network read(Path file, BinaryFormat format, String name, ReadContext context) {
        InputFiles.refuseImpostorOrHdf5(file, "a " + format.extension() + " file", context);
        String start = InputFiles.firstBytes(file);
        if (start.length() >= HEADER_BYTES && start.matches("[\\p{Print}\\s]+")) {
            throw Faults.in(
                    file,
                    "it is text, but " + format.extension()
                            + " is a binary format. Name a descriptor .snn.yaml, an hMETIS file .hgr and an edge list .csv.");
        }
        try (InputStream in = InputFiles.open(file)) {
            return new BinaryReader(file, format, in, name).readAll(InputFiles.mostBytes(file), context.progress());
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        }
    }

    private Network readAll(long mostBytes, Progress progress) throws IOException {
        if (!words.read(head, 0, 2)) {
            throw Faults.in(file, "it ends inside its header of 8 bytes. Copy or export it again.");
        }
        neurons = Integer.toUnsignedLong(head[0]);
        long records = Integer.toUnsignedLong(head[1]);
        if (records > (mostBytes - HEADER_BYTES) / LEAST_RECORD_BYTES) {
            throw Faults.in(
                    file,
                    "its header claims " + Words.count(records, "axon")
                            + ", more than a file of its size holds. It is truncated, or not a " + format.extension()
                            + " file: export it again.");
        }
        NodeCount.check(file, neurons, mostBytes / Integer.BYTES);
        for (record = 0; record < records; record++) {
            if (record % 4096 == 0) {
                progress.report("loading", (double) record / records);
            }
            if (record == records / 16) {
                reserveIfUnshared(mostBytes);
            }
            readRecord(mostBytes);
        }
        if (!words.atEnd()) {
            throw Faults.in(
                    file,
                    "more data follows at byte " + Words.count(words.bytesRead()) + ", after the "
                            + Words.count(records, "axon")
                            + " that its header declares. Correct the header, or check the extension.");
        }
        NodeCount.check(file, neurons, words.bytesRead() / Integer.BYTES);
        builder.addPopulation(NodeCount.POPULATION, (int) neurons, RateOrigin.DECLARED);
        return builder.build();
    }

    /** Where no set has been shared so far, the rest will need about its own size, and growing to that is the slowest part of reading. */
    private void reserveIfUnshared(long mostBytes) {
        long read = words.bytesRead();
        long stored = (long) Integer.BYTES * builder.storedDestinations();
        if (stored > 0.9 * read
                && mostBytes < Math.min(20 * read, Runtime.getRuntime().maxMemory() / 4)) {
            builder.expectDestinations((int) Math.min(SetTable.MAX_ITEMS, mostBytes / Integer.BYTES));
        }
    }

    private void readRecord(long mostBytes) throws IOException {
        recordStart = words.bytesRead();
        require(words.read(head, 0, 2));
        long count = Integer.toUnsignedLong(head[0]);
        require(count <= Math.min((mostBytes - words.bytesRead()) / Integer.BYTES, SetTable.MAX_ITEMS));
        int sourceCount = 1;
        if (format == BinaryFormat.SNN) {
            sources[0] = head[1];
            checkIds(sources, 1);
        } else {
            sourceCount = head[1];
            if (sourceCount < 1 || sourceCount > count) {
                throw fault("it has " + Words.count(Integer.toUnsignedLong(sourceCount), "source") + " among "
                        + Words.count(count, "pin")
                        + ". It needs at least one, and no more than its pins: check that this is an .axh file.");
            }
            sources = readIds(sources, sourceCount);
            count -= sourceCount;
        }
        destinations = readIds(destinations, (int) count);
        require(words.read(head, 0, 1));
        float rate = Float.intBitsToFloat(head[0]);
        if (!(rate >= 0) || Float.isInfinite(rate)) {
            throw fault("its rate is " + rate
                    + ". A rate must be a finite number, 0 or more: correct it and export again.");
        }
        int set = builder.destinationSet(destinations, (int) count);
        for (int i = 0; i < sourceCount; i++) {
            builder.addAxon(sources[i], set, rate);
        }
    }

    /** The buffer grows only as real data arrives, whatever the record claims. */
    private int[] readIds(int[] buffer, int count) throws IOException {
        int[] ids = buffer;
        for (int done = 0; done < count; ) {
            if (done == ids.length) {
                ids = Arrays.copyOf(ids, (int) Math.min(count, 2L * done));
            }
            int step = Math.min(count, ids.length) - done;
            require(words.read(ids, done, step));
            done += step;
        }
        checkIds(ids, count);
        return ids;
    }

    private void checkIds(int[] ids, int count) {
        int last = (int) neurons - 1;
        // The sign bit gathers both bounds without a branch, so the loop is vectorised.
        int signs = 0;
        for (int i = 0; i < count; i++) {
            signs |= ids[i] | (last - ids[i]);
        }
        for (int i = 0; signs < 0 && i < count; i++) {
            if (ids[i] < 0 || ids[i] > last) {
                throw fault(
                        "it names neuron " + Words.count(Integer.toUnsignedLong(ids[i])) + ", but ids run from 0 to "
                                + Words.count(last) + ". Correct the id, or the header's neuron count.");
            }
        }
    }

    private void require(boolean enoughData) {
        if (!enoughData) {
            throw fault("it runs past the end of the file. The file is truncated, or not a " + format.extension()
                    + " file: copy or export it again.");
        }
    }

    private UserException fault(String message) {
        return Faults.in(
                file, "record " + Words.count(record + 1) + " (byte " + Words.count(recordStart) + "): " + message);
    }
}
