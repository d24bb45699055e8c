package io.github.snnmap.input.model.keras;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.github.snnmap.input.model.graph.Model;
import io.github.snnmap.input.model.graph.ModelOptions;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.InputFiles;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.hdf5.Hdf5;
import io.github.snnmap.network.Network;
import io.github.snnmap.text.UserException;
import java.nio.file.Path;

/** Reads a Keras model: an HDF5 file, or a ZIP archive of a configuration and an HDF5 file of weights. */
public final class KerasReader {
    static final String EXPECTED = "a Keras model";

    private static final String CONFIG_ATTRIBUTE = "model_config";
    private static final int MAX_CONFIG_DEPTH = 200;
    /** Python writes NaN and Infinity into JSON. */
    private static final JsonMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(MAX_CONFIG_DEPTH)
                            .maxTokenCount(2_000_000)
                            .build())
                    .build())
            .build();

    private KerasReader() {}

    /** The content tells the two forms apart, since older versions wrote HDF5 whatever the name. */
    public static Network read(Path file, String name, ModelOptions options, ReadContext context) {
        Model model = InputFiles.isZip(file)
                ? KerasArchive.translate(file, options, context)
                : Hdf5.read(file, EXPECTED, context, hdf -> translate(file, hdf, options));
        return model.expand(name, context);
    }

    private static Model translate(Path file, Hdf5 hdf, ModelOptions options) {
        KerasLayer root =
                parse(file, Hdf5.attribute(hdf.root(), CONFIG_ATTRIBUTE).orElseThrow(() -> noModel(file)));
        return KerasGraph.translate(root, ListedWeights.find(hdf, root), options);
    }

    /** Whether an open file holds a Keras model, and not only weights or something else. */
    public static boolean recognises(Hdf5 file) {
        return file.root().getAttributes().containsKey(CONFIG_ATTRIBUTE);
    }

    static KerasLayer parse(Path file, String config) {
        KerasLayer root;
        try {
            root = new KerasLayer(file, "", JSON.readTree(config));
        } catch (JsonProcessingException e) {
            throw new UserException(
                    file
                            + ": the model's configuration is not valid JSON, or is too large. Copy or save the model again.",
                    e);
        }
        if (!root.isModel()) {
            throw root.fault(
                    "it holds a " + Faults.quote(root.type()) + ", whose layers are joined by code, and no code"
                            + " in a model is run. Build it as a Sequential or functional model, or export it as ONNX.");
        }
        return root;
    }

    private static UserException noModel(Path file) {
        String remedy =
                "If it holds only weights, save the whole model with model.save(\"model.keras\"). For SONATA, name the JSON config.";
        return Faults.in(
                file, "it has no '" + CONFIG_ATTRIBUTE + "', so this HDF5 file is not " + EXPECTED + ". " + remedy);
    }
}
