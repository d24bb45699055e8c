package io.github.snnmap.goal;

import io.github.snnmap.export.ExportFormat;
import io.github.snnmap.input.NetworkFile;
import io.github.snnmap.input.file.InputFiles;
import io.github.snnmap.network.Network;
import io.github.snnmap.results.OutputLayout;
import io.github.snnmap.text.UserException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes each network in another format. */
public final class ExportGoal extends Goal {
    private final @Nullable String format;
    private final @Nullable Path output;

    public ExportGoal(Project project, @Nullable String format, @Nullable Path output, Log log) {
        super(project, log);
        this.format = format;
        this.output = output;
    }

    @Override
    void run() {
        String extension = output == null ? "snn" : InputFiles.plainName(output).replaceFirst(".*\\.", "");
        ExportFormat chosen = ExportFormat.named(format == null ? extension : format);
        List<NetworkFile> networks = project.networks();
        if (output != null && networks.size() > 1) {
            throw new UserException("snn.output names one file, but there are " + networks.size()
                    + " networks. Choose one with -Dsnn.network=FILE.");
        }
        attemptEach(networks, network -> export(network, chosen));
    }

    private void export(LazyNetwork source, ExportFormat chosen) {
        Network network = source.get();
        String name = OutputLayout.folderName(network.name());
        Path file = output == null
                ? project.layout().root().resolve(name).resolve(name + "." + chosen)
                : project.resolve(output);
        if (source.context().files().contains(file)) {
            throw new UserException("The export would overwrite " + file
                    + ", which the network is read from. Name another file with -Dsnn.output=FILE.");
        }
        source.context().progress().report("writing", Double.NaN);
        chosen.write(network, file).forEach(log::warn);
        log.info(network.name() + ": wrote " + file);
    }
}
