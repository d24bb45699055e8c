package io.github.snnmap.goal;

import io.github.snnmap.gate.Gate;
import io.github.snnmap.goal.log.Log;
import io.github.snnmap.goal.mapper.GivenMethod;
import io.github.snnmap.goal.mapper.Mapper;
import io.github.snnmap.goal.request.MappingRequest;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.NetworkFile;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.text.UserException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Scores a given assignment, or places a given partition or given blocks, and checks the thresholds. */
public final class EvaluateGoal extends MappingGoal {
    private final Map<GivenMethod.Form, Path> given = new EnumMap<>(GivenMethod.Form.class);

    public EvaluateGoal(
            MappingRequest request,
            @Nullable Path assignment,
            @Nullable Path partition,
            @Nullable Path blocks,
            Log log) {
        super(request, log);
        Optional.ofNullable(assignment).ifPresent(file -> given.put(GivenMethod.Form.ASSIGNMENT, file));
        Optional.ofNullable(partition).ifPresent(file -> given.put(GivenMethod.Form.PARTITION, file));
        Optional.ofNullable(blocks).ifPresent(file -> given.put(GivenMethod.Form.BLOCKS, file));
    }

    @Override
    List<Path> sparedFiles() {
        return given.values().stream().map(project::resolve).toList();
    }

    @Override
    void clearStaleResults() {
        // A mistyped call must not cost the assignment that it was meant to evaluate.
        if (sparedFiles().size() == 1 && Files.exists(sparedFiles().get(0))) {
            super.clearStaleResults();
        }
    }

    @Override
    void run() {
        if (sparedFiles().size() != 1) {
            throw new UserException(
                    "Give exactly one of -Dsnn.assignment=FILE, -Dsnn.partition=FILE and -Dsnn.blocks=FILE.");
        }
        Path file = sparedFiles().get(0);
        InputFiles.refuseImpostor(file, "an assignment, a partition or blocks", new ReadContext());
        List<NetworkFile> networks = project.networks();
        if (networks.size() > 1) {
            throw new UserException("The project has " + networks.size() + " networks. Say which one "
                    + file.getFileName() + " is for, with -Dsnn.network=FILE.");
        }
        List<Target> targets = targets();
        Mapper mapper = mapper(new GivenMethod(file, given.keySet().iterator().next(), log));
        Gate gate = gate(networks, targets);
        enforce(mapAll(networks, targets, (network, target) -> mapper.map(network, target, gate)));
    }
}
