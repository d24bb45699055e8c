package io.github.snnmap.input.descriptor;

import static io.github.snnmap.testing.Checks.assertRefused;
import static io.github.snnmap.testing.Checks.write;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.snnmap.input.NetworkFile;
import io.github.snnmap.input.NetworkFinder;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Redrawn;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.testing.Fixtures;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescriptorTest {
    private static final Path PAPER = Path.of("it/paper-networks/src/main/resources/snn");

    @TempDir
    Path folder;

    private Network load(String yaml) {
        return Fixtures.load(write(folder, "net.snn.yaml", yaml.replace('/', '\n')));
    }

    @ParameterizedTest
    @CsvSource({
        "lenet,13846,860976,0",
        "convnet,113738,22950912,0",
        "vgg11,194058,133360384,0",
        "mobilenet,5195240,567925920,0",
        "rand16k,16384,2.1e6,0.01",
        "rand64k,65536,12.6e6,0.01",
        "rand256k,262144,67.4e6,0.01"
    })
    void reproducesThePapersNetworks(String name, int neurons, double synapses, double tolerance) {
        Wiring wiring = Fixtures.load(PAPER.resolve(name + ".snn.yaml")).listSynapses();
        assertEquals(neurons, wiring.neuronCount());
        assertEquals(synapses, (double) wiring.synapseCount(), synapses * tolerance);
    }

    @Test
    void neuronsAreOrderedByRowColumnAndChannel() {
        assertEquals(
                List.of("0>4", "1>5", "2>4", "3>5"), Fixtures.axons(load("input: [1, 2, 2]/layers: [globalPool]")));
        assertEquals(
                List.of("0>4,5", "1>4,5", "2>6,7", "3>6,7"),
                Fixtures.axons(load("input: [1, 1, 4]/layers: [conv: {filters: 4, kernel: 1, groups: 2}]")));
        assertEquals(
                List.of("0>4", "1>4,5", "2>5", "3>5"),
                Fixtures.axons(
                        load("input: [1, 4]/layers: [depthwise: {kernel: [1, 3], stride: 2, padding: [0, 1]}]")));
    }

    @Test
    void recurrentAndResidualLinksJoinTheSameAxon() {
        assertEquals(
                List.of("0>2,3", "1>2,4", "2>2,3,4"),
                Fixtures.axons(
                        load(
                                "input: 2/layers:/- dense: {units: 1, recurrent: true}/- dense: {units: 2}/- residual: {from: input}")));
        assertEquals(
                List.of("0>2,3,4", "1>2", "2>3,4"),
                Fixtures.axons(
                        load(
                                "input: [1, 2]/layers:/- pool: {size: [1, 2]}/- conv: {filters: 2, kernel: 1}/- residual: {from: input, kernel: 1, stride: 2}")));
    }

    @Test
    void randomProjectionsHaveTheirStatisticsAndFollowTheSeed() {
        String yaml =
                "populations: {a: 300, b: 200, c: 400}/projections: [{from: a, to: b, fanIn: 7}, {from: a, to: c, probability: 10%}]/seed: ";
        Wiring wiring = load(yaml + 1).listSynapses();
        assertTrue(IntStream.range(300, 500).allMatch(neuron -> wiring.fanIn(neuron) == 7));
        assertEquals(12_000, IntStream.range(500, 900).map(wiring::fanIn).sum(), 400);
        assertEquals(Fixtures.axons(load(yaml + 1)), Fixtures.axons(load(yaml + 1)));
        assertNotEquals(Fixtures.axons(load(yaml + 1)), Fixtures.axons(load(yaml + 2)));
        assertEquals(
                List.of("0>0,1", "1>0,1"),
                Fixtures.axons(
                        load(
                                "populations: [{name: a, size: 2}]/projections: [{from: a, to: a, probability: 1}, {from: a, to: a, probability: 0}]")));
    }

    @Test
    void aFixedFanOutDrawsDistinctTargetsEvenly() {
        Wiring wiring = load("populations: {a: 4000, b: 10}/projections: [{from: a, to: b, fanOut: 3}]")
                .listSynapses();
        assertEquals(12_000, wiring.synapseCount());
        IntStream.range(4000, 4010).forEach(neuron -> assertEquals(1200, wiring.fanIn(neuron), 120));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fromRange: [2, 5], toRange: [1, 2], connect: all-to-all | 2>8,9 3>8,9 4>8,9 5>8,9",
                "fromRange: [0, 1], toRange: [2, 2], connect: all-to-all | 0>9 1>9",
                "fromRange: [4, 6], connect: one-to-one | 4>7 5>8 6>9",
                "fromRange: [1, 2], toRange: [0, 1], fanIn: 2 | 1>7,8 2>7,8",
                "fromRange: [3, 3], toRange: [1, 2], fanOut: 2 | 3>8,9",
                "fromRange: [6, 6], toRange: [0, 1], probability: 1 | 6>7,8"
            })
    void aRangeHoldsARuleToAPartOfAPopulation(String rule, String axons) {
        assertEquals(
                List.of(axons.split(" ")),
                Fixtures.axons(load("populations: {a: 7, b: 3}/projections: [{from: a, to: b, " + rule + "}]")));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fromRange: [2, 7], fanIn: 1 | from 2 to 6",
                "toRange: [2, 1], fanIn: 1 | from 2 to 2",
                "toRange: 2, fanIn: 1 | the first and the last neuron",
                "toRange: [0, 1], fanOut: 3 | from 0 to 2",
                "fromRange: [0, 1], connect: one-to-one | but 'a[0..1]' has 2 neurons",
                "fromRange: [0, 1], file: ab.csv | fromRange"
            })
    void aRangeThatDoesNotFitIsRefused(String rule, String message) {
        assertRefused(() -> load("populations: {a: 7, b: 3}/projections: [{from: a, to: b, " + rule + "}]"), message);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "probability: 0.3 | true | 7 | 3 | PROBABILITY | 0.3",
                "probability: 0.3 | 50% | 7 | 3 | PROBABILITY | 0.5",
                "connect: all-to-all, toRange: [1, 2] | yes | 7 | 2 | PROBABILITY | 1",
                "connect: one-to-one, fromRange: [1, 3] | true | 3 | 3 | LONGEST_ROW | 1",
                "fanIn: 4 | true | 7 | 3 | FAN_IN | 4",
                "fanOut: 2 | True | 7 | 3 | FAN_OUT | 2",
                "file: ab.csv | true | 7 | 3 | LONGEST_ROW | 2",
                "file: ab.csv | 1 | 7 | 3 | PROBABILITY | 1"
            })
    void aRedrawnProjectionKeepsItsRuleAndItsSynapses(
            String rule, String redrawn, int sources, int targets, Redrawn.Rule kind, double figure) {
        write(folder, "ab.csv", "source,target\n6,0\n0,1\n6,2\n");
        String start = "populations: {a: 7, b: 3}/projections: [{from: a, to: b, " + rule;
        Network network = load(start + ", redrawn: " + redrawn + "}]/rates: {default: 1}");
        assertEquals(List.of(new Redrawn("a", "b", sources, targets, kind, figure)), network.redrawn());
        for (String without : List.of("}]", ", redrawn: false}]")) {
            assertEquals(List.of(), load(start + without).redrawn());
            assertEquals(Fixtures.axons(network), Fixtures.axons(load(start + without)));
        }
    }

    @ParameterizedTest
    @CsvSource({"1.5,from 0 to 1", "-1,from 0 to 1", "[],from 0 to 1", "always,true or false"})
    void redrawnIsAFlagOrAChance(String value, String message) {
        assertRefused(
                () -> load("populations: {a: 7}/projections: [{from: a, to: a, fanIn: 1, redrawn: " + value + "}]"),
                message);
    }

    @Test
    void aReservoirHasPoissonFanOutLogNormalRatesAndLocality() {
        Network network = load("reservoir: {neurons: 10000, fanOut: 20, decay: 0.01}");
        Wiring wiring = network.listSynapses();
        double[] rates = IntStream.range(0, wiring.axonCount())
                .mapToDouble(network::rate)
                .sorted()
                .toArray();
        assertEquals(0.23, rates[5000], 0.01);
        assertEquals(
                0.23 * Math.sqrt(1 + 1.58 * 1.58),
                Arrays.stream(rates).average().orElseThrow(),
                0.02);
        assertEquals(
                20,
                IntStream.range(0, 10_000)
                        .mapToDouble(axon -> Math.pow(wiring.destinations().size(wiring.setOf(axon)) - 20, 2))
                        .average()
                        .orElseThrow(),
                1.5);
        // Near neighbours pick each other; with no geometry 0.2% of the synapses would be returned.
        long returned = IntStream.range(0, 10_000)
                .mapToLong(source -> IntStream.of(wiring.destinations().toArray(wiring.setOf(source)))
                        .filter(target -> wiring.destinations().find(wiring.setOf(target), source) >= 0)
                        .count())
                .sum();
        assertTrue(returned > wiring.synapseCount() / 3);
        assertEquals(
                1000,
                (double) load("reservoir: {neurons: 100, fanOut: 10, decay: 1e-9}")
                        .listSynapses()
                        .synapseCount(),
                120);
    }

    @Test
    void aPopulationsRateBeatsTheDefaultAndAliasesExpand() {
        assertEquals(
                List.of("0>1@0.5", "1>2@3"),
                Fixtures.axons(
                        load(
                                "input: 1/layers:/- dense: &unit {units: 1}/- dense: {<<: *unit, name: out}/rates: {default: 3, populations: {input: 0.5}}")));
    }

    @Test
    void aModelGetsANameRatesAndPinsAndIsNotFoundTwice() {
        write(folder, "deep/raw.hgr", "1 2\n1 2\n");
        write(folder, ".ipynb_checkpoints/raw.hgr", "1 2\n1 2\n");
        write(
                folder,
                "a.snn.json",
                "{\"name\": \"nice\", \"model\": \"deep/raw.hgr\", \"rates\": {\"default\": 2}, \"pins\": {\"neurons\": {\"x\": 1, \"y\": 2}}}");
        List<NetworkFile> found = NetworkFinder.find(List.of(folder));
        assertEquals(List.of("nice"), found.stream().map(NetworkFile::name).toList());
        Network network = found.get(0).load(new ReadContext());
        assertEquals(List.of("0>1@2"), Fixtures.axons(network));
        assertEquals(List.of(new Pin("neurons", 1, 2, 1, 1)), network.pins());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "input: 3/layers:/- dens: {units: 2}|line 3: Unknown key 'dens'. Did you mean 'dense'?",
                "input: 3/layers:/- dense: {units: 2.5}|line 3: 'units' is '2.5'. Expected a whole number",
                "input: 3/layers:/- dense: {}|line 3: 'dense' lacks the key 'units'",
                "input: 3/layers:/- pool: {size: 2}|'input' is flat",
                "input: [2, 2, 1]/layers:/- conv: {filters: 1, kernel: 3}|line 3: a kernel of 3 does not fit",
                "input: [2, 2, 1]/layers:/- conv: {filters: 1, kernel: 1, padding: full}|Expected same, valid",
                "input: 3/layers: [dense: {units: 2}, residual: {from: input}]|gives 3, but 'dense1' is 2",
                "input: 3/input: 4/layers: []|line 2: the key 'input' is given twice",
                "input: 3/layers: []/rates: {default: -1}|line 3: 'default' is '-1'",
                "input: 3/layers: []/rates: {default: .nan}|line 3: 'default' is '.nan'",
                "input: 3/layers: []/rates: {default: 1,234}|could mark thousands or decimals",
                "input: 3/layers: []/rates: {input: 2}|goes one level down",
                "input: 3/layers: []/rates: {populations: {inptu: 2}}|Did you mean 'input'?",
                "input: 3/layers: [/|this is not valid YAML",
                "name: x|needs exactly one of: model, layers, reservoir, populations",
                "formatVersion: 2/novelty: 1|Upgrade the plugin",
                "model: net.snn.yaml|is itself a descriptor",
                "model: gone.nir|gone.nir: there is no such file",
                "input: [99999, 99999, 3]/layers: []|passes the limit of 200,000,000 neurons",
                "reservoir: {neurons: 100000000, fanOut: 1000}|would expand to 1e11",
                "populations: {a: 1000000}/projections: [{from: a, to: a, probability: 0.5}]|the limit is 2,000,000,000",
                "a: &a [*a]|passes the limit"
            })
    void aMistakeGetsItsLineAndTheExpectedForm(String yaml, String message) {
        assertRefused(() -> load(yaml), message);
    }

    @Test
    void documentsPastALimitAreRefused() {
        String laughs = IntStream.range(1, 12)
                .mapToObj(i -> "k" + i + ": &k" + i + " [" + ("*k" + (i - 1) + ", ").repeat(9) + "]/")
                .collect(Collectors.joining());
        assertRefused(() -> load("k0: &k0 [x]/" + laughs), "500,000 values");
        assertRefused(() -> load("[".repeat(5000)), "40 levels");
        assertRefused(() -> Fixtures.load(write(folder, "a.snn.json", "[".repeat(5000))), "40 levels");
        assertRefused(() -> load("# x/".repeat(600_000)), "2,000,000 characters");
    }
}
