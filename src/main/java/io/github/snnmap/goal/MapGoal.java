package io.github.snnmap.goal;

import io.github.snnmap.gate.Gate;
import io.github.snnmap.goal.log.Log;
import io.github.snnmap.goal.mapper.Mapper;
import io.github.snnmap.goal.mapper.SearchMethod;
import io.github.snnmap.goal.request.MappingRequest;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.NetworkFile;
import io.github.snnmap.results.Outcome;
import io.github.snnmap.results.OutputLayout;
import io.github.snnmap.results.ResultFolder;
import io.github.snnmap.results.Summary;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Maps each network onto each target, and checks the thresholds. */
public final class MapGoal extends MappingGoal {
    /** A result that other modules can depend on. */
    public record Artifact(Path file, String type, String classifier) {}

    private final @Nullable String start;
    private final Consumer<Artifact> artifacts;

    /** {@code artifacts} gets those of every valid mapping, even if the gate then fails. */
    public MapGoal(MappingRequest request, @Nullable String start, Consumer<Artifact> artifacts, Log log) {
        super(request, log);
        this.start = start;
        this.artifacts = artifacts;
    }

    @Override
    List<Path> sparedFiles() {
        return SearchMethod.givenFile(start, project).stream().toList();
    }

    @Override
    void run() {
        List<Target> targets = targets();
        List<NetworkFile> networks = project.networks();
        OutputLayout.requireDistinct(
                networks.stream()
                        .flatMap(network -> targets.stream().map(target -> List.of(network.name(), target.name())))
                        .toList(),
                pair -> OutputLayout.classifier(pair.get(0), pair.get(1)),
                (first, second) -> "The artifacts of " + first + " and " + second
                        + " would have the same classifier. Rename a network or a target.");
        Mapper mapper = mapper(new SearchMethod(start, request, baseline(), networks.size(), log));
        Gate gate = gate(networks, targets);
        List<Outcome> outcomes = mapAll(networks, targets, (network, target) -> mapper.map(network, target, gate));
        outcomes.stream().filter(outcome -> outcome.failure() == null).forEach(this::offerArtifacts);
        enforce(outcomes);
    }

    private void offerArtifacts(Outcome outcome) {
        ResultFolder folder = project.layout().folder(outcome.network(), outcome.target());
        String prefix =
                OutputLayout.classifier(outcome.network(), outcome.target().name()) + "-";
        List<String> files =
                new ArrayList<>(List.of(ResultFolder.ASSIGNMENT, ResultFolder.ROUTES, ResultFolder.METRICS));
        if (request.targets().splitNeurons()) {
            files.add(ResultFolder.RELAYS);
        }
        Summary summary = Objects.requireNonNull(outcome.summary());
        if (!summary.blocks().isEmpty()) {
            files.add(ResultFolder.BLOCKS);
        }
        summary.chip().tables().forEach(table -> files.add(table.name().file()));
        for (String file : files) {
            int dot = file.indexOf('.');
            artifacts.accept(new Artifact(folder.file(file), file.substring(dot + 1), prefix + file.substring(0, dot)));
        }
    }
}
