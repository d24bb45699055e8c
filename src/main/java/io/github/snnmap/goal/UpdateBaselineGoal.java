package io.github.snnmap.goal;

import io.github.snnmap.gate.Baseline;
import io.github.snnmap.gate.Gate;
import io.github.snnmap.results.Outcome;
import io.github.snnmap.text.Words;
import java.util.List;
import java.util.Objects;

/** Maps, and stores the metrics in the baseline. */
public final class UpdateBaselineGoal extends MappingGoal {
    /** Modules of a parallel build may share one file. */
    private static final Object FILE_LOCK = new Object();

    public UpdateBaselineGoal(MappingRequest request, Log log) {
        super(request, log);
    }

    @Override
    void run() {
        List<Outcome> outcomes =
                mapAll(project.networks(), targets(), mapper(Mapper.PIPELINE), new Gate(List.of(), baseline()));
        List<Outcome> mapped =
                outcomes.stream().filter(outcome -> outcome.error() == null).toList();
        if (!mapped.isEmpty()) {
            synchronized (FILE_LOCK) {
                Baseline baseline = baseline();
                mapped.forEach(outcome -> baseline.put(
                        outcome.network(),
                        outcome.target(),
                        Objects.requireNonNull(outcome.summary()).metrics()));
                baseline.write();
            }
            log.info("Stored " + Words.count(mapped.size(), "mapping") + " in " + baselineFile()
                    + ". Commit this file.");
        }
        enforce(outcomes);
    }
}
