package io.github.snnmap.optimize.move;

import io.github.snnmap.hardware.Mesh;
import io.github.snnmap.optimize.cost.AxonPrices;
import io.github.snnmap.optimize.cost.Metropolis;
import io.github.snnmap.optimize.problem.WorkQuota;
import io.github.snnmap.run.Rng;
import it.unimi.dsi.fastutil.floats.FloatArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** Simulated annealing in one window: a node moves to another core, or trades places if that core is full. */
final class WindowAnnealer {
    /** Pricing a move visits each set that the node hears. From this many on, the last price is remembered to spare that. */
    private static final int MANY_SETS = 16;

    /** A few nodes in a row are offered the same slot, whose table is then in the cache. */
    private static final int NODES_PER_AIM = 4;

    /** Half as many lose 1% of the objective, and save no time. */
    private static final int PARTNER_SAMPLES = 8;

    /** Changing the axon prices visits every cell. */
    private static final int SWEEPS_PER_PRICE = 16;

    private static final float UNKNOWN = Float.NEGATIVE_INFINITY;

    private final Window window;
    private final Mesh mesh;
    private final float[] warmths;
    private IntArrayList[] members = {};
    private int[] placeInSlot = {};

    /** At {@code node * slots + slot}: what that move cost when it was last priced. */
    private float[] lastPrices = {};

    /** {@code warmths} has the factor on the temperature for each node of the level, or is empty if that is 1 for all. */
    WindowAnnealer(Window window, Mesh mesh, float[] warmths) {
        this.window = window;
        this.mesh = mesh;
        this.warmths = warmths;
    }

    /** Tries the schedule's sweeps for each node while cooling, or as many as their work pays for, and writes the nodes' new cores. */
    void anneal(Snapshot state, int[] cores, NodeAnnealer.Schedule schedule, Rng rng, int[] coreOf) {
        window.load(state, cores);
        listMembers();
        // Under prices many moves pass, and each takes far longer than pricing one, so near slots are not favoured.
        AxonPrices prices = schedule.prices();
        Proposals proposals = new Proposals(mesh, cores, prices != null, rng);
        double sweepWork = WorkQuota.sweepWork(window.nodes(), window.inboundStarts[window.nodes()]);
        double done = 0;
        for (int sweep = 0; done < 1; done = window.progress(++sweep, schedule.sweeps(), sweepWork)) {
            if (prices != null && sweep % Math.min(SWEEPS_PER_PRICE, 1 + schedule.sweeps() / 6) == 0) {
                window.charge(prices);
            }
            sweep((float) Metropolis.temperature(schedule.hot(), schedule.cold(), done), proposals, rng);
        }
        window.store(coreOf);
    }

    private void listMembers() {
        members = new IntArrayList[window.slots()];
        Arrays.setAll(members, slot -> new IntArrayList());
        placeInSlot = IntArrays.grow(placeInSlot, window.nodes(), 0);
        boolean anyHasManySets = false;
        for (int node = 0; node < window.nodes(); node++) {
            enter(node);
            anyHasManySets |= hasManySets(node);
        }
        if (anyHasManySets) {
            lastPrices = FloatArrays.grow(lastPrices, window.nodes() * window.slots(), 0);
            Arrays.fill(lastPrices, 0, window.nodes() * window.slots(), UNKNOWN);
        }
    }

    private void sweep(float mean, Proposals proposals, Rng rng) {
        long aim = 0;
        for (int node = 0; node < window.nodes(); node++) {
            long bits = rng.nextLong();
            aim = node % NODES_PER_AIM == 0 ? bits : aim;
            offer(node, proposals.draw(window.slotOf(node), aim), mean, bits, rng);
        }
    }

    private void offer(int node, int to, float mean, long bits, Rng rng) {
        float temperature = warmths.length == 0 ? mean : mean * warmths[window.nodeOf(node)];
        // Only a clear gain may open an empty core, or random moves would spread nodes over the whole mesh.
        float allowed = members[to].isEmpty() ? -temperature : temperature * Metropolis.allowance(bits);
        allowed -= window.toll(node, to);
        if (hasManySets(node) && !isPromising(node, to, allowed + temperature, bits)) {
            return;
        }
        float change = price(node, to);
        if (change < allowed && window.mayStand(node, to) && !tryMove(node, to, change)) {
            trySwap(node, to, change, allowed, rng);
        }
    }

    private boolean hasManySets(int node) {
        return window.degree(node) >= MANY_SETS;
    }

    /** Whether a move is worth pricing: by its last price, or else by whether the core hears one of two of the node's sets. */
    private boolean isPromising(int node, int to, float allowed, long bits) {
        float last = lastPrices[node * window.slots() + to];
        if (last != UNKNOWN) {
            return last < allowed;
        }
        return members[to].isEmpty()
                || window.hears(to, node, (int) ((((bits >>> 32) & 0xffff) * window.degree(node)) >>> 16))
                || window.hears(to, node, (int) ((((bits >>> 16) & 0xffff) * window.degree(node)) >>> 16));
    }

    private float price(int node, int to) {
        float change = window.change(node, to);
        if (hasManySets(node)) {
            lastPrices[node * window.slots() + to] = change;
        }
        return change;
    }

    private boolean tryMove(int node, int to, float change) {
        int from = window.slotOf(node);
        if (!window.hasRoom(to, node) || !window.hasAxonRoom(to, node) || !window.tryMove(node, to)) {
            return false;
        }
        commit(node, from, change);
        return true;
    }

    private void trySwap(int node, int to, float change, float allowed, Rng rng) {
        int from = window.slotOf(node);
        int partner = cheapestPartner(node, to, allowed - change, rng);
        if (partner < 0 || !window.mayKeepRoutes(node, to, partner)) {
            return;
        }
        window.move(node, to);
        // Priced again, since one may send to the other.
        float back = window.change(partner, from);
        if (change + back + window.toll(partner, from) < allowed) {
            window.move(partner, from);
            if (window.keepsLimits(to) && window.keepsLimits(from)) {
                commit(node, from, change);
                commit(partner, to, back);
                return;
            }
            window.move(partner, to);
        }
        window.move(node, from);
    }

    private int cheapestPartner(int node, int slot, float allowed, Rng rng) {
        int from = window.slotOf(node);
        IntArrayList candidates = members[slot];
        int best = -1;
        float bestPrice = allowed;
        for (int i = Math.min(PARTNER_SAMPLES, candidates.size()); i > 0; i--) {
            int other = candidates.getInt(rng.nextInt(candidates.size()));
            if (window.haveRoom(node, other)) {
                float last = hasManySets(other) ? lastPrices[other * window.slots() + from] : UNKNOWN;
                float price = (last == UNKNOWN ? price(other, from) : last) + window.toll(other, from);
                if (price < bestPrice && window.mayStand(other, from)) {
                    best = other;
                    bestPrice = price;
                }
            }
        }
        if (best < 0) {
            return best;
        }
        // Trying a swap and taking it back costs many times as much as this check.
        float price = hasManySets(best) ? price(best, from) + window.toll(best, from) : bestPrice;
        return price < allowed && price + window.falseSavings(node, best) < allowed ? best : -1;
    }

    private void commit(int node, int from, float change) {
        int last = members[from].popInt();
        if (last != node) {
            members[from].set(placeInSlot[node], last);
            placeInSlot[last] = placeInSlot[node];
        }
        enter(node);
        if (hasManySets(node)) {
            int row = node * window.slots();
            lastPrices[row + from] = 0;
            for (int slot = 0; slot < window.slots(); slot++) {
                lastPrices[row + slot] -= change;
            }
        }
    }

    private void enter(int node) {
        placeInSlot[node] = members[window.slotOf(node)].size();
        members[window.slotOf(node)].add(node);
    }
}
