package io.github.snnmap.testing;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.run.Rng;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A seeded case in the files that users write: a network, the same network after a change, a target that is about as large as it
 * needs, and a plan. About a third of the cases do not fit.
 */
public record Scenario(Path network, Path changedNetwork, Path target, Effort effort, Metric objective, long seed) {
    public static final List<Metric> OBJECTIVES = List.of(
            Metric.ENERGY_LATENCY_PRODUCT,
            Metric.CORES_USED,
            Metric.CONNECTIVITY,
            Metric.LATENCY_PER_SPIKE,
            Metric.STEP_TIME,
            Metric.STEP_ENERGY,
            Metric.ENERGY_DELAY_PRODUCT);

    /** Writes the case into an empty folder. */
    public static Scenario of(long seed, Path folder) {
        Rng rng = new Rng(seed);
        long networkSeed = rng.nextLong();
        Network plain = Fixtures.load(ScenarioNetworks.write(networkSeed, 0, folder.resolve("before")));
        ScenarioTarget target = new ScenarioTarget(rng, plain);
        String pins = rng.nextInt(4) == 0 ? target.pinsFor(plain) : "";
        return new Scenario(
                with(pins, ScenarioNetworks.write(networkSeed, 0, folder.resolve("before"))),
                with(pins, ScenarioNetworks.write(networkSeed, rng.nextInt(3), folder.resolve("after"))),
                Checks.write(folder, "board.target.yaml", target.text()),
                rng.nextInt(3) == 0 ? Effort.BALANCED : Effort.FAST,
                OBJECTIVES.get(rng.nextInt(OBJECTIVES.size())),
                1 + rng.nextInt(100));
    }

    private static Path with(String pins, Path descriptor) {
        try {
            return Files.writeString(descriptor, Files.readString(descriptor) + pins);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Target loadTarget() {
        return Targets.resolve(target.toString(), target.getParent(), new ReadContext());
    }

    /** One of its two networks, as it is mapped onto its target. */
    public Network load(Path file) {
        Network whole = Fixtures.load(file);
        return loadTarget().rules().hostsInputs() ? whole.withInputsOnHost() : whole;
    }

    public Plan plan() {
        return Plan.of(effort, objective, seed);
    }
}
