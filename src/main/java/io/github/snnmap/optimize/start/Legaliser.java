package io.github.snnmap.optimize.start;

import io.github.snnmap.hardware.Resource;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.mapping.Fit;
import io.github.snnmap.mapping.PartGraph;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Pin;
import io.github.snnmap.optimize.layout.PinnedParts;
import io.github.snnmap.optimize.problem.Problem;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Makes a partition keep what the partitioners know nothing of: pins, the outbound limit, and the size of the mesh. */
public record Legaliser(Problem problem) {
    /** As legal as it can be made; {@link #obstacle} tells whether that is enough. */
    public PartGraph legalise(Partition partition) {
        Partition packed = problem.network().pins().isEmpty() ? problem.packed(partition) : withPins(partition);
        return keepOutboundLimit(packed);
    }

    public PartGraph keepOutboundLimit(Partition partition) {
        return OutboundSplitter.split(
                new PartGraph(problem.network(), partition),
                problem.target().limits().outbound());
    }

    /** Why a partition cannot be placed. {@code maker} is how the message calls it. */
    public Optional<String> obstacle(PartGraph graph, String maker) {
        Target target = problem.target();
        String refusal = Fit.refusal(problem.network(), target);
        if (graph.mostLoad(Resource.OUTBOUND) > target.limits().outbound()) {
            return Optional.of(refusal + "one neuron alone has " + Words.count(graph.mostLoad(Resource.OUTBOUND))
                    + " outbound routes, and a core takes "
                    + Words.count(target.limits().outbound()) + ". Reduce its fan-out, or raise core.outbound.");
        }
        return obstacleToPlacing(graph, maker);
    }

    /** Likewise, for a partition that keeps every limit. */
    public Optional<String> obstacleToPlacing(PartGraph graph, String maker) {
        Target target = problem.target();
        String refusal = Fit.refusal(graph.network(), target);
        if (graph.partCount() > target.mesh().liveCoreCount()) {
            return Optional.of(Fit.tooManyParts(graph, target, problem.rules(), maker));
        }
        List<Pin> unmet = new PinnedParts(graph, target.mesh()).unmet();
        return unmet.isEmpty()
                ? Optional.empty()
                : Optional.of(refusal + "in " + maker + ", no core is left for "
                        + unmet.stream().map(Pin::toString).collect(Collectors.joining(" together with "))
                        + ". Move or widen the pins.");
    }

    /** A partition that keeps every limit as a start, or the refusal to place it. */
    public Start placeable(String stage, PartGraph graph, String maker) {
        obstacleToPlacing(graph, maker).ifPresent(reason -> {
            throw new UserException(reason);
        });
        return new Start(stage, graph);
    }

    private Partition withPins(Partition partition) {
        PinPacker packer = new PinPacker(problem.network(), problem.neurons(), problem.target());
        Partition beside = packer.beside(partition);
        return beside.partCount() <= problem.target().mesh().liveCoreCount() ? beside : packer.fillUp(partition);
    }
}
