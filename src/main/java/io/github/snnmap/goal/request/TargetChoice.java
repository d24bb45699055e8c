package io.github.snnmap.goal.request;

import io.github.snnmap.chip.Toolchains;
import io.github.snnmap.goal.log.Log;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.chip.Targets;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.RateUnits;
import io.github.snnmap.results.OutputLayout;
import io.github.snnmap.results.Stamp;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The hardware that the user has named, each a preset or a target file.
 *
 * @param only takes the place of {@code listed}
 * @param splitNeurons whether neurons that are too large for a core get relays
 */
public record TargetChoice(@Nullable String only, List<String> listed, boolean splitNeurons) {
    private static final String DEFAULT_TARGET = "small";

    /** The targets to work on: at least one, and no two of one name. */
    public List<Target> resolve(Project project, Log log) {
        if (only != null && !listed.isEmpty()) {
            log.info("Only the target '" + only + "' is used, in place of " + listed + ".");
        }
        ReadContext context = new ReadContext();
        List<Target> targets = read(chosen(), project, context);
        context.warnings().forEach(log::warn);
        OutputLayout.requireDistinct(
                targets,
                each -> OutputLayout.folderName(each.name()),
                (first, second) -> "Two targets are called '" + second.name()
                        + "'. List it once, or give each target file its own 'name'.");
        return targets;
    }

    private List<String> chosen() {
        return only != null ? List.of(only) : listed.isEmpty() ? List.of(DEFAULT_TARGET) : listed;
    }

    /** Of one of the targets to work on. */
    public Stamp.TargetSource sourceOf(Target target, Project project) {
        return chosen().stream()
                .map(given -> new Stamp.TargetSource(project.portable(given), target.name()))
                .filter(source -> stillGives(source, project))
                .findFirst()
                .orElseThrow(() -> new UserException(
                        "The file of target '" + target.name() + "' changed during the build. Run it again."));
    }

    /** Whether a preset or file is still there, and has the same name. */
    public static boolean stillGives(Stamp.TargetSource source, Project project) {
        try {
            return Targets.resolve(source.given(), project.directory(), new ReadContext())
                    .name()
                    .equals(source.name());
        } catch (UserException gone) {
            return false;
        }
    }

    /** The network as it is mapped onto a target. */
    public Network networkFor(LazyNetwork source, Target target) {
        if (splitNeurons && source.get().synapses().maxFanIn() > target.limits().fanIn()) {
            Toolchains.of(target).requireRelaysApply(target);
        }
        Network network = splitNeurons ? source.splitFor(target.limits()) : source.get();
        return Toolchains.of(target)
                .asLoaded(target.rules().hostsInputs() ? withInputsOnHost(network, target) : network);
    }

    private static Network withInputsOnHost(Network whole, Target target) {
        Network network = whole.withInputsOnHost();
        String refusal = "Target '" + target.name() + "' keeps the inputs on the host (inputs: host), ";
        if (network.neuronCount() == 0) {
            throw new UserException(
                    refusal + "and '" + whole.name() + "' has nothing else. Set 'inputs: cores' in a target file.");
        }
        for (Pin pin : network.pins()) {
            if (network.population(pin.population()).first() >= network.neuronCount()) {
                throw new UserException(refusal + "so there cannot be " + pin
                        + ". Remove the pin, or set 'inputs: cores' in a target file.");
            }
        }
        return network;
    }

    /** What users must know of how the network was prepared for a target. */
    public static List<String> warnings(Network network, Target target) {
        List<String> warnings = new ArrayList<>(relayWarning(network).stream().toList());
        if (target.rules().hostsInputs()
                && network.senders().size() == network.populations().size()) {
            warnings.add("Target '" + target.name() + "' keeps the inputs on the host, but '" + network.name()
                    + "' has no population that only sends, so all its neurons take cores.");
        }
        if (target.work() != null && !RateUnits.isUnderstood(network.rateUnit())) {
            warnings.add(
                    "The rates of '" + network.name() + "' are in '" + network.rateUnit()
                            + "', which is no unit that the plugin knows. They are taken as spikes in one step, so time and energy may be far off. Write one such as Hz, kHz, spikes/s or spikes/step.");
        }
        warnings.addAll(Toolchains.of(target).warnings(network));
        return warnings;
    }

    /** What users must know of a network's relays, if it has any. */
    public static Optional<String> relayWarning(Network network) {
        return network.relayCount() == 0
                ? Optional.empty()
                : Optional.of(
                        "'" + network.name() + "' has been given " + Words.count(network.relayCount(), "relay")
                                + ". That changes the network: each level of relays adds a step of delay, and sums are exact only where the"
                                + " chip can pass partial sums. A relay is assumed to fire as often as its inputs together, up to once a step.");
    }

    /** The listed targets, where another has taken their place. */
    public List<Target> leftAlone(Project project) {
        return only == null ? List.of() : read(listed, project, new ReadContext());
    }

    private static List<Target> read(List<String> names, Project project, ReadContext context) {
        return names.stream()
                .map(name -> Targets.resolve(name, project.directory(), context))
                .toList();
    }
}
