package io.github.snnmap.input;

import static io.github.snnmap.input.Hdf5Models.hdf5;
import static io.github.snnmap.input.Hdf5Models.input;
import static io.github.snnmap.input.Hdf5Models.layer;
import static io.github.snnmap.input.Hdf5Models.sequential;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import ai.onnx.proto.OnnxMl.TensorProto.DataType;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Fixtures;
import io.github.snnmap.text.UserException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A damaged model is still a network or gets a message. The reading runs in a JVM of its own, with a small heap. */
class DamagedModelsTest {
    private static final int MUTANTS = Integer.getInteger("mutants", 300);
    private static final String CONFIG = sequential(
            "net",
            input("5, 5, 1"),
            layer("ZeroPadding2D", "pad", "'padding': [[1, 0], [0, 1]]"),
            layer("Conv2D", "conv", "'filters': 1, 'kernel_size': [1, 2], 'strides': [1, 1], 'activation': 'relu'"),
            layer("MaxPooling2D", "pool", "'pool_size': [2, 2]"),
            layer("Reshape", "flat", "'target_shape': [-1]"),
            layer("Dense", "out", "'units': 2"));
    private static final float[][][][] KERNEL = {{{{1}}, {{2}}}};

    @Test
    @Timeout(600)
    void everyTruncationAndMutantIsReadOrRefused(@TempDir Path folder) throws IOException, InterruptedException {
        List<Path> files = List.of(
                write(folder, "a.onnx", onnx()),
                Hdf5Models.keras(folder, CONFIG, Map.of("layers/conv2d/vars/0", KERNEL)),
                hdf5(
                        folder.resolve("a.h5"),
                        Map.of(
                                "@model_config",
                                Hdf5Models.json(CONFIG),
                                "model_weights/conv/@weight_names",
                                new String[] {"kernel"},
                                "model_weights/conv/kernel",
                                KERNEL)),
                hdf5(
                        folder.resolve("a.net"),
                        Map.of(
                                "layer/0/type",
                                "input",
                                "layer/0/shape",
                                new long[] {2, 3, 3},
                                "layer/1/type",
                                "conv",
                                "layer/1/shape",
                                new long[] {1, 3, 3},
                                "layer/1/weight",
                                KERNEL,
                                "layer/1/stride",
                                new long[] {1, 1},
                                "layer/2/type",
                                "dense",
                                "layer/2/shape",
                                new long[] {1},
                                "layer/2/weight",
                                new float[] {1, 2, 3, 4, 5, 6, 7, 8, 9})));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-Dmutants=" + MUTANTS,
                "-cp",
                System.getProperty("java.class.path"),
                DamagedModelsTest.class.getName()));
        files.forEach(file -> command.add(file.toString()));
        Path log = folder.resolve("log");
        Process reader = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            int status = reader.waitFor();
            assertEquals(0, status, Files.readString(log));
        } finally {
            reader.destroyForcibly();
        }
    }

    private static byte[] onnx() {
        return OnnxModel.on("n", 2, 5, 5)
                .floats("w", "2x1x2x2")
                .bytes("q", DataType.INT8, "4x1", 1, 0, 2, 3)
                .floats("s", "")
                .floats("up", "4", 1, 1, 2, 1)
                .longs("pads", 0, 0, 1, 0, 0, 0, 0, 1)
                .longs("zero", 0)
                .longs("one", 1)
                .longs("rest", -1)
                .node("p = Pad x pads")
                .node("c = Conv p w", "group", 2, "strides", List.of(1, 1), "pads", List.of(0, 0, 0, 0))
                .node("a = Add c x")
                .node("u = Resize a  up")
                .node("m = MaxPool u", "kernel_shape", List.of(5, 5), "strides", List.of(5, 5))
                .node("t = Transpose m", "perm", List.of(0, 2, 3, 1))
                .node("d = Shape t")
                .node("b = Slice d zero one")
                .node("e = Concat b rest", "axis", 0)
                .node("f = Reshape t e")
                .node("v = DequantizeLinear q s")
                .node("y = Gemm f v")
                .toBytes();
    }

    /** Damages copies of the given files, and fails on anything but a network or a message. */
    public static void main(String[] files) throws IOException {
        for (String name : files) {
            Path file = Path.of(name);
            byte[] whole = Files.readAllBytes(file);
            assertTrue(Fixtures.load(file).listSynapses().synapseCount() > 0);
            for (int length = 0; length < whole.length; length += 1 + whole.length / 100) {
                assertTrue(isRefused(file, Arrays.copyOf(whole, length)), name + " cut at " + length);
            }
            Rng rng = new Rng(1);
            int refused = 0;
            for (int i = 0; i < MUTANTS; i++) {
                // The checksum of an archive hides most damage, so half of its
                // mutants are damaged before they are packed.
                refused += isRefused(
                                file, name.endsWith(".keras") && i % 2 == 0 ? repacked(whole, rng) : mutant(whole, rng))
                        ? 1
                        : 0;
            }
            assertTrue(refused > MUTANTS / 10, name);
        }
    }

    private static boolean isRefused(Path original, byte[] bytes) throws IOException {
        Path file = Files.write(original.resolveSibling("damaged-" + original.getFileName()), bytes);
        try {
            Fixtures.load(file);
            return false;
        } catch (UserException e) {
            assertTrue(e.getMessage().startsWith(file + ": ") && e.getMessage().matches("(?s).*[.?]"), e.getMessage());
            return true;
        } catch (OutOfMemoryError e) {
            // Hdf5 tells a damaged length from a full heap by the stack trace, which a JVM gives only a few times.
            assertTrue(e.getStackTrace().length == 0 && !file.toString().endsWith(".onnx"), e::toString);
            return true;
        }
    }

    private static byte[] repacked(byte[] archive, Rng rng) throws IOException {
        Map<String, byte[]> entries = new TreeMap<>();
        try (var zip = new ZipInputStream(new ByteArrayInputStream(archive))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                entries.put(
                        entry.getName(), rng.nextInt(2) == 0 ? mutant(zip.readAllBytes(), rng) : zip.readAllBytes());
            }
        }
        return Hdf5Models.zip(entries);
    }

    private static byte[] mutant(byte[] whole, Rng rng) {
        byte[] bytes = whole.clone();
        for (int edits = 1 + rng.nextInt(2 + Math.min(20, whole.length / 1000)); edits > 0; edits--) {
            int at = rng.nextInt(bytes.length);
            bytes[at] = (byte)
                    switch (rng.nextInt(4)) {
                        case 0 -> bytes[at] ^ (1 << rng.nextInt(8));
                        case 1 -> '0' + rng.nextInt(10);
                        case 2 -> rng.nextInt(4) - 1;
                        default -> rng.nextInt(256);
                    };
        }
        return bytes;
    }
}
