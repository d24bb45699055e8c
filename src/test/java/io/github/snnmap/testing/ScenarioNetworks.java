package io.github.snnmap.testing;

import io.github.snnmap.input.OnnxModel;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Population;
import io.github.snnmap.run.Rng;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** Writes the network of a {@link Scenario}: layers, a pruned model, joined pools or a reservoir. */
final class ScenarioNetworks {
    private static final int STEPS = 12;

    private final Rng rng;
    private final int growth;
    private final Path folder;

    private ScenarioNetworks(long seed, int growth, Path folder) {
        rng = new Rng(seed);
        this.growth = growth;
        this.folder = folder;
    }

    /** One seed gives one network, with {@code growth} more neurons or filters in one of its populations. */
    static Path write(long seed, int growth, Path folder) {
        ScenarioNetworks writer = new ScenarioNetworks(seed, growth, folder);
        String structure = switch (writer.rng.nextInt(7)) {
            case 0, 1 -> writer.layers();
            case 2, 3 -> writer.prunedModel();
            case 4, 5 -> writer.pools();
            default -> writer.reservoir();
        };
        Network network = Fixtures.load(Checks.write(folder, "net.snn.yaml", structure));
        return Checks.write(folder, "net.snn.yaml", structure + rates(network, new Rng(~seed), folder));
    }

    private String layers() {
        StringBuilder text = new StringBuilder(
                "input: [%d, %d, %d]\nlayers:\n".formatted(between(3, 9), between(3, 9), between(1, 3)));
        if (rng.nextInt(3) > 0) {
            text.append("  - conv: {filters: %d, kernel: %d, padding: same, name: stem}\n"
                    .formatted(between(2, 5), between(1, 3)));
            if (rng.nextInt(2) == 0) {
                text.append("  - depthwise: {kernel: 3, padding: same}\n  - residual: {from: stem}\n");
            }
            text.append(rng.nextInt(2) == 0 ? "  - pool: {size: 2}\n" : "");
        }
        for (int left = between(1, 3); left > 0; left--) {
            text.append("  - dense: {units: %d, recurrent: %b}\n"
                    .formatted(between(4, 32) + (left == 1 ? growth : 0), rng.nextInt(3) == 0));
        }
        return text.toString();
    }

    private String prunedModel() {
        int side = between(4, 9);
        int channels = between(1, 3);
        double zeros = 0.1 * between(1, 9);
        OnnxModel model = OnnxModel.on(1, channels, side, side);
        String last = "x";
        for (int left = between(1, 3); left > 0; left--) {
            int filters = between(2, 6) + (left == 1 ? growth : 0);
            float[] weights = new float[filters * channels * 9];
            for (int at = 0; at < weights.length; at++) {
                weights[at] = at > 0 && rng.nextDouble() < zeros ? 0 : 1;
            }
            model.floats("w" + left, filters + "x" + channels + "x3x3", weights)
                    .node("conv" + left + " = Conv " + last + " w" + left, "pads", List.of(1, 1, 1, 1))
                    .node("relu" + left + " = Relu conv" + left);
            last = "relu" + left;
            channels = filters;
        }
        Checks.write(folder, "model.onnx", model.toBytes());
        return "model: model.onnx\n";
    }

    private String pools() {
        int pools = between(2, 4);
        StringBuilder text = new StringBuilder("populations:\n");
        for (int pool = 0; pool < pools; pool++) {
            text.append("  p%d: %d\n".formatted(pool, between(12, 90) + (pool == 1 ? growth : 0)));
        }
        text.append("projections:\n");
        for (int from = 0; from < pools; from++) {
            for (int to = rng.nextInt(2); to < pools; to++) {
                if (to == from + 1 || rng.nextInt(2) == 0) {
                    text.append("  - {from: p%d, to: p%d, %s}\n"
                            .formatted(
                                    from,
                                    to,
                                    rng.nextInt(2) == 0
                                            ? "fanIn: " + between(1, 8)
                                            : "probability: 0." + between(1, 3)));
                }
            }
        }
        return text.toString();
    }

    private String reservoir() {
        return "reservoir: {neurons: %d, fanOut: %d, decay: 0.%d}\n"
                .formatted(between(40, 300) + growth, between(3, 12), between(1, 3));
    }

    private static String rates(Network network, Rng rng, Path folder) {
        return switch (rng.nextInt(4)) {
            case 0 -> "";
            case 1 -> "rates: {default: 0.2}\n";
            case 2 -> "rates: {logNormal: {median: 0.1, cv: 1}}\n";
            default ->
                network.populations().stream()
                        .map(population ->
                                "    '" + population.name() + "': " + recording(population, rng, folder) + "\n")
                        .collect(Collectors.joining("", "rates:\n  populations:\n", ""));
        };
    }

    private static String recording(Population population, Rng rng, Path folder) {
        byte[] spikes = new byte[STEPS * population.size()];
        for (int at = 0; at < spikes.length; at++) {
            spikes[at] = (byte) (rng.nextInt(3 + at / population.size()) == 0 ? 1 : 0);
        }
        String name = "from" + population.first() + ".npy";
        Checks.write(folder, name, Fixtures.npy("|u1", false, STEPS + ", " + population.size(), spikes));
        return "{file: " + name + ", neuronAxes: [1]}";
    }

    private int between(int least, int most) {
        return least + rng.nextInt(most - least + 1);
    }
}
