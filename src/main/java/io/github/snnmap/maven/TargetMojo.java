package io.github.snnmap.maven;

import io.github.snnmap.goal.request.TargetChoice;
import java.util.List;
import java.util.Objects;
import org.apache.maven.plugins.annotations.Parameter;
import org.jspecify.annotations.Nullable;

/** The parameters that name the hardware. */
abstract class TargetMojo extends NetworkMojo {

    /**
     * The hardware: a preset (<code>small</code>, <code>large</code>, <code>loihi</code>, <code>nengo-loihi</code>,
     * <code>truenorth</code>, <code>spinnaker</code>, <code>speck</code>) or the path of a target file. It takes the place of <code>targets</code>. With neither, the target is <code>small</code>.
     */
    @Parameter(property = "snn.target")
    private @Nullable String target;

    /** Several targets, each in a <code>&lt;target&gt;</code> element. Every network is mapped onto each. */
    @Parameter(property = "snn.targets")
    private @Nullable List<String> targets;

    /**
     * Gives each neuron with more inputs than a core takes relays, each of which sums a share of them. That changes the network:
     * it adds a step of delay, and is exact only where the chip can pass partial sums.
     *
     * @since 0.2.0
     */
    @Parameter(property = "snn.splitNeurons", defaultValue = "false")
    private boolean splitNeurons;

    TargetChoice targetChoice() {
        // Maven gives null for an empty element.
        return new TargetChoice(
                target,
                targets == null
                        ? List.of()
                        : targets.stream()
                                .map(name -> Objects.requireNonNullElse(name, ""))
                                .toList(),
                splitNeurons);
    }
}
