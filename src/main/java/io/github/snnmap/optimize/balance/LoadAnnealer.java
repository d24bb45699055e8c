package io.github.snnmap.optimize.balance;

import io.github.snnmap.collect.IntLists;
import io.github.snnmap.optimize.cost.Metropolis;
import io.github.snnmap.optimize.move.Window;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.run.Rng;

/** Simulated annealing in one window, against the cores' loads and the energy together. Single-use. */
final class LoadAnnealer {
    /** The cores that a node is offered on each visit. Leaving its own is priced once for all. */
    private static final int OFFERS = 2;

    private final Window window;
    private final SampledLoads loads;
    private final IntLists inbound;
    private final IntLists nodesOfSet;
    private final Rng rng;
    private final double sweepWork;

    /** The window must have been loaded with these cores. */
    LoadAnnealer(Window window, int[] cores, StepCost cost, Rng rng) {
        this.window = window;
        this.rng = rng;
        window.chargeSets(cost.sendingPrices);
        inbound = window.inboundSets();
        loads = new SampledLoads(window, inbound, cores, cost);
        sweepWork = OFFERS * WorkQuota.balancingSweepWork(inbound, cost.sample.steps);
        nodesOfSet = inbound.transposed(window.sets());
    }

    void anneal(double hot, double cold, int sweeps) {
        double done = 0;
        for (int sweep = 0; done < 1; done = window.progress(++sweep, sweeps, sweepWork)) {
            float temperature = (float) Metropolis.temperature(hot, cold, done);
            for (int node = 0; node < window.nodes(); node++) {
                if (node % 256 == 0) {
                    loads.resum();
                }
                visit(node, temperature);
            }
        }
    }

    private void visit(int node, float temperature) {
        int from = window.slotOf(node);
        boolean prepared = false;
        for (int offer = 0; offer < OFFERS; offer++) {
            long bits = rng.nextLong();
            int neighbour = neighbour(node, bits);
            int to = neighbour < 0 ? rng.nextInt(window.slots()) : window.slotOf(neighbour);
            if (to == from || !window.mayStand(node, to)) {
                continue;
            }
            float allowed = temperature * Metropolis.allowance(bits) - window.change(node, to) - window.toll(node, to);
            if (!prepared) {
                loads.prepareLeaving(node);
                prepared = true;
            }
            boolean fits = window.hasRoom(to, node);
            if (fits && window.hasAxonRoom(to, node) && loads.price(node, to) < allowed) {
                if (window.tryMove(node, to)) {
                    loads.commit(from, to);
                    return;
                }
            } else if (neighbour >= 0
                    && (!fits || triesSwap(bits))
                    && window.haveRoom(node, neighbour)
                    && window.mayStand(neighbour, from)) {
                trySwap(node, neighbour, allowed);
                return;
            }
        }
    }

    /** A swap takes several times as long as a move, so where a move would have had room only one in eight is tried. */
    private static boolean triesSwap(long bits) {
        return ((bits >>> 13) & 7) == 0;
    }

    /** Mostly a node that shares a set with this one, whose core hears some of its inputs already; otherwise -1. */
    private int neighbour(int node, long bits) {
        if (inbound.size(node) == 0 || ((bits >>> 10) & 7) == 0) {
            return -1;
        }
        int set = inbound.item(inbound.start(node) + (int) (((bits >>> 40) * inbound.size(node)) >>> 24));
        return nodesOfSet.item(
                nodesOfSet.start(set) + (int) ((((bits >>> 16) & 0xffffff) * nodesOfSet.size(set)) >>> 24));
    }

    /** The node must have been prepared, and its move's change in energy taken off {@code allowed}. */
    private void trySwap(int node, int other, float allowed) {
        int from = window.slotOf(node);
        int to = window.slotOf(other);
        float first = loads.price(node, to);
        window.move(node, to);
        loads.commit(from, to);
        loads.prepareLeaving(other);
        if (first + window.change(other, from) + window.toll(other, from) + loads.price(other, from) < allowed) {
            window.move(other, from);
            if (window.keepsLimits(from) && window.keepsLimits(to)) {
                loads.commit(to, from);
                return;
            }
            window.move(other, to);
        }
        loads.prepareLeaving(node);
        loads.price(node, from);
        window.move(node, from);
        loads.commit(to, from);
    }
}
