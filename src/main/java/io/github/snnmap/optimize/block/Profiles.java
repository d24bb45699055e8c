package io.github.snnmap.optimize.block;

import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.network.Population;
import io.github.snnmap.optimize.balance.StepSample;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Works out how long the busiest block of an option takes in each of some sampled steps. Not thread-safe. */
final class Profiles {
    /** Options whose numbers of cores differ by less than this factor compete with each other. */
    private static final double BUCKET = 1.08;

    private static final int KEPT_IN_BUCKET = 6;

    final int steps;
    private final Choices choices;
    private final WorkCosts work;
    private final List<SummedTable> spikes = new ArrayList<>();
    private final List<SummedTable> operations = new ArrayList<>();
    /** In the mean step, for each sender. */
    private final double[] meanSpikes;

    private final double[] meanOperations;

    /** An option's loads. */
    static final class Profile {
        final Option option;
        /** For each step, the longest time of a block, in ns. */
        final float[] receiving;
        /** For each step, the most spikes of a block. */
        final float[] fired;
        /** For each inlet, those of the mean step. */
        final double[] messages;

        private Profile(Option option, int steps, int inlets) {
            this.option = option;
            receiving = new float[steps];
            fired = new float[steps];
            messages = new double[inlets];
        }
    }

    /** The sample must be of single neurons. */
    Profiles(Choices choices, WorkCosts work, StepSample sample) {
        this.choices = choices;
        this.work = work;
        steps = sample.steps();
        List<Population> senders = choices.network.senders();
        meanSpikes = new double[senders.size()];
        meanOperations = new double[choices.size()];
        for (int index = 0; index < senders.size(); index++) {
            Cut whole = Inlet.whole(choices.network, index);
            int first = senders.get(index).first() * steps;
            spikes.add(new SummedTable(whole, steps, cell -> sample.fired(first + cell)));
            meanSpikes[index] = mean(spikes.get(index), whole);
            if (index < choices.size()) {
                operations.add(new SummedTable(whole, steps, cell -> sample.operations(first + cell)));
                meanOperations[index] = mean(operations.get(index), whole);
            }
        }
    }

    double meanSpikes(int sender) {
        return meanSpikes[sender];
    }

    /** What no choice changes, in pJ a step. */
    double fixedEnergy() {
        return Arrays.stream(meanOperations).sum() * work.energy(Operation.SYNAPSE)
                + choices.network.neuronCount() * work.energy(Operation.NEURON)
                + Arrays.stream(meanSpikes).limit(choices.size()).sum() * work.energy(Operation.SPIKE);
    }

    /** For each number of cores up to {@code mostCores}, the few best options that so much work finds. The fewest cores first. */
    List<Profile> promising(int population, long mostCores, double allowance) {
        Map<Long, List<Option>> buckets = new TreeMap<>();
        choices.options
                .get(population)
                .affordable()
                .filter(option -> option.cores <= mostCores)
                .forEach(option -> buckets.computeIfAbsent(
                                Math.round(StrictMath.log(Math.max(1, option.cores)) / StrictMath.log(BUCKET)),
                                key -> new ArrayList<>())
                        .add(option));
        List<Profile> found = new ArrayList<>();
        for (List<Option> bucket : buckets.values()) {
            bucket.sort(Comparator.comparingDouble(option -> evenTime(population, option)));
            long affordable =
                    (long) Math.max(2, allowance / buckets.size() / (bucket.get(0).cores * 24.0 * (steps + 16)));
            List<Profile> profiles = bucket.stream()
                    .filter(option -> choices.allows(population, option))
                    .limit(affordable)
                    .map(option -> of(population, option))
                    .toList();
            Stream.<ToDoubleFunction<Profile>>of(
                            profile -> sum(profile.receiving),
                            profile -> sum(profile.fired),
                            profile -> Arrays.stream(profile.messages).sum())
                    .flatMap(measure -> profiles.stream()
                            .sorted(Comparator.comparingDouble(measure))
                            .limit(KEPT_IN_BUCKET))
                    .distinct()
                    .forEach(found::add);
        }
        found.sort(Comparator.comparingInt(profile -> profile.option.cores));
        return found;
    }

    Profile of(int population, Option option) {
        List<Inlet> inlets = choices.options.get(population).inlets;
        Profile profile = new Profile(option, steps, inlets.size());
        double[] time = new double[steps];
        double[] row = new double[steps];
        double receive = work.time(Operation.RECEIVE);
        Box block = new Box(option.cut);
        do {
            Arrays.fill(time, 0);
            operations.get(population).addTo(time, work.time(Operation.SYNAPSE), block.from, block.to);
            for (int inlet = 0; inlet < inlets.size(); inlet++) {
                Arrays.fill(row, 0);
                option.addMessages(inlet, block, spikes.get(inlets.get(inlet).from()), row);
                for (int step = 0; step < steps; step++) {
                    time[step] += receive * row[step];
                    profile.messages[inlet] += row[step] / steps;
                }
            }
            Arrays.fill(row, 0);
            spikes.get(population).addTo(row, 1, block.from, block.to);
            for (int step = 0; step < steps; step++) {
                profile.receiving[step] = Math.max(profile.receiving[step], (float) time[step]);
                profile.fired[step] = Math.max(profile.fired[step], (float) row[step]);
            }
        } while (block.next());
        return profile;
    }

    /** A full block's time if activity were the same everywhere. */
    private double evenTime(int population, Option option) {
        Options options = choices.options.get(population);
        double messages = 0;
        for (int inlet = 0; inlet < options.inlets.size(); inlet++) {
            messages += option.pairs(inlet)
                    * meanSpikes[options.inlets.get(inlet).from()]
                    / choices.network
                            .senders()
                            .get(options.inlets.get(inlet).from())
                            .size();
        }
        return (double) option.cut.volume()
                / Math.max(1, options.population.size())
                * (meanOperations[population] * work.time(Operation.SYNAPSE)
                        + messages * work.time(Operation.RECEIVE)
                        + meanSpikes[population] * work.time(Operation.SPIKE));
    }

    private double mean(SummedTable table, Cut whole) {
        double[] row = new double[steps];
        Box all = new Box(whole);
        table.addTo(row, 1.0 / steps, all.from, all.to);
        return Arrays.stream(row).sum();
    }

    private static double sum(float[] row) {
        return IntStream.range(0, row.length).mapToDouble(step -> row[step]).sum();
    }
}
