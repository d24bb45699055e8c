package io.github.snnmap.chip.speck;

import io.github.snnmap.hardware.CoreLimits;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.network.Network;
import io.github.snnmap.network.Pin;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The cores that each layer may take, and why there is no matching where there is none. Sets of cores are bits. */
final class CoreOptions {
    private static final int ALL = (1 << SpeckCores.COUNT) - 1;

    private final Network network;
    private final Target target;
    private final List<SpeckLayer> layers;
    private final int live;
    private final int[] options;

    CoreOptions(Network network, Target target, List<SpeckLayer> layers) {
        this.network = network;
        this.target = target;
        this.layers = layers;
        live = where(core -> !target.mesh().isDead(core));
        options = layers.stream()
                .mapToInt(layer -> live & largeEnough(layer) & pinned(layer))
                .toArray();
    }

    /** As {@link CoreMatching#best} takes them. */
    double[][] fills() {
        return IntStream.range(0, options.length)
                .mapToObj(layer -> IntStream.range(0, SpeckCores.COUNT)
                        .mapToDouble(core ->
                                has(options[layer], core) ? layers.get(layer).fill(limits(core)) : CoreMatching.BARRED)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** By Hall's theorem, there is a matching just if this is empty. */
    List<String> obstacles() {
        List<String> found = new ArrayList<>();
        network.pins().stream()
                .filter(pin -> !target.mesh().contains(pin.x() + pin.width() - 1, pin.y() + pin.height() - 1))
                .forEach(pin -> found.add(pin + " is off the chip, whose cores are (0, 0) to (8, 0). Move the pin."));
        IntStream.range(0, options.length)
                .filter(layer -> options[layer] == 0)
                .forEach(layer -> found.addAll(homeless(layers.get(layer))));
        int[] excess = IntStream.rangeClosed(0, ALL)
                .map(cores -> (int) confinedTo(cores).count() - Integer.bitCount(cores))
                .toArray();
        IntStream.rangeClosed(1, ALL)
                .filter(cores -> cores != live && isCrowded(cores, excess))
                .forEach(cores -> found.add(competition(cores)));
        if (layers.size() > Integer.bitCount(live)) {
            found.add(
                    "It has " + Words.count(layers.size(), "layer") + ", each of which takes a core, and the chip has "
                            + Words.count(Integer.bitCount(live), live == ALL ? "core" : "live core") + ".");
        }
        return found;
    }

    /** Whether some cores are too few for their layers, by more than any parts of them explain. */
    private static boolean isCrowded(int cores, int[] excess) {
        for (int part = (cores - 1) & cores; part > 0; part = (part - 1) & cores) {
            if (excess[part] + Math.max(0, excess[cores - part]) >= excess[cores]) {
                return false;
            }
        }
        return excess[cores] > 0;
    }

    private Stream<SpeckLayer> confinedTo(int cores) {
        return IntStream.range(0, options.length)
                .filter(layer -> options[layer] != 0 && (options[layer] & ~cores) == 0)
                .mapToObj(layers::get);
    }

    private String competition(int cores) {
        List<SpeckLayer> rivals = confinedTo(cores).toList();
        int wanted = rivals.stream().mapToInt(this::largeEnough).reduce(0, (one, other) -> one | other);
        List<String> others = numbers(live & ~cores)
                .boxed()
                .collect(Collectors.groupingBy(
                        this::limits, LinkedHashMap::new, Collectors.summingInt(core -> 1 << core)))
                .entrySet()
                .stream()
                .map(kind ->
                        entries(kind.getKey().synapses(), kind.getKey().neurons()) + " on " + text(kind.getValue()))
                .toList();
        return Words.count(rivals.size(), "layer") + " compete for " + text(cores) + ": "
                + rivals.stream()
                        .map(layer ->
                                "'" + layer.name() + "' has " + entries(layer.kernelEntries(), layer.neuronEntries())
                                        + (pinsOf(layer).isEmpty() ? "" : ", with " + pinsText(layer)))
                        .collect(Collectors.joining("; "))
                + ". The other cores take " + String.join("; ", others) + "."
                + ((wanted & ~live) == 0 ? "" : " The target lists " + text(wanted & ~live) + " as dead.")
                + " Make " + (rivals.size() - Integer.bitCount(cores)) + " of those layers fit another core.";
    }

    /** For a layer that no core would take even on an empty chip. */
    private List<String> homeless(SpeckLayer layer) {
        String has = "'" + layer.name() + "' has ";
        int large = largeEnough(layer);
        if (large != 0) {
            return List.of(has + entries(layer.kernelEntries(), layer.neuronEntries()) + ", which fit " + text(large)
                    + ((large & ~live) == 0 ? "" : ", but the target lists " + text(large & ~live) + " as dead")
                    + (pinsOf(layer).isEmpty()
                            ? "."
                            : ", and there is " + pinsText(layer) + ". Move or widen the pin."));
        }
        List<String> found = new ArrayList<>();
        long mostKernel = most(ALL, CoreLimits::synapses);
        long mostNeuron = most(ALL, CoreLimits::neurons);
        if (layer.kernelEntries() > mostKernel) {
            found.add(has + Words.count(layer.kernelEntries()) + " kernel entries, and the largest core takes "
                    + Words.count(mostKernel) + ". Give it fewer channels, fewer filters or a smaller kernel.");
        }
        if (layer.neuronEntries() > mostNeuron) {
            found.add(has + Words.count(layer.neuronEntries()) + " neuron entries, and the largest core takes "
                    + Words.count(mostNeuron) + ". Give it fewer filters, a stride or a smaller input.");
        }
        if (found.isEmpty()) {
            int forKernel = where(core -> layer.kernelEntries() <= limits(core).synapses());
            found.add(has + entries(layer.kernelEntries(), layer.neuronEntries())
                    + ", and no core takes both: its kernel needs "
                    + text(forKernel) + ", with at most " + Words.count(most(forKernel, CoreLimits::neurons))
                    + " neuron entries. Give it fewer filters.");
        }
        return found;
    }

    private int largeEnough(SpeckLayer layer) {
        return where(core -> layer.kernelEntries() <= limits(core).synapses()
                && layer.neuronEntries() <= limits(core).neurons());
    }

    private int pinned(SpeckLayer layer) {
        return where(core -> pinsOf(layer).stream().allMatch(pin -> pin.contains(core, 0)));
    }

    /** A pin on a pooling holds its layer. */
    private List<Pin> pinsOf(SpeckLayer layer) {
        return layer.populations().stream()
                .flatMap(population -> network.pinOf(population).stream())
                .toList();
    }

    private String pinsText(SpeckLayer layer) {
        return pinsOf(layer).stream().map(Pin::toString).collect(Collectors.joining(" and "));
    }

    private long most(int cores, ToLongFunction<CoreLimits> limit) {
        return numbers(cores).mapToObj(this::limits).mapToLong(limit).max().orElse(0);
    }

    private CoreLimits limits(int core) {
        return SpeckCores.limitsOf(target, core);
    }

    private static String entries(long kernel, long neuron) {
        return Words.count(kernel) + " kernel and " + Words.count(neuron) + " neuron entries";
    }

    /** Such as "cores 0, 1 and 2". */
    private static String text(int cores) {
        String listed = numbers(cores).mapToObj(Integer::toString).collect(Collectors.joining(", "));
        return cores == ALL
                ? "any core"
                : (listed.contains(",") ? "cores " : "core ") + listed.replaceFirst(", (\\d)$", " and $1");
    }

    private static IntStream numbers(int cores) {
        return IntStream.range(0, SpeckCores.COUNT).filter(core -> has(cores, core));
    }

    private static boolean has(int cores, int core) {
        return (cores >> core & 1) == 1;
    }

    private static int where(IntPredicate test) {
        return numbers(ALL).filter(test).map(core -> 1 << core).sum();
    }
}
