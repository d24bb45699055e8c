package io.github.snnmap.input;

import io.github.snnmap.input.recording.arrays.NirData;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** Models in formats that are not read, each with the way to one that is. */
final class ForeignModels {
    private static final String PYTORCH =
            "it is a PyTorch checkpoint, whose layers are joined by Python code, and no code"
                    + " in a model is run. Export the model with torch.onnx.export(model.eval(), sample, \"model.onnx\") or, if"
                    + " it spikes, as NIR.";
    private static final String TFLITE = "it is a TFLite model, which is not read. Use the Keras model that it was made"
            + " from, or convert it with 'python -m tf2onnx.convert --tflite model.tflite --output model.onnx'.";
    private static final String TENSORFLOW = "it is a TensorFlow SavedModel or graph, which is not read. Save the model"
            + " with model.save(\"model.keras\"), or convert it with 'python -m tf2onnx.convert --saved-model FOLDER"
            + " --output model.onnx'.";

    /** One table for the whole network would lose the cells that have no connection. */
    private static final String NEUROML =
            "Write a table for each projection, with the header 'source,target' and a row for"
                    + " each connection: the places of its two cells in their populations, from 0. libNeuroML loads them with"
                    + " neuroml.loaders.read_neuroml2_file(FILE, include_includes=True). Then list all populations and tables in a"
                    + " descriptor, as in populations: {a: 3, b: 2} and projections: [{from: a, to: b, file: a_b.csv}].";

    private static final String NEUROML_MODEL = "it is a NeuroML model, which is not read. " + NEUROML;
    private static final String LEMS =
            "it is a LEMS file, which is not read, nor is the NeuroML network that it holds or includes. " + NEUROML;
    private static final String NIR_DATA =
            "it is NIRData, a recording and no network. Name the NIR graph as 'model' in a"
                    + " descriptor, and this file under rates: {recordings: ...}.";
    private static final Pattern XML_ROOT = Pattern.compile("<(?:\\w+:)?(neuroml|networkml|Lems)[\\s>]");
    private static final int XML_HEAD_BYTES = 1 << 16;

    private ForeignModels() {}

    /** What to do with a file whose name is that of no format that is read, if it is such a model. */
    static Optional<String> advice(Path file) {
        return switch (InputFiles.plainName(file).replaceFirst(".*\\.", "")) {
            case "pt", "pth", "pt2", "ckpt", "safetensors" -> Optional.of(PYTORCH);
            case "tflite" -> Optional.of(TFLITE);
            case "pb" -> Optional.of(TENSORFLOW);
            case "nml" -> Optional.of(NEUROML_MODEL);
            case "lems" -> Optional.of(LEMS);
            default -> Files.isRegularFile(file) ? adviceForXml(file) : Optional.empty();
        };
    }

    private static Optional<String> adviceForXml(Path file) {
        try (InputStream bytes = InputFiles.open(file)) {
            return XML_ROOT.matcher(new String(bytes.readNBytes(XML_HEAD_BYTES), StandardCharsets.ISO_8859_1))
                    .results()
                    .findFirst()
                    .map(root -> root.group(1).equals("Lems") ? LEMS : NEUROML_MODEL);
        } catch (IOException e) {
            throw Faults.unreadable(file, e);
        }
    }

    /** Refuses such a model under the name of another format. */
    static void refuseByContent(Path file) {
        String start = InputFiles.firstBytes(file);
        if (start.startsWith("TFL3", 4)) {
            throw Faults.in(file, TFLITE);
        }
        // A checkpoint is a ZIP archive that starts with a pickle or, before PyTorch 1.6, a pickled magic number.
        if ((start.startsWith("PK") && start.contains("/data.pkl")) || start.startsWith("\u0080\u0002\u008a\nl")) {
            throw Faults.in(file, PYTORCH);
        }
        Optional<String> advice = Optional.empty();
        if (InputFiles.isHdf5(file)) {
            advice = Hdf5.read(file, "a model", new ReadContext(), ForeignModels::adviceForHdf5);
        } else if (start.contains("<?xml") || start.stripLeading().startsWith("<")) {
            advice = adviceForXml(file);
        }
        if (advice.isPresent()) {
            throw Faults.in(file, advice.get());
        }
    }

    private static Optional<String> adviceForHdf5(Hdf5 hdf) {
        if (hdf.root().getChildren().containsKey("neuroml")) {
            return Optional.of(NEUROML_MODEL);
        }
        return NirData.isIn(hdf) ? Optional.of(NIR_DATA) : Optional.empty();
    }
}
