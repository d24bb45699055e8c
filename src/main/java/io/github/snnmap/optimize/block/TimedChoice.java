package io.github.snnmap.optimize.block;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.hardware.Operation;
import io.github.snnmap.hardware.Routing;
import io.github.snnmap.hardware.WorkCosts;
import io.github.snnmap.optimize.cost.Metropolis;
import io.github.snnmap.optimize.cost.Objective;
import io.github.snnmap.run.Rng;
import io.github.snnmap.run.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Anneals the populations' options against the time of the slowest block in each step, which shares the cores out among them. */
final class TimedChoice {
    private static final double HOT = 0.03;
    private static final double COLD = 0.0005;
    /** For this share of the moves, a norm stands in for the maximum, so that relieving the second slowest gains too. */
    private static final double SMOOTH_SHARE = 0.6;

    private final Choices choices;
    private final Profiles profiles;
    private final WorkCosts work;
    private final Objective objective;
    private final List<List<Profiles.Profile>> menus = new ArrayList<>();
    private final int[] start;
    private final double fixedEnergy;
    private final double packetEnergy;
    private final double[] slowest;

    /** A choice, and the estimate of its objective. */
    record Found(List<Option> chosen, double estimate) {}

    /** {@code fewest} is a choice that fits the mesh. */
    TimedChoice(Choices choices, Profiles profiles, Objective objective, Option[] fewest, double allowance) {
        this.choices = choices;
        this.profiles = profiles;
        this.objective = objective;
        work = objective.work();
        int cores = objective.target().mesh().liveCoreCount();
        start = new int[fewest.length];
        for (int index = 0; index < fewest.length; index++) {
            List<Profiles.Profile> menu = new ArrayList<>(profiles.promising(
                    index, cores - Choices.cores(fewest) + fewest[index].cores, allowance / fewest.length));
            int least = fewest[index].cores;
            start[index] = (int) menu.stream()
                    .filter(profile -> profile.option.cores < least)
                    .count();
            menu.add(start[index], profiles.of(index, fewest[index]));
            menus.add(menu);
        }
        fixedEnergy = profiles.fixedEnergy();
        // A placed packet crosses about a fifth of the mapping.
        packetEnergy = objective.target().packetEnergy().fixed()
                + 0.2 * Math.sqrt(cores) * objective.target().packetEnergy().typicalStep();
        slowest = new double[profiles.steps];
    }

    Found anneal(double allowance, Run run) {
        Rng rng = run.rng();
        int[] at = start.clone();
        Option[] chosen = new Option[at.length];
        Arrays.setAll(chosen, index -> profile(index, at).option);
        long spare = objective.target().mesh().liveCoreCount() - Choices.cores(chosen);
        int moves = (int) Math.min(4000.0 * at.length, allowance / (at.length * (profiles.steps + 30.0)));
        int smoothMoves = (int) (SMOOTH_SHARE * moves);
        double now = 0;
        for (int move = 0; move < moves && (move % 1024 != 0 || !run.shouldStop()); move++) {
            boolean smooth = move < smoothMoves;
            now = move == 0 || move == smoothMoves ? estimate(at, smooth) : now;
            // Once the mesh is full, one population can only grow by what another gives up.
            int one = rng.nextInt(at.length);
            int other = rng.nextInt(at.length);
            int oneBefore = at[one];
            int otherBefore = at[other];
            long left = spare - propose(one, at, chosen, rng);
            left -= other != one && (left < 0 || rng.nextInt(4) == 0) ? propose(other, at, chosen, rng) : 0;
            double next = left < 0 ? Double.POSITIVE_INFINITY : estimate(at, smooth);
            double allowed =
                    Metropolis.temperature(HOT, COLD, (double) move / moves) * Metropolis.allowance(rng.nextLong());
            if (next <= now * (1 + allowed) && keepsRoutesAround(one, chosen) && keepsRoutesAround(other, chosen)) {
                now = next;
                spare = left;
            } else {
                at[one] = oneBefore;
                at[other] = otherBefore;
                chosen[one] = profile(one, at).option;
                chosen[other] = profile(other, at).option;
            }
        }
        return new Found(List.of(chosen), estimate(at, false));
    }

    /** Gives a population another option, mostly with a similar number of cores, and returns how many more that takes. */
    private int propose(int population, int[] at, Option[] chosen, Rng rng) {
        int size = menus.get(population).size();
        int reach = Math.max(8, size >> rng.nextInt(5));
        int lowest = Math.max(0, at[population] - reach);
        at[population] = lowest + rng.nextInt(Math.min(size, at[population] + reach + 1) - lowest);
        int before = chosen[population].cores;
        chosen[population] = profile(population, at).option;
        return chosen[population].cores - before;
    }

    private boolean keepsRoutesAround(int population, Option[] chosen) {
        for (Inlet inlet : choices.options.get(population).inlets) {
            if (inlet.from() < chosen.length && !choices.keepsRoutes(inlet.from(), chosen)) {
                return false;
            }
        }
        return choices.keepsRoutes(population, chosen);
    }

    private double estimate(int[] at, boolean smooth) {
        Arrays.fill(slowest, 0);
        double energy = fixedEnergy;
        for (int population = 0; population < at.length; population++) {
            double messages = 0;
            List<Choices.Outlet> outlets = choices.outletsOf(population);
            for (int i = 0; i < outlets.size(); i++) {
                messages +=
                        profile(outlets.get(i).to(), at).messages[outlets.get(i).inlet()];
            }
            double sends = objective.target().routing() == Routing.UNICAST
                    ? messages / Math.max(1e-12, profiles.meanSpikes(population))
                    : 1;
            energy += messages * (objective.messageEnergy() + packetEnergy);
            include(
                    profile(population, at),
                    (float) (work.time(Operation.SPIKE) + sends * work.time(Operation.SEND)),
                    smooth);
        }
        double worst = 0;
        for (int step = 0; step < slowest.length; step++) {
            slowest[step] = smooth ? Math.sqrt(Math.sqrt(Math.sqrt(slowest[step]))) : slowest[step];
            worst = slowest[step] > worst ? slowest[step] : worst;
        }
        double time = 0;
        for (double load : slowest) {
            time += load;
        }
        return (work.barrierTime() + (objective.metric() == Metric.WORST_STEP_TIME ? worst : time / slowest.length))
                * StrictMath.pow(energy, objective.energyExponent());
    }

    private void include(Profiles.Profile profile, float spikeTime, boolean smooth) {
        float neuronTime = (float) (profile.option.cut.volume() * work.time(Operation.NEURON));
        for (int step = 0; step < slowest.length; step++) {
            float updating = neuronTime + spikeTime * profile.fired[step];
            double time = work.timing().time(profile.receiving[step], updating);
            double square = time * time;
            slowest[step] = smooth
                    ? slowest[step] + square * square * (square * square)
                    : time > slowest[step] ? time : slowest[step];
        }
    }

    private Profiles.Profile profile(int population, int[] at) {
        return menus.get(population).get(at[population]);
    }
}
