package io.github.snnmap.input;

import static io.github.snnmap.input.Hdf5Models.fixture;
import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class Hdf5Test {
    static final List<String> READABLE = List.of("growing", "roomy", "unbounded", "partial", "skipped", "linked");

    @TempDir
    Path folder;

    static double[] numbers(Path file, String dataset) {
        return Hdf5.read(
                file,
                "a fixture",
                new ReadContext(),
                hdf -> hdf.numbers(hdf.dataset(hdf.root(), dataset)).toDoubleArray());
    }

    private double[] numbers(String dataset) throws IOException {
        return numbers(write(folder, dataset + ".h5", fixture("layouts.h5")), dataset);
    }

    @ParameterizedTest
    @ValueSource(strings = {"growing", "roomy", "unbounded"})
    void chunksAreFoundByTheMaximumShape(String dataset) throws IOException {
        assertArrayEquals(IntStream.range(0, 12).asDoubleStream().toArray(), numbers(dataset));
    }

    @Test
    void whatWasNeverWrittenHasTheFillValue() throws IOException {
        assertArrayEquals(new double[] {7, 7, 1, 2}, numbers("partial"));
        assertArrayEquals(new double[] {1.5, 1.5}, numbers("unwritten"));
    }

    @Test
    void aChunkMaySkipItsFilters() throws IOException {
        assertArrayEquals(new double[] {3, 4}, numbers("skipped"));
    }

    @Test
    void softLinksAreFollowedFromTheirOwnGroup() throws IOException {
        assertArrayEquals(new double[] {5, 6}, numbers("linked"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "gaps|chunk index with gaps",
                "scaled|the compression filter 'scaleoffset'",
                "broken|soft link to '/nowhere', which does not exist",
                "circle|lead in a circle",
                "external|external link to 'other.h5:/values'"
            })
    void whatCannotBeReadIsNamed(String dataset, String message) {
        assertRefused(() -> numbers(dataset), "at /" + dataset, message);
    }

    @Test
    void aVirtualDatasetIsNotCalledDamaged() {
        assertRefused(() -> numbers(write(folder, "v.h5", fixture("virtual.h5")), "view"), "it uses virtual datasets");
    }
}
