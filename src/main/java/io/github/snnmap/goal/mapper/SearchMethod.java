package io.github.snnmap.goal.mapper;

import io.github.snnmap.aim.Aim;
import io.github.snnmap.gate.Baseline;
import io.github.snnmap.gate.StoredMapping;
import io.github.snnmap.goal.log.Log;
import io.github.snnmap.goal.request.MappingRequest;
import io.github.snnmap.goal.request.Project;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.assignment.StartReader;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.plan.Result;
import io.github.snnmap.search.EarlierMapping;
import io.github.snnmap.text.UserException;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Runs the pipeline: from a given assignment, from the mapping that is stored with the baseline, or afresh. */
public final class SearchMethod implements Method {
    private static final String NONE = "none";

    private final Project project;
    private final Baseline baseline;
    private final Optional<Path> given;
    private final boolean usesStored;
    private final Log log;

    /** {@code start} is the parameter as the user wrote it. */
    public SearchMethod(@Nullable String start, MappingRequest request, Baseline baseline, int networks, Log log) {
        project = request.project();
        this.baseline = baseline;
        this.log = log;
        given = givenFile(start, project);
        boolean defaultPipeline =
                request.pipeline().plan(Aim.DEFAULT).candidates().isEmpty();
        usesStored = start == null || start.isBlank();
        if (given.isPresent() && !defaultPipeline) {
            throw new UserException(
                    "The published stages cannot start from " + start + ". Name no stage, or leave 'start' out.");
        }
        if (given.isPresent() && networks > 1) {
            throw new UserException("The project has " + networks + " networks. Say which one " + start
                    + " is for, with -Dsnn.network=FILE.");
        }
    }

    public static Optional<Path> givenFile(@Nullable String start, Project project) {
        return Optional.ofNullable(start)
                .map(String::strip)
                .filter(name -> !name.isEmpty() && !name.equalsIgnoreCase(NONE))
                .map(name -> project.resolve(new File(name).toPath()));
    }

    @Override
    public Optional<String> configuration(String network, Target target) {
        return Optional.of(startFile(network, target).map(project::relative).orElse(NONE));
    }

    @Override
    public List<Path> inputs(String network, Target target) {
        return startFile(network, target).stream().toList();
    }

    @Override
    public void settleGrid(Pipeline pipeline) {
        pipeline.settleGrid();
    }

    @Override
    public Result apply(Pipeline pipeline) {
        Network network = pipeline.network();
        Target target = pipeline.target();
        Plan plan = pipeline.plan();
        Optional<Path> file = startFile(network.name(), target);
        if (file.isEmpty()) {
            return pipeline.map();
        }
        String source = project.relative(file.get()).replace(File.separatorChar, '/');
        if (given.isPresent()) {
            ReadContext context = new ReadContext();
            int[] cores = StartReader.read(file.get(), network, target.mesh(), context);
            context.warnings().forEach(log::warn);
            return pipeline.map(new EarlierMapping(source, cores, null));
        }
        if (!plan.candidates().isEmpty()) {
            return withPublishedStages(pipeline, file.get(), source);
        }
        StoredMapping stored = StoredMapping.read(file.get(), baseline.mappingRemedy());
        EarlierMapping earlier = stored.matchedTo(network, target.mesh(), plan, source);
        return stored.objective().equals(plan.objective().toString())
                ? pipeline.map(earlier)
                : pipeline.mapInPlaceOf(earlier, "that is for the objective " + stored.objective());
    }

    /** They need the stored mapping only to count what has moved, so a damaged one does not stop them. */
    private Result withPublishedStages(Pipeline pipeline, Path file, String source) {
        StoredMapping stored;
        try {
            stored = StoredMapping.read(file, baseline.mappingRemedy());
        } catch (UserException damage) {
            log.warn("neuronsMoved is not counted. " + damage.getMessage());
            return pipeline.map();
        }
        return pipeline.mapInPlaceOf(
                stored.matchedTo(pipeline.network(), pipeline.target().mesh(), pipeline.plan(), source),
                "published stages take no start");
    }

    private Optional<Path> startFile(String network, Target target) {
        return usesStored ? baseline.mappingFile(network, target) : given;
    }
}
