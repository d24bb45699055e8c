package io.github.snnmap.input.recording.spikes;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** Recognises the files that Neo writes for PyNN, to say how to convert them. A pickle can run code, so none is decoded. */
public final class NeoFiles {
    private static final Pattern PICKLE_START = Pattern.compile("\\x80[\\x02-\\x05]|c(copy_reg|neo\\.[\\w.]+)\\r?\\n");

    private enum NeoForm {
        PICKLE("a Python pickle", "PickleIO(%s)"),
        MATLAB("a MATLAB file", "NeoMatlabIO(%s)"),
        NIX("a NIX file", "NixIO(%s, 'ro')"),
        NWB("an NWB file", "NWBIO(%s, 'r')"),
        HDF5("an HDF5 file of blocks", "NeoHdf5IO(%s)");

        final String words;
        final String reader;

        NeoForm(String words, String reader) {
            this.words = words;
            this.reader = reader;
        }
    }

    private NeoFiles() {}

    public static void refuse(Path file, ReadContext context) {
        context.dependsOn(file);
        Optional<NeoForm> form = formOf(file, context);
        if (form.isPresent()) {
            throw Faults.in(
                    file,
                    "it is " + form.get().words
                            + ", as Neo writes for PyNN's write_data, and is not read. If Neo wrote it"
                            + (form.get() == NeoForm.PICKLE ? " and you trust it" : "") + ", make a table"
                            + (form.get() == NeoForm.HDF5 ? ", with a Neo as old as the file" : "")
                            + ": python -c \"import neo; b = neo.io."
                            + form.get().reader.replace("%s", "'" + file.getFileName() + "'")
                            + ".read_block(); print('trial,neuron,time_ms'); [print(k, int(s.annotations.get('source_index', i)),"
                            + " float(t), sep=',') for k, g in enumerate(b.segments) for i, s in enumerate(g.spiketrains)"
                            + " for t in s.times.rescale('ms').magnitude]\" > spikes.csv"
                            + " and name that under its population, in rates.populations, with a 'duration'."
                            + " Otherwise save a table with the columns neuron and time_ms.");
        }
    }

    /** A missing file is judged by its name. */
    public static boolean isNwb(Path file, ReadContext context) {
        return InputFiles.plainName(file).endsWith(".nwb")
                || (Files.isRegularFile(file) && formOf(file, context).equals(Optional.of(NeoForm.NWB)));
    }

    private static Optional<NeoForm> formOf(Path file, ReadContext context) {
        if (InputFiles.isHdf5(file)) {
            return Hdf5.read(file, "a file of spikes", context, NeoFiles::formOfHdf5);
        }
        String start = InputFiles.firstBytes(file);
        if (PICKLE_START.matcher(start).lookingAt()
                || (InputFiles.plainName(file).matches(".*\\.(pkl|pickle)") && start.matches("(?s)[(\\]}].*"))) {
            return Optional.of(NeoForm.PICKLE);
        }
        return start.matches("(?s)MATLAB \\d\\.\\d MAT-file.*") ? Optional.of(NeoForm.MATLAB) : Optional.empty();
    }

    private static Optional<NeoForm> formOfHdf5(Hdf5 hdf) {
        if (Hdf5.findGroup(hdf.root(), "spikes").isPresent()) {
            return Optional.empty();
        }
        if (Hdf5.attribute(hdf.root(), "format").filter("nix"::equals).isPresent()) {
            return Optional.of(NeoForm.NIX);
        }
        if (Hdf5.attribute(hdf.root(), "nwb_version").isPresent()
                || Hdf5.findDataset(hdf.root(), "nwb_version").isPresent()) {
            return Optional.of(NeoForm.NWB);
        }
        return Hdf5.groupsIn(hdf.root()).entrySet().stream()
                        .anyMatch(group -> group.getKey().startsWith("Block")
                                && Hdf5.findGroup(group.getValue(), "segments").isPresent())
                ? Optional.of(NeoForm.HDF5)
                : Optional.empty();
    }
}
