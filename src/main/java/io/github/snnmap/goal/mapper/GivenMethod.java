package io.github.snnmap.goal.mapper;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.goal.log.Log;
import io.github.snnmap.hardware.Target;
import io.github.snnmap.input.assignment.AssignmentReader;
import io.github.snnmap.input.assignment.BlocksReader;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.mapping.ChipGrids;
import io.github.snnmap.mapping.Cut;
import io.github.snnmap.mapping.Partition;
import io.github.snnmap.network.Network;
import io.github.snnmap.pipeline.Pipeline;
import io.github.snnmap.plan.Result;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Takes the user's own assignment as it is, or places the user's own partition or blocks. */
public record GivenMethod(Path file, Form form, Log log) implements Method {
    /** What the file holds. */
    public enum Form {
        ASSIGNMENT,
        PARTITION,
        BLOCKS
    }

    @Override
    public Optional<String> configuration(String network, Target target) {
        return Optional.empty();
    }

    @Override
    public List<Path> inputs(String network, Target target) {
        return List.of(file);
    }

    @Override
    public void settleGrid(Pipeline pipeline) {
        if (form != Form.ASSIGNMENT && pipeline.target().autoChips()) {
            pipeline.settleGrid(partition(pipeline.network(), new ReadContext()));
        } else {
            pipeline.settleGrid(spanned(pipeline.target(), file));
        }
    }

    /** The target with the grid that an assignment was made for, if its own is still to be chosen. */
    public static Target spanned(Target target, Path assignment) {
        return target.autoChips()
                ? ChipGrids.spanning(target, AssignmentReader.readExtent(assignment, new ReadContext()))
                : target;
    }

    @Override
    public Result apply(Pipeline pipeline) {
        Network network = pipeline.network();
        ReadContext context = new ReadContext();
        try {
            Result result = form != Form.ASSIGNMENT
                    ? pipeline.place(partition(network, context), file.toString())
                    : pipeline.evaluate(
                            AssignmentReader.readCores(
                                    file, network, pipeline.target().mesh(), context),
                            file.toString());
            Budget budget = pipeline.plan().budget();
            if (!budget.isKept(result.metrics()::get)) {
                context.warn(file + " has " + budget.figures(result.metrics()::get) + ", over the budget " + budget
                        + ". A budget only steers a search; a threshold fails the build.");
            }
            return result;
        } finally {
            context.warnings().forEach(log::warn);
        }
    }

    private Partition partition(Network network, ReadContext context) {
        if (form == Form.BLOCKS) {
            List<List<Integer>> blocks = BlocksReader.read(file, network, context);
            return Cut.partition(
                    network,
                    IntStream.range(0, blocks.size())
                            .mapToObj(index -> Cut.of(network.blockedShape(index), blocks.get(index)))
                            .toList());
        }
        return Partition.of(
                network.onChip(AssignmentReader.readParts(file, network.whole().neuronCount(), context)));
    }
}
