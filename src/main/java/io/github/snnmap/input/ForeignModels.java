package io.github.snnmap.input;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import java.nio.file.Path;
import java.util.Optional;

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

    private ForeignModels() {}

    /** What to do with a file whose name is that of such a model. */
    static Optional<String> adviceByName(Path file) {
        return switch (InputFiles.plainName(file).replaceFirst(".*\\.", "")) {
            case "pt", "pth", "pt2", "ckpt", "safetensors" -> Optional.of(PYTORCH);
            case "tflite" -> Optional.of(TFLITE);
            case "pb" -> Optional.of(TENSORFLOW);
            default -> Optional.empty();
        };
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
    }
}
