package io.github.snnmap.input.syntax.hdf5;

import io.jhdf.Constants;
import io.jhdf.ObjectHeader;
import io.jhdf.Utils;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.btree.BTreeV1;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.DatasetInfo;
import io.jhdf.dataset.chunked.indexing.BTreeIndex;
import io.jhdf.dataset.chunked.indexing.ChunkImpl;
import io.jhdf.dataset.chunked.indexing.ExtensibleArrayIndex;
import io.jhdf.dataset.chunked.indexing.FixedArrayIndex;
import io.jhdf.dataset.chunked.indexing.ImplicitChunkIndex;
import io.jhdf.dataset.chunked.indexing.SingleChunkIndex;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ChunkedDataLayoutMessageV4;
import io.jhdf.storage.HdfBackingStorage;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lists a dataset's chunks. The arrays of HDF5's latest format number them by the dataset's maximum shape, with an
 * unlimited axis first. jhdf numbers them by its present shape, so its parsers are given the other one here.
 */
final class ChunkIndexes {
    private ChunkIndexes() {}

    /** Chunks that were never written are absent, or have an undefined address. */
    static Collection<Chunk> list(ChunkedDataset dataset, ObjectHeader header, int chunkBytes) {
        HdfBackingStorage storage = dataset.getHdfFile().getHdfBackingStorage();
        if (header.hasMessageOfType(ChunkedDataLayoutMessage.class)) {
            long tree = header.getMessageOfType(ChunkedDataLayoutMessage.class).getBTreeAddress();
            return tree == Constants.UNDEFINED_ADDRESS
                    ? List.of()
                    : BTreeV1.createDataBTree(storage, tree, dataset.getDimensions().length)
                            .getChunks();
        }
        ChunkedDataLayoutMessageV4 layout = header.getMessageOfType(ChunkedDataLayoutMessageV4.class);
        long address = layout.getAddress();
        if (address == Constants.UNDEFINED_ADDRESS) {
            return List.of();
        }
        DatasetInfo largest = new DatasetInfo(chunkBytes, dataset.getMaxSize(), dataset.getChunkDimensions());
        try {
            return switch (layout.getIndexingType()) {
                case ChunkedDataLayoutMessageV4.SINGLE_CHUNK_INDEX ->
                    new SingleChunkIndex(layout, largest).getAllChunks();
                case ChunkedDataLayoutMessageV4.IMPLICIT_INDEX ->
                    new ImplicitChunkIndex(address, largest).getAllChunks();
                case ChunkedDataLayoutMessageV4.FIXED_ARRAY_INDEX ->
                    new FixedArrayIndex(storage, address, largest).getAllChunks();
                case ChunkedDataLayoutMessageV4.EXTENSIBLE_ARRAY_INDEX -> extensible(dataset, address, chunkBytes);
                default -> new BTreeIndex(storage, address, largest).getAllChunks();
            };
        } catch (NodeFault e) {
            throw e;
        } catch (RuntimeException e) {
            throw new NodeFault(
                    dataset,
                    "its chunk index, in HDF5's latest format, cannot be read (" + e.getMessage()
                            + "). That happens where chunks were left unwritten, or are very many. "
                            + NodeFault.REWRITE);
        }
    }

    private static Collection<Chunk> extensible(ChunkedDataset dataset, long address, int chunkBytes) {
        HdfBackingStorage storage = dataset.getHdfFile().getHdfBackingStorage();
        long[] most = dataset.getMaxSize();
        int[] chunkShape = dataset.getChunkDimensions();
        int[] axes = IntStream.range(0, most.length)
                .boxed()
                .sorted(Comparator.comparing(axis -> most[axis] >= 0))
                .mapToInt(Integer::intValue)
                .toArray();
        DatasetInfo unlimitedFirst = new DatasetInfo(
                chunkBytes,
                IntStream.of(axes).mapToLong(axis -> most[axis]).toArray(),
                IntStream.of(axes).map(axis -> chunkShape[axis]).toArray());
        // The header has 12 bytes of settings and four counts, and then one more than the highest number in use.
        int length = storage.getSizeOfLengths();
        long used = Utils.readBytesAsUnsignedLong(
                storage.readBufferFromAddress(address + 12 + 4L * length, length), length);
        Collection<Chunk> chunks = used > storage.size()
                ? List.of()
                : new ExtensibleArrayIndex(storage, address, unlimitedFirst).getAllChunks();
        if (chunks.size() != used) {
            // jhdf does not count past a gap, and would put the chunks behind it in the wrong places.
            throw NodeFault.unsupported(dataset, "a growing chunk index with gaps, in HDF5's latest format");
        }
        return chunks.stream()
                .<Chunk>map(chunk -> {
                    long[] offset = new long[axes.length];
                    for (int i = 0; i < axes.length; i++) {
                        offset[axes[i]] = chunk.getChunkOffset()[i];
                    }
                    return new ChunkImpl(chunk.getAddress(), chunk.getSize(), offset, chunk.getFilterMask());
                })
                .toList();
    }
}
