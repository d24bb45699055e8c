package io.github.snnmap.chip.speck;

import static org.junit.jupiter.api.Assertions.assertThrows;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.mapping.ChipTable;
import io.github.snnmap.mapping.MisfitException;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.results.CoreUse;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Workers;
import io.github.snnmap.testing.Checks;
import io.github.snnmap.testing.Fixtures;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.io.TempDir;

/** Networks from descriptors, on the preset or on a target that extends it. */
abstract class SpeckTestBase {
    static final Plan PLAN = Plan.of(Effort.FAST, Metric.CORES_USED, 1);

    @TempDir
    Path folder;

    /** {@code more} are further lines of the descriptor. */
    Network chain(String input, String layers, String... more) {
        return load("input: " + input + "\nlayers: [" + layers + "]\n" + String.join("\n", more));
    }

    Network load(String descriptor) {
        return Fixtures.load(Checks.write(folder, "net.snn.yaml", descriptor + "\nrates: {default: 0.1}\n"));
    }

    Target target(String... lines) {
        Checks.write(folder, "chip.target.yaml", "extends: speck\n" + String.join("\n", lines) + "\n");
        return Targets.resolve("chip.target.yaml", folder, new ReadContext());
    }

    Pipeline pipeline(Network network, Plan plan, String... targetLines) {
        return new Pipeline(network.withInputsOnHost(), target(targetLines), plan, Workers.single(), Progress.NONE);
    }

    Result map(Network network, String... targetLines) {
        return pipeline(network, PLAN, targetLines).map();
    }

    /** What follows the words with which every refusal starts. */
    String refusal(Network network, String... targetLines) {
        String message = assertThrows(MisfitException.class, () -> map(network, targetLines))
                .getMessage();
        return Objects.requireNonNull(message).replaceFirst("^'\\w+' does not fit target 'chip': ", "");
    }

    static CoreUse use(Result result) {
        return CoreUse.of(result.metrics(), new Speck(result.metrics().target()));
    }

    /** Of layers.csv. */
    static List<String> column(Result result, String name) {
        ChipTable table = use(result).chip().tables().get(0);
        return table.rows().stream()
                .map(row -> row.get(table.columns().indexOf(name)))
                .toList();
    }

    static List<Integer> numbers(Result result, String name) {
        return column(result, name).stream().map(Integer::valueOf).toList();
    }
}
