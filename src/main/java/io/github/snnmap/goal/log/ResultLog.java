package io.github.snnmap.goal.log;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.results.ResultFolder;
import io.github.snnmap.results.StepFacts;
import io.github.snnmap.results.Summary;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.Words;

/** What the log says of a finished mapping. */
public final class ResultLog {
    private ResultLog() {}

    public static void print(Summary summary, ResultFolder folder, Log log) {
        log.info("  " + summary.pipeline().name() + ": " + Words.count((long) summary.metric(Metric.CORES_USED), "core")
                + (summary.showsPlacement()
                        ? ", connectivity " + Numbers.rounded(summary.metric(Metric.CONNECTIVITY))
                                + ", traffic energy " + summary.display(Metric.ENERGY) + ", latency "
                                + summary.display(Metric.AVERAGE_LATENCY) + ", ELP "
                                + summary.display(Metric.ENERGY_LATENCY_PRODUCT)
                        : " on " + Words.count((long) summary.metric(Metric.CHIPS_USED), "chip")));
        summary.blocks().forEach(blocks -> log.info("    " + blocks.sentence()));
        summary.chip().description().forEach(line -> log.info("    " + line));
        summary.start().ifPresent(start -> log.info("  " + start));
        summary.saving().ifPresent(saving -> log.info("  " + saving));
        StepFacts steps = summary.stepFacts();
        if (steps != null) {
            log.info("  On the chip: stepTime " + summary.display(Metric.STEP_TIME) + ", stepEnergy "
                    + summary.display(Metric.STEP_ENERGY) + ", energyDelayProduct "
                    + summary.display(Metric.ENERGY_DELAY_PRODUCT));
            if (summary.metrics().containsKey(Metric.INFERENCE_TIME)) {
                log.info("  One inference: " + summary.display(Metric.INFERENCE_TIME) + ", "
                        + summary.display(Metric.INFERENCE_ENERGY));
            }
            steps.notes().forEach(note -> log.info("  " + note));
            summary.imbalance().ifPresent(advice -> log.info("  " + advice));
        }
        if (summary.pipeline().cutShort()) {
            log.warn("  The time limit cut this run short; another run may give another mapping.");
        }
        log.info("  Report: " + folder.file(ResultFolder.REPORT));
    }
}
