package io.github.snnmap.input.model.onnx.value;

import ai.onnx.proto.OnnxMl.TensorProto;
import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import io.github.snnmap.input.model.graph.Doubts;
import io.github.snnmap.input.model.graph.Site;
import io.github.snnmap.input.model.onnx.value.Tensor.Storage;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.text.Words;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;

/** Turns the tensors of a model, stored in it or in a file beside it, into {@link Tensor}s. */
public record TensorReader(Path model, Doubts doubts, ReadContext context) {

    /** How the values of one type lie in a run of bytes. */
    private record Encoding(int bits, Function<ByteBuffer, IntToDoubleFunction> decoder) {}

    public Tensor read(TensorProto proto, Site site) {
        List<Integer> shape = proto.getDimsList().stream().map(Shapes::extent).toList();
        Tensor absent = Tensor.absent(site, shape);
        int type = proto.getDataType();
        Encoding encoding = encodingOf(type)
                .orElseThrow(() -> site.fault("the tensor " + Faults.quote(proto.getName()) + " is of type "
                        + Objects.requireNonNullElse(DataType.forNumber(type), type)
                        + ", which cannot be read. Export the model with floats or integers."));
        long bytes = ((long) absent.size() * encoding.bits() + 7) / 8;
        IntToDoubleFunction values;
        if (proto.getDataLocation() == TensorProto.DataLocation.EXTERNAL) {
            Optional<ByteBuffer> external = external(proto, bytes, site);
            if (external.isEmpty()) {
                return absent;
            }
            values = encoding.decoder().apply(external.get().order(ByteOrder.LITTLE_ENDIAN));
        } else if (!proto.getRawData().isEmpty()) {
            requireLength(proto, proto.getRawData().size(), bytes, "byte", site);
            values = encoding.decoder()
                    .apply(proto.getRawData().asReadOnlyByteBuffer().slice().order(ByteOrder.LITTLE_ENDIAN));
        } else {
            int listed = proto.getFloatDataCount()
                    + proto.getDoubleDataCount()
                    + proto.getInt32DataCount()
                    + proto.getInt64DataCount()
                    + proto.getUint64DataCount();
            if (listed == 0 && absent.size() > 0) {
                return absent;
            }
            values = listed(proto, encoding.bits() < Byte.SIZE ? bytes : absent.size(), site);
        }
        return Tensor.of(site, shape, type, Storage.STORED, values);
    }

    public static boolean isIntegral(int type) {
        return switch (Objects.requireNonNullElse(DataType.forNumber(type), DataType.UNDEFINED)) {
            case INT4, UINT4, INT8, UINT8, INT16, UINT16, INT32, UINT32, INT64, UINT64, BOOL -> true;
            default -> false;
        };
    }

    private static Optional<Encoding> encodingOf(int type) {
        return Optional.ofNullable(
                switch (Objects.requireNonNullElse(DataType.forNumber(type), DataType.UNDEFINED)) {
                    case FLOAT -> new Encoding(32, bytes -> bytes.asFloatBuffer()::get);
                    case DOUBLE -> new Encoding(64, bytes -> bytes.asDoubleBuffer()::get);
                    case FLOAT16, BFLOAT16 -> new Encoding(16, bytes -> index -> half(bytes.getShort(2 * index), type));
                    case INT4, UINT4 -> new Encoding(4, bytes -> index -> nibble(bytes.get(index / 2), index, type));
                    case INT8 -> new Encoding(8, bytes -> bytes::get);
                    case UINT8, BOOL -> new Encoding(8, bytes -> index -> Byte.toUnsignedInt(bytes.get(index)));
                    case INT16 -> new Encoding(16, bytes -> bytes.asShortBuffer()::get);
                    case UINT16 -> new Encoding(16, bytes -> index -> Short.toUnsignedInt(bytes.getShort(2 * index)));
                    case INT32 -> new Encoding(32, bytes -> bytes.asIntBuffer()::get);
                    case UINT32 ->
                        new Encoding(32, bytes -> index -> (double) Integer.toUnsignedLong(bytes.getInt(4 * index)));
                    case INT64, UINT64 -> new Encoding(64, bytes -> index -> (double) bytes.getLong(8 * index));
                    default -> null;
                });
    }

    /** Values in the list for their type. Types narrower than 32 bits keep their bits in the list of int32. */
    private static IntToDoubleFunction listed(TensorProto proto, long expected, Site site) {
        int type = proto.getDataType();
        IntConsumer require = count -> requireLength(proto, count, expected, "value", site);
        switch (type) {
            case DataType.FLOAT_VALUE -> {
                require.accept(proto.getFloatDataCount());
                return proto::getFloatData;
            }
            case DataType.DOUBLE_VALUE -> {
                require.accept(proto.getDoubleDataCount());
                return proto::getDoubleData;
            }
            case DataType.INT64_VALUE -> {
                require.accept(proto.getInt64DataCount());
                return index -> (double) proto.getInt64Data(index);
            }
            case DataType.UINT32_VALUE, DataType.UINT64_VALUE -> {
                require.accept(proto.getUint64DataCount());
                return index -> (double) proto.getUint64Data(index);
            }
            default -> require.accept(proto.getInt32DataCount());
        }
        return switch (type) {
            case DataType.FLOAT16_VALUE, DataType.BFLOAT16_VALUE -> index -> half(proto.getInt32Data(index), type);
            case DataType.INT4_VALUE, DataType.UINT4_VALUE ->
                index -> nibble(proto.getInt32Data(index / 2), index, type);
            default -> proto::getInt32Data;
        };
    }

    private static double half(int bits, int type) {
        if (type == DataType.BFLOAT16_VALUE) {
            return Float.intBitsToFloat(bits << 16);
        }
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double size = switch (exponent) {
            case 0 -> Math.scalb((double) fraction, -24);
            case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
            default -> Math.scalb((double) (fraction + 0x400), exponent - 25);
        };
        return (bits & 0x8000) == 0 ? size : -size;
    }

    /** A byte holds two values, the first in its low bits. */
    private static int nibble(int pair, int index, int type) {
        int bits = (pair >> (index % 2 * 4)) & 0xf;
        return type == DataType.INT4_VALUE && bits >= 8 ? bits - 16 : bits;
    }

    private static void requireLength(TensorProto proto, long found, long expected, String unit, Site site) {
        if (found != expected) {
            throw site.fault("the tensor " + Faults.quote(proto.getName()) + " of shape " + proto.getDimsList()
                    + " needs " + Words.count(expected, unit) + ", but has " + Words.count(found)
                    + ". The file is truncated or damaged: copy or export it again.");
        }
    }

    /** The tensor's bytes, mapped from their file; empty if there is no such file. */
    private Optional<ByteBuffer> external(TensorProto proto, long bytes, Site site) {
        Map<String, String> entries = new HashMap<>();
        proto.getExternalDataList().forEach(entry -> entries.put(entry.getKey(), entry.getValue()));
        String location = entries.getOrDefault("location", "");
        try {
            Path folder = model.toAbsolutePath().resolveSibling("").toRealPath();
            Path file = folder.resolve(location.replace('\\', '/')).normalize();
            if (!file.startsWith(folder)
                    || (Files.exists(file) && !file.toRealPath().startsWith(folder))) {
                throw site.fault("its weights are in " + Faults.quote(location) + ", outside the model's folder, and no"
                        + " file there is read. Save the model with its weights in it or beside it.");
            }
            context.dependsOn(file);
            if (!Files.isRegularFile(file)) {
                doubts.missingFile(location);
                return Optional.empty();
            }
            long offset = Long.parseUnsignedLong(entries.getOrDefault("offset", "0"));
            long length = Long.parseUnsignedLong(entries.getOrDefault("length", Long.toString(bytes)));
            requireLength(
                    proto,
                    offset < 0 ? 0 : Math.max(0, Math.min(length, Files.size(file) - offset)),
                    bytes,
                    "byte",
                    site);
            if (bytes > Integer.MAX_VALUE) {
                throw site.fault("the tensor " + Faults.quote(proto.getName())
                        + " has over 2 GiB, which is the limit. Split the layer.");
            }
            try (FileChannel channel = FileChannel.open(file)) {
                return Optional.of(channel.map(FileChannel.MapMode.READ_ONLY, offset, bytes));
            }
        } catch (IllegalArgumentException e) {
            throw site.fault("the place of the tensor " + Faults.quote(proto.getName()) + " in "
                    + Faults.quote(location) + " cannot be read. Export the model again.");
        } catch (IOException e) {
            throw Faults.unreadable(model.resolveSibling(location), e);
        }
    }
}
