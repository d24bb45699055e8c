package io.github.snnmap.optimize.balance;

import io.github.snnmap.hardware.Area;
import io.github.snnmap.hardware.CoreTiming;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Mapping;
import io.github.snnmap.network.Pin;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives each block a core. Where there are more blocks than cores, each of the lightest joins the core that it slows least: where
 * receiving and updating run side by side, a block that mostly updates goes well with one that mostly receives.
 */
final class BlockPacker {
    /** The most cores that one block is offered to. */
    private static final int MOST_TRIED = 512;

    private final Target target;
    private final CoreTiming timing;
    private final int[] liveCores;
    private final @Nullable BlockLoad[] loadOfCore;
    private final int[] coreOfBlock;
    private int nextEmpty;
    private int usedCores;
    private double slowest;

    private BlockPacker(Target target, int blocks) {
        this.target = target;
        timing = target.requireWork("Balancing").timing();
        liveCores = Area.of(target.mesh()).liveCores(target.mesh()).toArray();
        loadOfCore = new BlockLoad[target.mesh().coreCount()];
        coreOfBlock = new int[blocks];
    }

    /** None if the limits or pins leave a block without a core. */
    static Optional<BlockPacker> pack(List<BlockLoad> blocks, Target target) {
        BlockPacker packer = new BlockPacker(target, blocks.size());
        int[] order = IntStream.range(0, blocks.size()).toArray();
        Comparator<BlockLoad> hardestFirst = Comparator.<BlockLoad>comparingLong(
                        block -> block.pin == null ? Long.MAX_VALUE : (long) block.pin.width() * block.pin.height())
                .thenComparingDouble(block -> -block.time(packer.timing));
        IntArrays.mergeSort(order, (a, b) -> hardestFirst.compare(blocks.get(a), blocks.get(b)));
        for (int number : order) {
            if (!packer.add(number, blocks.get(number))) {
                return Optional.empty();
            }
        }
        return Optional.of(packer);
    }

    /** Pins hold on these cores, but distances are left to the placement. */
    int coreOf(int block) {
        return coreOfBlock[block];
    }

    int usedCores() {
        return usedCores;
    }

    /** The busiest core's time in the mean step. */
    double slowest() {
        return slowest;
    }

    private boolean add(int number, BlockLoad block) {
        while (nextEmpty < liveCores.length && loadOfCore[liveCores[nextEmpty]] != null) {
            nextEmpty++;
        }
        Pin pin = block.pin;
        int core = pin != null
                ? leastSlowed(Area.of(pin).liveCores(target.mesh()).toArray(), block, number)
                : nextEmpty < liveCores.length ? liveCores[nextEmpty] : leastSlowed(liveCores, block, number);
        if (core == Mapping.NO_CORE) {
            return false;
        }
        BlockLoad load = loadOfCore[core];
        if (load == null) {
            load = new BlockLoad();
            loadOfCore[core] = load;
            usedCores++;
        }
        load.add(block);
        slowest = Math.max(slowest, load.time(timing));
        coreOfBlock[number] = core;
        return true;
    }

    private int leastSlowed(int[] cores, BlockLoad block, int number) {
        int best = Mapping.NO_CORE;
        double least = Double.POSITIVE_INFINITY;
        int stride = 1 + cores.length / MOST_TRIED;
        for (int at = number % stride; at < cores.length; at += stride) {
            BlockLoad load = loadOfCore[cores[at]];
            if (load == null) {
                return cores[at];
            }
            double growth = growth(load.receiving, block.receiving) + growth(load.updating, block.updating);
            if (growth < least && load.fitsWith(block, target.limits())) {
                least = growth;
                best = cores[at];
            }
        }
        return best;
    }

    private static double growth(double time, double more) {
        return fourthPower(time + more) - fourthPower(time);
    }

    private static double fourthPower(double value) {
        return value * value * value * value;
    }
}
