package io.github.snnmap.input.syntax.hdf5;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.layers.geometry.Shapes;
import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.jhdf.storage.HdfBackingStorage;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** The written chunks of one dataset, unpacked on demand. */
final class Chunks {
    private static final int LZF = 32_000;
    /** Deflate, shuffle, Fletcher-32, LZF, LZ4 and bitshuffle. */
    private static final Set<Integer> KNOWN_FILTERS = Set.of(1, 2, 3, LZF, 32_004, 32_008);

    private final ChunkedDataset dataset;
    private final HdfBackingStorage storage;
    private final int[] extents;
    private final int[] shape;
    private final int chunkBytes;
    private final List<FilterInfo> filters;
    private final Long2ObjectOpenHashMap<Chunk> byNumber = new Long2ObjectOpenHashMap<>();
    private long lastNumber = -1;
    private byte[] lastBytes = {};

    Chunks(ChunkedDataset dataset, ObjectHeader header) {
        this.dataset = dataset;
        storage = dataset.getHdfFile().getHdfBackingStorage();
        extents = dataset.getDimensions();
        shape = dataset.getChunkDimensions();
        double bytes = (double) Shapes.size(IntStream.of(shape).boxed().toList())
                * dataset.getDataType().getSize();
        if (shape.length != extents.length
                || IntStream.of(shape).anyMatch(extent -> extent < 1)
                || bytes > Math.min(Integer.MAX_VALUE, (double) storage.size() * InputFiles.MAX_DEFLATION)) {
            throw damaged();
        }
        chunkBytes = (int) bytes;
        filters = header.hasMessageOfType(FilterPipelineMessage.class)
                ? header.getMessageOfType(FilterPipelineMessage.class).getFilters()
                : List.of();
        filters.forEach(this::check);
        long stored = 0;
        for (Chunk chunk : ChunkIndexes.list(dataset, header, chunkBytes)) {
            if (chunk.getAddress() != Constants.UNDEFINED_ADDRESS) {
                stored += chunk.getSize();
                long number = numberOf(chunk.getChunkOffset());
                if (chunk.getSize() < 1
                        || stored > storage.size()
                        || (number >= 0 && byNumber.put(number, chunk) != null)) {
                    throw damaged();
                }
            }
        }
    }

    /** Copies what has been written of a box into {@code into}, which holds that box in C order. */
    void copy(long[] offset, int[] box, byte[] into) {
        long[] corner = new long[shape.length];
        Arrays.setAll(corner, axis -> offset[axis] / shape[axis] * shape[axis]);
        int axis;
        do {
            long number = numberOf(corner);
            if (byNumber.containsKey(number)) {
                copyOverlap(unpacked(number), corner, offset, box, into);
            }
            for (axis = shape.length - 1; axis >= 0; axis--) {
                corner[axis] += shape[axis];
                if (corner[axis] < offset[axis] + box[axis]) {
                    break;
                }
                corner[axis] = offset[axis] / shape[axis] * shape[axis];
            }
        } while (axis >= 0);
    }

    /** Copies the runs along the last axis that a chunk and the box share. */
    private void copyOverlap(byte[] chunk, long[] corner, long[] offset, int[] box, byte[] into) {
        int last = shape.length - 1;
        int size = dataset.getDataType().getSize();
        long[] start = new long[shape.length];
        long[] end = new long[shape.length];
        Arrays.setAll(start, axis -> Math.max(corner[axis], offset[axis]));
        Arrays.setAll(end, axis -> Math.min(corner[axis] + shape[axis], offset[axis] + box[axis]));
        long[] at = start.clone();
        int axis;
        do {
            int from = 0;
            int to = 0;
            for (int i = 0; i <= last; i++) {
                from = from * shape[i] + (int) (at[i] - corner[i]);
                to = to * box[i] + (int) (at[i] - offset[i]);
            }
            System.arraycopy(chunk, from * size, into, to * size, (int) (end[last] - start[last]) * size);
            for (axis = last - 1; axis >= 0 && ++at[axis] == end[axis]; axis--) {
                at[axis] = start[axis];
            }
        } while (axis >= 0);
    }

    /** A chunk's place in C order, or -1 for one beyond the dataset's present shape. */
    private long numberOf(long[] corner) {
        long number = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            if (corner[axis] < 0 || corner[axis] % shape[axis] != 0) {
                throw damaged();
            }
            if (corner[axis] >= extents[axis]) {
                return -1;
            }
            number = number * ((extents[axis] - 1) / shape[axis] + 1) + corner[axis] / shape[axis];
        }
        return number;
    }

    private byte[] unpacked(long number) {
        if (number != lastNumber) {
            Chunk chunk = byNumber.get(number);
            byte[] packed = new byte[chunk.getSize()];
            storage.readBufferFromAddress(chunk.getAddress(), packed.length).get(packed);
            // A writer may skip a filter for one chunk, and then marks it in the chunk's mask.
            List<FilterInfo> applied = IntStream.range(0, filters.size())
                    .filter(filter -> !chunk.getFilterMask().get(filter))
                    .mapToObj(filters::get)
                    .toList();
            lastBytes = FilterManager.getPipeline(applied).decode(packed);
            lastNumber = number;
            if (lastBytes.length < chunkBytes) {
                throw damaged();
            }
        }
        return lastBytes;
    }

    private void check(FilterInfo filter) {
        if (!KNOWN_FILTERS.contains(filter.getId())) {
            String name = switch (filter.getId()) {
                case 4 -> "szip";
                case 5 -> "nbit";
                case 6 -> "scaleoffset";
                default -> filter.getName() + ", number " + filter.getId();
            };
            throw NodeFault.unsupported(dataset, "the compression filter " + Faults.quote(name));
        }
        // LZF's third setting is the size of a chunk, which jhdf allocates unchecked.
        if (filter.getId() == LZF && filter.getData().length > 2 && filter.getData()[2] > 2L * chunkBytes + 64) {
            throw damaged();
        }
    }

    private NodeFault damaged() {
        return new NodeFault(
                dataset, "its chunks do not fit its shape or the file, which is damaged. Export it again.");
    }
}
