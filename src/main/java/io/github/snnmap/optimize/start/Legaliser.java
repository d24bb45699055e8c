package io.github.snnmap.optimize.start;

import io.github.snnmap.hardware.Resource;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.optimize.layout.PinnedParts;
import io.github.snnmap.optimize.problem.Problem;
import java.util.Optional;

/** Quick ways to make a partition keep what the partitioners know nothing of: pins, the outbound limit, and the size of the mesh. */
public record Legaliser(Problem problem) {
    /** Empty if they fail, which does not show that the network does not fit. */
    Optional<PartGraph> legalise(Partition partition) {
        return (problem.network().pins().isEmpty() ? Optional.of(problem.packed(partition)) : withPins(partition))
                .flatMap(this::keepingRoutes);
    }

    /** With parts split until they keep the outbound limit, if the mesh then has a core for each. */
    public Optional<PartGraph> keepingRoutes(Partition partition) {
        int cores = problem.target().mesh().liveCoreCount();
        long limit = problem.target().limits().outbound();
        return Optional.of(partition)
                .filter(parts -> parts.partCount() <= cores)
                .map(parts -> OutboundSplitter.split(new PartGraph(problem.network(), parts), limit, cores))
                .filter(graph -> graph.mostLoad(Resource.OUTBOUND) <= limit
                        && PinnedParts.canPlace(graph, problem.target().mesh()));
    }

    private Optional<Partition> withPins(Partition partition) {
        return PinPacker.reserve(problem.network(), problem.neurons(), problem.target())
                .map(packer -> {
                    Partition beside = packer.beside(partition);
                    return beside.partCount() <= problem.target().mesh().liveCoreCount()
                            ? beside
                            : packer.fillUp(partition);
                });
    }
}
