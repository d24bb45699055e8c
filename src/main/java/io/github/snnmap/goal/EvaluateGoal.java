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
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Scores a given assignment, or places a given partition, and checks the thresholds. */
public final class EvaluateGoal extends MappingGoal {
    private final @Nullable Path assignment;
    private final @Nullable Path partition;

    public EvaluateGoal(MappingRequest request, @Nullable Path assignment, @Nullable Path partition, Log log) {
        super(request, log);
        this.assignment = assignment;
        this.partition = partition;
    }

    @Override
    List<Path> sparedFiles() {
        return Stream.concat(Stream.ofNullable(assignment), Stream.ofNullable(partition))
                .map(project::resolve)
                .toList();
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
            throw new UserException("Give exactly one of -Dsnn.assignment=FILE and -Dsnn.partition=FILE.");
        }
        Path file = sparedFiles().get(0);
        InputFiles.refuseImpostor(file, "an assignment or a partition", new ReadContext());
        List<NetworkFile> networks = project.networks();
        if (networks.size() > 1) {
            throw new UserException("The project has " + networks.size() + " networks. Say which one "
                    + file.getFileName() + " is for, with -Dsnn.network=FILE.");
        }
        List<Target> targets = targets();
        Mapper mapper = mapper(new GivenMethod(file, assignment == null, log));
        Gate gate = gate(networks, targets);
        enforce(mapAll(networks, targets, (network, target) -> mapper.map(network, target, gate)));
    }
}
