package io.github.snnmap.optimize.fit;

import io.github.snnmap.cluster.PartLoads;
import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Wiring;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.run.Rng;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lowers the number of parts attempt by attempt: each closes the lightest few, and has a {@link Relief} mend the overloads. While no
 * valid partition is known, it opens more parts instead. It always takes the same course, however far it is followed.
 */
final class Squeeze {
    static final int FIRST_SWEEPS = 3;

    /** An overloaded start has further to go. */
    private static final int SECOND_SWEEPS = 64;

    /** A small network that has not fitted after an attempt this long is given up. */
    private static final int MOST_SWEEPS = 256;

    /** The share of the parts that the first attempt closes; later ones close up to twice that. */
    private static final double FIRST_STEP = 0.03;

    /** The share of parts that is added after a failure, while nothing valid is known. */
    private static final double GROWTH = 0.15;

    /** The failures after which attempts get longer: at closing one part, and at finding any valid partition. */
    private static final int RETRIES = 2;

    private static final int GROWTHS = 4;

    private final Problem problem;
    private final PinZones zones;
    private final Rng rng = new Rng(1);
    private @Nullable PartGraph secondStart;
    private Partition parts;
    private IntArrayList zoneOfPart;
    private boolean valid;
    private int step;
    private int sweeps = FIRST_SWEEPS;
    private int failures;
    private long work;
    private long workOfGains;

    /**
     * One of the two starts must be given. Fewer parts have fewer routes, so the way down from a valid start can end where a smaller,
     * overloaded one does not. That is therefore taken up once the first is exhausted.
     */
    Squeeze(Problem problem, PinZones zones, @Nullable PartGraph validStart, @Nullable PartGraph overloadedStart) {
        this.problem = problem;
        this.zones = zones;
        valid = validStart != null;
        secondStart = overloadedStart;
        parts = Objects.requireNonNull(validStart != null ? validStart : overloadedStart)
                .partition();
        zoneOfPart = zones.zonesFor(parts);
        step = valid ? (int) Math.ceil(FIRST_STEP * parts.partCount()) : 0;
    }

    long work() {
        return work;
    }

    /** The work up to the latest success. */
    long workOfGains() {
        return workOfGains;
    }

    boolean isExhausted() {
        return sweeps > MOST_SWEEPS || (valid && parts.partCount() == 1);
    }

    /** A valid partition, if this attempt finds one. It gives up once its total work passes a test. */
    Optional<Partition> attempt(LongPredicate isTooMuchWork) {
        IntArrayList open = new IntArrayList();
        int[] labels = valid ? withoutLightest(open) : withSpareParts(open);
        zones.widen(open);
        boolean found = false;
        if (IntStream.range(0, problem.network().pins().size())
                .allMatch(pin -> open.intStream().anyMatch(zone -> zones.allows(zone, pin)))) {
            Relief relief = new Relief(problem, zones, open.toIntArray(), labels, rng);
            found = relief.run(sweeps, spent -> isTooMuchWork.test(work + spent));
            work += relief.work();
            labels = relief.labels();
        }

        if (!found) {
            retreat();
            return Optional.empty();
        }
        parts = Partition.of(labels);
        zoneOfPart = IntArrayList.wrap(
                IntStream.of(labels).distinct().sorted().map(open::getInt).toArray());
        sweeps = valid ? sweeps : FIRST_SWEEPS;
        step = valid
                ? Math.min(2 * step, (int) Math.ceil(2 * FIRST_STEP * parts.partCount()))
                : (int) Math.ceil(FIRST_STEP * parts.partCount());
        valid = true;
        failures = 0;
        workOfGains = work;
        return Optional.of(parts);
    }

    private void retreat() {
        if (!valid) {
            boolean startsOver = ++failures % GROWTHS == 0;
            step = startsOver ? 0 : 2 * step + (int) Math.ceil(GROWTH * parts.partCount());
            sweeps *= startsOver ? GROWTHS : 1;
        } else if (step > 1) {
            step = (step + 1) / 3;
            sweeps = Math.min(MOST_SWEEPS, sweeps * 3 / 2);
        } else {
            sweeps *= ++failures % RETRIES == 0 ? 2 : 1;
        }
        if (sweeps > MOST_SWEEPS && secondStart != null) {
            parts = secondStart.partition();
            zoneOfPart = zones.zonesFor(parts);
            secondStart = null;
            valid = false;
            step = 0;
            failures = 0;
            sweeps = SECOND_SWEEPS;
        }
    }

    /** After a failure, another light part has its turn: pins or the network's shape may need the lightest. */
    private int[] withoutLightest(IntArrayList open) {
        PartGraph graph = new PartGraph(problem.network(), parts);
        CoreLimits limits = problem.target().limits();
        double[] fills = IntStream.range(0, parts.partCount())
                .mapToDouble(part -> limits.resources().stream()
                                .mapToDouble(resource -> (double) graph.load(resource, part) / limits.of(resource))
                                .sum()
                        * (failures == 0 ? 1 : 1 + 2 * rng.nextDouble()))
                .toArray();
        int[] lightestFirst = IntStream.range(0, fills.length).toArray();
        DoubleArrays.radixSortIndirect(lightestFirst, fills, true);
        int[] labelOfPart = new int[fills.length];
        Arrays.fill(labelOfPart, PartLoads.UNASSIGNED);
        for (int rank = Math.min(step, fills.length - 1); rank < fills.length; rank++) {
            labelOfPart[lightestFirst[rank]] = open.size();
            open.add(zoneOfPart.getInt(lightestFirst[rank]));
        }
        int[] labels =
                IntStream.of(parts.toArray()).map(part -> labelOfPart[part]).toArray();
        if (failures > 0) {
            narrowSomeSet(labels, open.size());
        }
        return labels;
    }

    /**
     * Takes the destinations of a random axon off the part that has fewest of them. Single moves seldom do that for a dense layer,
     * since only the last neuron to leave saves any axon or route.
     */
    private void narrowSomeSet(int[] labels, int partCount) {
        Wiring wiring = problem.network().listSynapses();
        int[] neurons = wiring.axonCount() == 0
                ? new int[0]
                : wiring.destinations().toArray(wiring.setOf(rng.nextInt(wiring.axonCount())));
        int[] held = new int[partCount];
        IntStream.of(neurons)
                .filter(neuron -> labels[neuron] != PartLoads.UNASSIGNED)
                .forEach(neuron -> held[labels[neuron]]++);
        IntStream.range(0, partCount)
                .filter(part -> held[part] > 0)
                .boxed()
                .min(Comparator.comparingInt(part -> held[part]))
                .ifPresent(part -> IntStream.of(neurons)
                        .filter(neuron -> labels[neuron] == part)
                        .forEach(neuron -> labels[neuron] = PartLoads.UNASSIGNED));
    }

    private int[] withSpareParts(IntArrayList open) {
        open.addAll(zoneOfPart);
        zones.openSpareCores(open, 2 * parts.partCount() + step);
        open.size(open.size() + step);
        return parts.toArray();
    }
}
