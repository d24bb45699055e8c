package io.github.snnmap.chip.speck;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.network.Network;
import io.github.snnmap.plan.Result;
import io.github.snnmap.run.Rng;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Against the documented formulas, and every way to give out the cores. The chip is scaled down, so that small layers compete. */
class RandomChainsTest extends SpeckTestBase {
    private static final int[] KERNEL_LIMITS = {256, 256, 256, 512, 512, 1024, 1024, 256, 256};
    private static final int[] NEURON_LIMITS = {1024, 1024, 1024, 512, 512, 256, 256, 256, 256};
    private static final double NO_FIT = Double.POSITIVE_INFINITY;

    private record Entries(String name, int kernel, int neuron) {
        double fill(int core) {
            return Math.max((double) kernel / KERNEL_LIMITS[core], (double) neuron / NEURON_LIMITS[core]);
        }
    }

    @Test
    void countsVerdictAndHeadroomAreThoseOfAPlainCount() {
        int fitted = 0;
        int crowded = 0;
        for (int seed = 0; seed < 60; seed++) {
            Rng rng = new Rng(seed);
            List<Entries> layers = new ArrayList<>();
            Network network = draw(rng, layers);
            int dead = rng.nextInt(9);
            String[] target = {"core: {neurons: 1024, synapses: 1024}", "deadCores: [[" + dead + ", 0]]"};
            double fullest = leastFullest(layers, 1 << dead);
            String where = "seed " + seed + ": " + layers;
            if (fullest == NO_FIT) {
                String refusal = refusal(network, target);
                assertNamesTheCulprits(layers, 1 << dead, refusal);
                crowded += refusal.contains("compete") ? 1 : 0;
                continue;
            }
            fitted++;
            Result result = map(network, target);
            assertEquals(layers.stream().map(Entries::kernel).toList(), numbers(result, "kernel"), where);
            assertEquals(layers.stream().map(Entries::neuron).toList(), numbers(result, "neuron"), where);
            assertEquals(fullest, use(result).fullestCore(), where);
            List<Integer> cores = numbers(result, "core");
            assertEquals(
                    layers.size(),
                    cores.stream().filter(core -> core != dead).distinct().count(),
                    where);
            assertEquals(
                    cores.stream().map(core -> KERNEL_LIMITS[core]).toList(), numbers(result, "kernelLimit"), where);
            assertEquals(
                    cores.stream().map(core -> NEURON_LIMITS[core]).toList(), numbers(result, "neuronLimit"), where);
        }
        assertTrue(fitted >= 10 && crowded >= 10, fitted + " fitted, and " + crowded + " were crowded");
    }

    /** The layers that a refusal names do not fit, even by themselves, and the others do. */
    private static void assertNamesTheCulprits(List<Entries> layers, int dead, String refusal) {
        Map<Boolean, List<Entries>> named =
                layers.stream().collect(Collectors.partitioningBy(layer -> refusal.contains("'" + layer.name() + "'")));
        assertEquals(NO_FIT, leastFullest(Objects.requireNonNull(named.get(true)), dead), refusal);
        assertTrue(leastFullest(Objects.requireNonNull(named.get(false)), dead) <= 1, refusal);
    }

    private Network draw(Rng rng, List<Entries> layers) {
        int side = 3 + rng.nextInt(8);
        int channels = 1 + rng.nextInt(3);
        String input = List.of(side, side, channels).toString();
        List<String> lines = new ArrayList<>();
        int widest = 4 + rng.nextInt(6);
        int convolutions = 2 + rng.nextInt(6);
        int all = convolutions + rng.nextInt(2);
        for (int at = 0; at < all; at++) {
            String name = "n" + at;
            int filters = widest - rng.nextInt(widest / 2);
            int kernel = side;
            if (at < convolutions) {
                kernel = rng.nextInt(3) == 0 ? 1 + rng.nextInt(Math.min(4, side)) : 3;
                int stride = rng.nextInt(6) == 0 ? 2 : 1;
                int padding = (kernel - rng.nextInt(2)) / 2;
                lines.add("conv: {name: " + name + ", filters: " + filters + ", kernel: " + kernel + ", stride: "
                        + stride + ", padding: " + padding + "}");
                side = (side + 2 * padding - kernel) / stride + 1;
            } else {
                lines.add("dense: {name: " + name + ", units: " + filters + "}");
                side = 1;
            }
            layers.add(new Entries(
                    name,
                    channels * roundedUp(kernel * kernel) * roundedUp(filters),
                    filters * roundedUp(side) * roundedUp(side)));
            channels = filters;
            if (side > 1 && rng.nextInt(5) == 0) {
                lines.add("pool: {size: 2}");
                side /= 2;
            }
        }
        return chain(input, String.join(", ", lines));
    }

    private static int roundedUp(int count) {
        int power = 1;
        while (power < count) {
            power *= 2;
        }
        return power;
    }

    private static double leastFullest(List<Entries> layers, int taken) {
        double least = layers.isEmpty() ? 0 : NO_FIT;
        for (int core = 0; core < 9 && !layers.isEmpty(); core++) {
            double fill = layers.get(0).fill(core);
            if ((taken >> core & 1) == 0 && fill <= 1 && fill < least) {
                least = Math.min(
                        least, Math.max(fill, leastFullest(layers.subList(1, layers.size()), taken | 1 << core)));
            }
        }
        return least;
    }
}
