package io.github.snnmap.export;

import io.github.snnmap.network.Network;
import io.github.snnmap.network.Synapses;
import io.github.snnmap.storage.AtomicFiles;
import io.github.snnmap.text.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/** The formats that a network can be written in. Neurons keep the numbers that they have in assignment.csv. */
public enum ExportFormat {
    SNN,
    AXH,
    HGR,
    CSV,
    TSV;

    public static ExportFormat named(String name) {
        return Words.choose("format", name, List.of(values()));
    }

    /** Writes the file, gzipped if its name ends in .gz, and returns a warning for whatever the format cannot hold. */
    public List<String> write(Network network, Path file) {
        List<String> warnings = this == CSV || this == TSV ? TextExport.checkEdgeList(network) : List.of();
        AtomicFiles.write(file, out -> {
            if (file.toString().endsWith(".gz")) {
                try (OutputStream packed = new GZIPOutputStream(out, 1 << 16)) {
                    writePlain(network, packed);
                }
            } else {
                writePlain(network, out);
            }
        });
        return warnings;
    }

    private void writePlain(Network network, OutputStream out) throws IOException {
        switch (this) {
            case SNN, AXH -> writeBinary(network, out);
            case HGR -> TextExport.writeHgr(network, out);
            case CSV, TSV -> TextExport.writeEdgeList(network, this == CSV ? ',' : '\t', out);
        }
    }

    private void writeBinary(Network network, OutputStream out) throws IOException {
        Synapses synapses = network.synapses();
        int[] destinations = new int[synapses.maxFanOut()];
        ByteBuffer record =
                ByteBuffer.allocate(Integer.BYTES * (destinations.length + 4)).order(ByteOrder.LITTLE_ENDIAN);
        out.write(
                record.putInt(synapses.neuronCount())
                        .putInt(synapses.axonCount())
                        .array(),
                0,
                record.position());
        for (int axon = 0; axon < synapses.axonCount(); axon++) {
            int size = synapses.read(synapses.setOf(axon), destinations);
            record.clear();
            if (this == AXH) {
                record.putInt(size + 1).putInt(1);
            } else {
                record.putInt(size);
            }
            record.putInt(synapses.source(axon));
            for (int i = 0; i < size; i++) {
                record.putInt(destinations[i]);
            }
            out.write(record.putFloat((float) network.rate(axon)).array(), 0, record.position());
        }
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
