package io.github.snnmap.hardware;

import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** What the cores' own work costs: pJ and ns for each operation. Immutable. */
public final class WorkCosts {
    private final double[] energies;
    private final double[] times;
    private final double barrierTime;
    private final CoreTiming timing;

    public WorkCosts(ToDoubleFunction<Operation> energy, ToDoubleFunction<Operation> time, double barrierTime) {
        this(energy, time, barrierTime, CoreTiming.SIDE_BY_SIDE);
    }

    WorkCosts(
            ToDoubleFunction<Operation> energy,
            ToDoubleFunction<Operation> time,
            double barrierTime,
            CoreTiming timing) {
        this.timing = timing;
        energies = Stream.of(Operation.values()).mapToDouble(energy).toArray();
        times = Stream.of(Operation.values()).mapToDouble(time).toArray();
        this.barrierTime = barrierTime;
    }

    @SuppressWarnings("EnumOrdinal") // Looked up for every neuron, where a map would box.
    public double energy(Operation operation) {
        return energies[operation.ordinal()];
    }

    @SuppressWarnings("EnumOrdinal")
    public double time(Operation operation) {
        return times[operation.ordinal()];
    }

    /** What the cores take to agree that a step has ended. */
    public double barrierTime() {
        return barrierTime;
    }

    public CoreTiming timing() {
        return timing;
    }
}
