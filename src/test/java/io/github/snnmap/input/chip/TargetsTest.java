package io.github.snnmap.input.chip;

import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Extent;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.run.Rng;
import io.github.snnmap.storage.Json;
import io.github.snnmap.storage.TargetJson;
import io.github.snnmap.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetsTest {
    @TempDir
    Path folder;

    private Target load(String yaml) {
        write(folder, "chip.target.yaml", yaml.replace('/', '\n'));
        return Targets.resolve("chip.target.yaml", folder, new ReadContext());
    }

    @Test
    void presetsHaveTheirLimits() {
        assertEquals(
                List.of(
                        new CoreLimits(1024, 4096, 16384),
                        new CoreLimits(4096, 65536, 262144),
                        new CoreLimits(1024, 4096, 65536, 4096),
                        new CoreLimits(1024, 4096, CoreLimits.UNLIMITED, 4096, 16384),
                        new CoreLimits(256, 256, 65536)),
                Stream.of("small", "large", "loihi", "nengo-loihi", "truenorth")
                        .map(name -> Targets.preset(name).limits())
                        .toList());
        assertEquals(new Extent(8, 4), Targets.preset("loihi").mesh().routers());
    }

    @Test
    void aFileOverridesSingleKeysAndIsNamedAfterItself() {
        write(folder, "base.target.yaml", "name: base\nextends: small\nmesh: {width: 8}");
        Target target = load(
                "extends: base.target.yaml/core: {synapses: unlimited, neurons: 100, fill: 29%}/deadCores: [[7, 1]]");
        assertEquals("chip", target.name());
        assertEquals(new CoreLimits(29, 1187, CoreLimits.UNLIMITED), target.limits());
        assertEquals(
                List.of(511, true),
                List.of(target.mesh().liveCoreCount(), target.mesh().isDead(15)));
    }

    @Test
    void theNearestWayOfStatingSynapsesWins() {
        assertEquals(
                131_072,
                load("extends: loihi/core: {bitsPerSynapse: 8}").limits().synapses());
        assertEquals(
                1_000_000,
                load("extends: loihi/core: {synapses: 1000000}").limits().synapses());
    }

    @Property(tries = 30, seed = "6")
    void theTargetInMetricsJsonIsATargetFile(@ForAll long seed) throws IOException {
        Rng rng = new Rng(seed);
        JsonNode json = TargetJson.of(Fixtures.randomTarget(rng, Fixtures.randomNetwork(rng, 30)));
        Path file = Files.createTempFile("chip", ".target.json");
        Json.write(file, json);
        assertEquals(json, TargetJson.of(Targets.resolve(file.toString(), Path.of(""), new ReadContext())));
        Files.delete(file);
    }

    @Test
    void soIsThatOfEachPreset() {
        for (String name : Targets.PRESETS) {
            JsonNode json = TargetJson.of(Targets.preset(name));
            Path file = write(folder, name + ".target.json", json.toString());
            assertEquals(json, TargetJson.of(Targets.resolve(file.toString(), folder, new ReadContext())));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "extends: smal|line 1: Unknown preset 'smal'. Did you mean 'small'?",
                "extends: chip.target.yaml|in a circle",
                "extends: small/core: {nuerons: 3}|line 2: Unknown key 'nuerons'. Did you mean 'neurons'?",
                "extends: small/core: {neurons: 0}|'neurons' is '0'",
                "extends: small/core: {neurons: 1.024}|could mark thousands",
                "extends: small/core: {axons: lots}|or 'unlimited'",
                "extends: small/core: {fill: 90}|a share from 0 to 1",
                "extends: small/deadCores: [[64, 0]]|from 0 to 63",
                "extends: small/deadCores: [1, 2]|a position [x, y]",
                "extends: small/chips: {width: 2, height: 1, linkEnergy: {x: 9}}|lacks the key 'y'",
                "extends: small/mesh: {width: 5, coresPerRouter: 4}|do not divide",
                "extends: small/mesh: {width: 9999, height: 9999}|The limit is 4,194,304 cores",
                "extends: small/routing: multicast|Did you mean 'xy-multicast'?",
                "extends: small/core: {sdram: 1000}|'counting: synapses' has no limit 'sdram'",
                "extends: small/routing: core-multicast|line 2: 'counting: synapses' does not go with",
                "extends: loihi/work: {filtered: {energy: 1, time: 1}}|Remove 'filtered'",
                "extends: spinnaker/core: {synapses: 9}|has no limit 'synapses'",
                "extends: spinnaker/inputs: host|Write 'inputs: sources' or 'inputs: cores'",
                "extends: speck/core: {holds: block}|Write 'holds: any'",
                "mesh: {width: 2, height: 2}|lacks the key 'core'"
            })
    void aMistakeGetsItsLine(String yaml, String message) {
        assertRefused(() -> load(yaml), "chip.target.yaml", message);
    }
}
