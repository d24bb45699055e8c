package io.github.snnmap.chip.speck;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.run.Rng;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CoreMatchingTest {
    private static final int CORES = 5;

    private record Score(double fullest, long moved, double squares) {
        static final Comparator<Score> ORDER = Comparator.comparingDouble(Score::fullest)
                .thenComparingLong(Score::moved)
                .thenComparingDouble(Score::squares);

        static Score of(int[] cores, double[][] fills, int[] homes) {
            double[] taken = IntStream.range(0, cores.length)
                    .mapToDouble(layer -> fills[layer][cores[layer]])
                    .toArray();
            return new Score(
                    Arrays.stream(cores).distinct().count() < cores.length
                            ? CoreMatching.BARRED
                            : Arrays.stream(taken).max().orElseThrow(),
                    IntStream.range(0, cores.length)
                            .filter(layer -> cores[layer] != homes[layer])
                            .count(),
                    Arrays.stream(taken).map(fill -> fill * fill).sum());
        }
    }

    @Test
    void itIsTheBestOfAllAssignments() {
        Rng rng = new Rng(1);
        for (int trial = 0; trial < 200; trial++) {
            double[][] fills = new double[1 + rng.nextInt(CORES)][CORES];
            // Eighths tie often, and add up exactly.
            for (double[] row : fills) {
                Arrays.setAll(row, core -> rng.nextInt(5) < 2 ? CoreMatching.BARRED : (1 + rng.nextInt(8)) / 8.0);
            }
            int[] homes = IntStream.generate(() -> rng.nextInt(CORES + 1) - 1)
                    .limit(fills.length)
                    .toArray();
            Optional<Score> best = IntStream.range(0, (int) Math.pow(CORES, fills.length))
                    .mapToObj(code -> IntStream.iterate(code, rest -> rest / CORES)
                            .limit(fills.length)
                            .map(rest -> rest % CORES)
                            .toArray())
                    .map(cores -> Score.of(cores, fills, homes))
                    .filter(score -> score.fullest() <= 1)
                    .min(Score.ORDER);
            assertEquals(
                    best,
                    CoreMatching.best(fills, homes, CORES).map(cores -> Score.of(cores, fills, homes)),
                    "trial " + trial);
        }
    }
}
