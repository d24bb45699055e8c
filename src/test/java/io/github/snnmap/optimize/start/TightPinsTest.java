package io.github.snnmap.optimize.start;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.NetworkBuilder;
import io.github.snnmap.network.Pin;
import io.github.snnmap.network.Population;
import io.github.snnmap.network.RateOrigin;
import io.github.snnmap.optimize.problem.Effort;
import io.github.snnmap.plan.Plan;
import io.github.snnmap.run.Rng;
import io.github.snnmap.testing.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TightPinsTest {
    /** The network needs every place of the mesh, and neither pinned population fills its core. */
    @Property(tries = 12, seed = "47")
    void freeNeuronsFillUpThePinnedCoresOfAFullMesh(@ForAll long seed) {
        Rng rng = new Rng(seed);
        int perCore = 3 + rng.nextInt(4);
        Target target = Fixtures.target(2 + rng.nextInt(2), 2, perCore, 999, 999);
        Mesh mesh = target.mesh();
        int neurons = perCore * mesh.coreCount();
        int first = 1 + rng.nextInt(perCore - 1);
        int last = 1 + rng.nextInt(perCore - 1);
        NetworkBuilder builder = new NetworkBuilder("tight");
        builder.addPopulation("first", first, RateOrigin.DECLARED);
        builder.addPopulation("free", neurons - first - last, RateOrigin.DECLARED);
        builder.addPopulation("last", last, RateOrigin.DECLARED);
        for (int source = 0; source < neurons; source++) {
            int[] targets = IntStream.range(0, 3).map(i -> rng.nextInt(neurons)).toArray();
            builder.addAxon(source, builder.destinationSet(targets, targets.length), 1);
        }
        int[] homes = rng.permutation(mesh.coreCount());
        List<Pin> pins = List.of(
                new Pin("first", mesh.x(homes[0]), mesh.y(homes[0]), 1, 1),
                new Pin("last", mesh.x(homes[1]), mesh.y(homes[1]), 1, 1));
        Network network = builder.build().withPins(pins);

        Mapping mapping = Fixtures.map(network, target, Plan.of(Effort.FAST, Metric.ENERGY, seed), 1)
                .mapping();

        for (Pin pin : pins) {
            Population pinned = network.population(pin.population());
            for (int neuron = pinned.first(); neuron < pinned.end(); neuron++) {
                assertEquals(mesh.core(pin.x(), pin.y()), mapping.coreOfNeuron(neuron), pin.toString());
            }
        }
        int[] held = new int[mesh.coreCount()];
        IntStream.range(0, neurons).forEach(neuron -> held[mapping.coreOfNeuron(neuron)]++);
        int[] full = new int[held.length];
        Arrays.fill(full, perCore);
        assertArrayEquals(full, held);
    }
}
