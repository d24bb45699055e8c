package io.github.snnmap.input.connectivity.sonata;

import io.github.snnmap.input.recording.sheet.RateSheet;
import io.github.snnmap.input.syntax.file.ReadContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads a circuit from a circuit config, a simulation config, or a config that names both. */
public final class SonataReader {
    private SonataReader() {}

    /** The circuit, with whatever rates its simulation has. */
    public static RateSheet read(Path file, String name, ReadContext context) {
        ConfigFile given = ConfigFile.read(file, context);
        ConfigFile simulation = follow(given, "simulation", context).orElse(given);
        ConfigFile circuit = circuitOf(given, context)
                .or(() -> circuitOf(simulation, context))
                .orElseThrow(() -> given.root()
                        .fault("this is no SONATA config: it has none of 'networks', 'network' and 'simulation'."
                                + " If it is a descriptor, end its name in .snn.json."));
        Circuit nodesAndEdges = Circuit.read(circuit, name, context);
        RateSheet sheet = new RateSheet(nodesAndEdges.build());
        new Simulation(List.of(simulation, circuit, given), nodesAndEdges.populations(), sheet, context).enterRates();
        return sheet;
    }

    private static Optional<ConfigFile> circuitOf(ConfigFile config, ReadContext context) {
        if (config.root().find("networks").isPresent()) {
            return Optional.of(config);
        }
        // Blue Brain simulation configs may leave the circuit's usual name unsaid.
        Path usual = config.path().resolveSibling("circuit_config.json");
        return follow(config, "network", context)
                .or(() -> config.root().find("run").isPresent() && Files.exists(usual)
                        ? Optional.of(config.readOther(usual, context))
                        : Optional.empty());
    }

    private static Optional<ConfigFile> follow(ConfigFile config, String key, ReadContext context) {
        return ConfigFile.given(config.root(), key).map(path -> config.readOther(config.resolve(path), context));
    }
}
