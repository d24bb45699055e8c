package io.github.snnmap.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.testing.Checks;
import io.github.snnmap.testing.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GeometryTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"16,16,false", "24,14,false", "24,14,true"})
    void rowsAndColumnsAreFoundInEveryLayer(int rows, int columns, boolean keepsLayers) {
        Network network = Fixtures.load(Checks.write(folder, "net.snn.yaml", """
                input: [%d, %d, 2]
                layers:
                  - conv: {filters: 4, kernel: 3, padding: same}
                  - depthwise: {kernel: 3, stride: 2, padding: 1}
                  - conv: {filters: 8, kernel: 1}
                  - dense: {units: 5}
                """.formatted(rows, columns)));
        Geometry geometry = Fixtures.problem(
                        keepsLayers ? network : Fixtures.withoutLayers(network), Targets.preset("small"))
                .geometry();
        for (int layer = 0; layer < 4; layer++) {
            Population population = network.populations().get(layer);
            assertEquals(layer, geometry.layer(population.first()));
            int channels = population.shape().get(2);
            int width = population.shape().get(1);
            // The two axes may come swapped or mirrored.
            for (IntToDoubleFunction truth : List.<IntToDoubleFunction>of(
                    index -> index / channels % width, index -> Math.floorDiv(index, channels * width))) {
                assertTrue(Math.max(
                                correlation(population, truth, geometry::x),
                                correlation(population, truth, geometry::y))
                        > 0.95);
            }
        }
        assertEquals(0, geometry.x(network.neuronCount() - 1), 1e-9);
    }

    private static double correlation(
            Population population, IntToDoubleFunction ofIndex, IntToDoubleFunction ofNeuron) {
        return Math.abs(new PearsonsCorrelation()
                .correlation(
                        IntStream.range(0, population.size())
                                .mapToDouble(ofIndex)
                                .toArray(),
                        IntStream.range(population.first(), population.end())
                                .mapToDouble(ofNeuron)
                                .toArray()));
    }
}
