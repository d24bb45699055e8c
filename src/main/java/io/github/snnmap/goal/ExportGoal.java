package io.github.snnmap.goal;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.export.ExportFormat;
import io.github.snnmap.export.PythonModule;
import io.github.snnmap.export.SanaFeExport;
import io.github.snnmap.goal.log.Log;
import io.github.snnmap.goal.mapper.GivenMethod;
import io.github.snnmap.goal.request.LazyNetwork;
import io.github.snnmap.goal.request.Project;
import io.github.snnmap.goal.request.TargetChoice;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.NetworkFile;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.network.Network;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.results.OutputLayout;
import io.github.snnmap.results.ResultFolder;
import io.github.snnmap.run.Progress;
import io.github.snnmap.run.Workers;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes each network in another format, each mapping for a simulator, or the Python module. */
public final class ExportGoal extends Goal {
    private static final String SANAFE = "sanafe";
    private static final String PYTHON = "python";

    private final TargetChoice targetChoice;
    private final @Nullable String format;
    private final @Nullable Path output;
    private final @Nullable Path assignment;

    public ExportGoal(
            Project project,
            TargetChoice targetChoice,
            @Nullable String format,
            @Nullable Path output,
            @Nullable Path assignment,
            Log log) {
        super(isPython(format, output) ? withoutNetworks(project) : project, log);
        this.targetChoice = targetChoice;
        this.format = format;
        this.output = output;
        this.assignment = assignment;
    }

    /** So that a parent POM does not leave the file to its modules, and no hint speaks of models. */
    private static Project withoutNetworks(Project project) {
        return new Project(
                project.directory(),
                List.of(),
                null,
                project.layout(),
                Project.Modules.NONE,
                project.goalPrefix(),
                project.goalSuffix());
    }

    private static boolean isPython(@Nullable String format, @Nullable Path output) {
        return format == null
                ? output != null && output.toString().endsWith(".py")
                : format.strip().equalsIgnoreCase(PYTHON);
    }

    @Override
    void run() {
        if (isPython(format, output)) {
            exportPython();
            return;
        }
        String extension = output == null ? "snn" : InputFiles.plainName(output).replaceFirst(".*\\.", "");
        String chosen = Words.choose(
                "format",
                format == null ? extension : format,
                Stream.concat(Stream.of(ExportFormat.values()).map(ExportFormat::toString), Stream.of(SANAFE, PYTHON))
                        .toList());
        boolean simulates = chosen.equals(SANAFE);
        List<NetworkFile> networks = project.networks();
        // Relays depend on the target; without them, a network's own file does not.
        List<Target> targets =
                simulates || targetChoice.splitNeurons() ? targetChoice.resolve(project, log) : List.of();
        String single = output != null ? "snn.output" : simulates && assignment != null ? "snn.assignment" : null;
        if (single != null && networks.size() > 1) {
            throw new UserException(single + " names one file, but there are " + networks.size()
                    + " networks. Choose one with -Dsnn.network=FILE.");
        }
        if (targets.size() > 1 && (single != null || !simulates)) {
            throw new UserException("This export is for one target, but there are " + targets.size()
                    + ". Choose one with -Dsnn.target=NAME.");
        }
        attemptEach(networks, source -> {
            if (simulates) {
                targets.forEach(target -> exportMapping(source, target));
            } else {
                exportNetwork(
                        source,
                        targets.isEmpty()
                                ? source.get()
                                : targetChoice
                                        .networkFor(source, targets.get(0))
                                        .whole(),
                        ExportFormat.named(chosen));
            }
        });
    }

    private void exportPython() {
        Path named = output == null ? project.layout().root() : project.resolve(output);
        Path file = output == null || Files.isDirectory(named) ? named.resolve(PythonModule.NAME) : named;
        PythonModule.write(file);
        log.info("Wrote " + file + ". Keep it beside your script, which can then import it.");
    }

    private void exportNetwork(LazyNetwork source, Network network, ExportFormat chosen) {
        String name = OutputLayout.folderName(network.name());
        Path file = output == null
                ? project.layout().root().resolve(name).resolve(name + "." + chosen)
                : project.resolve(output);
        if (source.context().files().contains(file)) {
            throw new UserException("The export would overwrite " + file
                    + ", which the network is read from. Name another file with -Dsnn.output=FILE.");
        }
        source.context().progress().report("writing", Double.NaN);
        TargetChoice.relayWarning(network).ifPresent(log::warn);
        chosen.write(network, file).forEach(log::warn);
        log.info(network.name() + ": wrote " + file);
    }

    private void exportMapping(LazyNetwork source, Target declared) {
        Network network = targetChoice.networkFor(source, declared);
        ResultFolder results = project.layout().folder(network.name(), declared);
        Path file = assignment == null ? results.file(ResultFolder.ASSIGNMENT) : project.resolve(assignment);
        SanaFeExport.requireExpressible(declared);
        if (assignment == null && !Files.exists(file)) {
            throw new UserException(
                    "'" + network.name() + "' has not been mapped onto '" + declared.name() + "' yet. Run 'mvn "
                            + project.command("map-snn") + "' first, or name a mapping with -Dsnn.assignment=FILE.");
        }
        Target target = GivenMethod.spanned(declared, file);
        Plan plan = Plan.of(Effort.FAST, Metric.ENERGY_LATENCY_PRODUCT, 1);
        Mapping mapping = new GivenMethod(file, GivenMethod.Form.ASSIGNMENT, log)
                .apply(new Pipeline(network, target, plan, Workers.single(), Progress.NONE))
                .mapping();
        Path folder = output == null ? results.file(SANAFE) : project.resolve(output);
        source.context().progress().report("writing", Double.NaN);
        TargetChoice.relayWarning(network).ifPresent(log::warn);
        SanaFeExport.write(mapping, target, folder).forEach(log::warn);
        int steps = network.activity().recording().steps();
        log.info(network.name() + " on " + target.name() + ": wrote " + folder + ". There, run: sim "
                + SanaFeExport.ARCHITECTURE + " " + SanaFeExport.NETWORK + " " + (steps > 0 ? steps : 100));
    }
}
