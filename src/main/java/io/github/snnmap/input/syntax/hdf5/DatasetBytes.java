package io.github.snnmap.input.syntax.hdf5;

import io.github.snnmap.input.syntax.array.NumberType;
import io.jhdf.AbstractNode;
import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.BitField;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.FillValueMessage;
import io.jhdf.object.message.FillValueOldMessage;
import io.jhdf.storage.HdfBackingStorage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The stored bytes of one dataset. Unlike jhdf's own reading, it gives the fill value where nothing was written. */
final class DatasetBytes {
    private static final int HALF_EXPONENT_BITS = 5;

    private final Dataset dataset;
    private final ObjectHeader header;
    private final DataType type;
    private final @Nullable Chunks chunks;

    DatasetBytes(Dataset dataset) {
        this.dataset = dataset;
        header = ((AbstractNode) dataset).getHeader();
        type = dataset.getDataType() instanceof EnumDataType names ? names.getBaseType() : dataset.getDataType();
        chunks = dataset instanceof ChunkedDataset chunked ? new Chunks(chunked, header) : null;
    }

    /** h5py stores NumPy's booleans as an enumeration. */
    static boolean isBoolean(Dataset dataset) {
        return dataset.getDataType() instanceof EnumDataType names
                && names.getEnumMapping().equals(Map.of(0, "FALSE", 1, "TRUE"));
    }

    NumberType numberType() {
        boolean plain = !(dataset.getDataType() instanceof EnumDataType) || isBoolean(dataset);
        if (!plain || !(type instanceof FloatingPoint || type instanceof FixedPoint || type instanceof BitField)) {
            throw new NodeFault(dataset, "expected numbers. Export the file again.");
        }
        String kind =
                type instanceof FloatingPoint ? "F" : type instanceof FixedPoint whole && whole.isSigned() ? "I" : "U";
        boolean bfloat = type instanceof FloatingPoint real
                && real.getSize() == 2
                && real.getExponentSize() != HALF_EXPONENT_BITS;
        return Stream.of(NumberType.values())
                .filter(known -> known.name().equals(kind + type.getSize()) && !bfloat)
                .findFirst()
                .orElseThrow(() -> new NodeFault(
                        dataset,
                        "its numbers are " + (bfloat ? "bfloat16" : "of " + type.getSize() + " bytes")
                                + ", which cannot be read. Store them as float32 or int64."));
    }

    /**
     * The values of a box, in C order and in their byte order.
     *
     * @param box which, unless the dataset is chunked, must be one run of it: whole axes last, and extents of 1 first
     */
    ByteBuffer read(long[] offset, int[] box) {
        int bytes = IntStream.of(box).reduce(type.getSize(), Math::multiplyExact);
        ByteBuffer values;
        if (chunks != null) {
            byte[] assembled = filled(bytes);
            chunks.copy(offset, box, assembled);
            values = ByteBuffer.wrap(assembled);
        } else if (dataset.isEmpty()) {
            values = ByteBuffer.wrap(filled(bytes));
        } else {
            int[] extents = dataset.getDimensions();
            long first = 0;
            for (int axis = 0; axis < offset.length; axis++) {
                first = first * extents[axis] + offset[axis];
            }
            HdfBackingStorage storage = dataset.getHdfFile().getHdfBackingStorage();
            values = dataset instanceof ContiguousDataset contiguous
                    ? storage.readBufferFromAddress(contiguous.getDataAddress() + first * type.getSize(), bytes)
                    : ((DatasetBase) dataset).getDataBuffer().slice((int) first * type.getSize(), bytes);
        }
        return values.order(type instanceof OrderedDataType ordered ? ordered.getByteOrder() : ByteOrder.LITTLE_ENDIAN);
    }

    private byte[] filled(int bytes) {
        byte[] values = new byte[bytes];
        ByteBuffer fill = ByteBuffer.allocate(0);
        if (header.hasMessageOfType(FillValueMessage.class)
                && header.getMessageOfType(FillValueMessage.class).isFillValueDefined()) {
            fill = header.getMessageOfType(FillValueMessage.class).getFillValue();
        } else if (header.hasMessageOfType(FillValueOldMessage.class)) {
            fill = header.getMessageOfType(FillValueOldMessage.class).getFillValue();
        }
        if (fill.limit() == type.getSize() && bytes > 0) {
            fill.get(0, values, 0, fill.limit());
            for (int done = fill.limit(); done < bytes; done += Math.min(done, bytes - done)) {
                System.arraycopy(values, 0, values, done, Math.min(done, bytes - done));
            }
        }
        return values;
    }
}
