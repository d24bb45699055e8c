package io.github.snnmap.input.recording.spikes;

import io.github.snnmap.input.recording.entry.RecordingEntry;
import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.layers.geometry.Shapes;
import io.github.snnmap.network.Population;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Which neuron of a population stands for each pixel and polarity of a camera. */
record Sensor(int polarities, int height, int width, int polarityStride, int rowStride, int columnStride) {
    /** As the entry states it, or else as the frames of Tonic and SpikingJelly are: (p, y, x). */
    static Sensor of(Path file, Population population, RecordingEntry entry) {
        if (entry.sensor().isPresent()) {
            return stated(entry.sensor().get(), population);
        }
        List<Integer> shape = population.shape();
        while (shape.size() > 2 && shape.get(0) == 1) {
            shape = shape.subList(1, shape.size());
        }
        // In (1, n), the 1 is more likely a batch than the height.
        if (shape.size() == 2 ? shape.get(0) == 1 : shape.size() != 3 || shape.get(0) != 2) {
            throw Faults.in(
                    file,
                    "'" + population.name() + "' has the shape " + Shapes.text(population.shape())
                            + ", which is not (p, y, x). Give the camera's axes in the order of the neurons, as in"
                            + " sensor: "
                            + (shape.size() == 3 && shape.get(2) <= 2
                                    ? "{y: " + shape.get(0) + ", x: " + shape.get(1) + ", p: " + shape.get(2)
                                            + "} for Keras."
                                    : "{p: 2, y: 34, x: 34} for a flattened frame of Tonic's."));
        }
        int height = shape.get(shape.size() - 2);
        int width = shape.get(shape.size() - 1);
        return new Sensor(shape.size() - 1, height, width, height * width, width, 1);
    }

    private static Sensor stated(Value axes, Population population) {
        axes.only("p", "y", "x");
        int polarities = axes.find("p").map(extent -> extent.count(1, 2)).orElse(1);
        int height = axes.get("y").count(1, population.size());
        int width = axes.get("x").count(1, population.size());
        if ((long) polarities * height * width != population.size()) {
            throw axes.fault("these extents give " + (long) polarities * height * width + " neurons, and '"
                    + population.name() + "' has " + population.size() + ". Correct them.");
        }
        Map<String, Integer> strides = new HashMap<>();
        int stride = population.size();
        for (Map.Entry<String, Value> axis : axes.entries().entrySet()) {
            stride /= axis.getValue().count(1, Integer.MAX_VALUE);
            strides.put(Spelling.key(axis.getKey()), stride);
        }
        return new Sensor(
                polarities,
                height,
                width,
                strides.getOrDefault("p", 0),
                strides.getOrDefault("y", 0),
                strides.getOrDefault("x", 0));
    }

    int index(int polarity, int y, int x) {
        return polarity * polarityStride + y * rowStride + x * columnStride;
    }
}
