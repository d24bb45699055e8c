package io.github.snnmap.benchmark;

import io.github.snnmap.network.Network;
import io.github.snnmap.testing.Fixtures;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** Zeroes the smallest weights of each layer, in a copy of an HDF5 model whose weights are plain 32-bit floats. */
final class Pruning {
    /** In place of a share: the weights that 8 bits round to 0. */
    static final String INT8 = "int8";

    private Pruning() {}

    static Network load(Path model, String share) {
        try (HdfFile file = new HdfFile(model)) {
            ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(model)).order(ByteOrder.LITTLE_ENDIAN);
            prune(file, bytes, share);
            Path copy = Files.write(
                    Files.createTempFile("pruned", model.getFileName().toString()), bytes.array());
            try {
                return Fixtures.load(copy);
            } finally {
                Files.delete(copy);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void prune(Group group, ByteBuffer bytes, String share) {
        for (Node node : group) {
            if (node instanceof Group inner) {
                prune(inner, bytes, share);
            } else if (node instanceof Dataset weights
                    && weights.getDimensions().length > 1
                    && node.getName().matches(".*(weight|kernel).*")) {
                float[] values = (float[]) weights.getDataFlat();
                double[] sizes = IntStream.range(0, values.length)
                        .mapToDouble(i -> Math.abs(values[i]))
                        .sorted()
                        .toArray();
                double largestDropped = share.equals(INT8)
                        ? sizes[sizes.length - 1] / 254
                        : sizes[(int) (Double.parseDouble(share) * (sizes.length - 1))];
                int start = (int) ((ContiguousDataset) weights).getDataAddress();
                IntStream.range(0, values.length)
                        .filter(i -> Math.abs(values[i]) <= largestDropped)
                        .forEach(i -> bytes.putFloat(start + Float.BYTES * i, 0));
            }
        }
    }
}
