package io.github.snnmap.gate;

import io.github.snnmap.aim.Budget;
import io.github.snnmap.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;

/** What became of one threshold on one mapping. */
public record Verdict(Threshold threshold, double value, Status status, String message) {
    private static final int PERCENT_DIGITS = 2;

    /** From best to worst. */
    public enum Status {
        PASSED,
        WARNED,
        FAILED,
        /** It could not be checked, which fails the build whatever the threshold's level. */
        ERROR;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** Whether it was checked, and not met. */
    public boolean isViolation() {
        return status == Status.FAILED || status == Status.WARNED;
    }

    public static Status worst(List<Verdict> verdicts) {
        return verdicts.stream()
                .map(Verdict::status)
                .max(Comparator.naturalOrder())
                .orElse(Status.PASSED);
    }

    static Verdict onBound(Threshold threshold, double value) {
        BigDecimal limit = decimal(threshold.limit());
        boolean isMax = threshold.kind() == Threshold.Kind.MAX;
        boolean broken = isMax ? value > threshold.limit() : value < threshold.limit();
        String relation = !broken ? "within" : isMax ? "above" : "below";
        return judged(
                threshold,
                value,
                broken,
                threshold.metric() + " is "
                        + threshold.metric().display(distinguished(decimal(value), limit, threshold.metric()::round))
                        + ", " + relation + " the " + (isMax ? "maximum" : "minimum") + " of "
                        + threshold.metric().display(limit));
    }

    static Verdict onRegression(Threshold threshold, double value, double baseline) {
        BigDecimal loss = decimal(value).subtract(decimal(baseline));
        BigDecimal worsening = threshold.metric().higherIsBetter() ? loss.negate() : loss;
        BigDecimal limit = decimal(threshold.limit());
        String start = threshold.metric() + " is " + threshold.metric().display(value) + ", ";
        String end = " the baseline's " + threshold.metric().display(baseline) + ", and may be at most "
                + Numbers.display(limit) + "% worse";
        if (worsening.signum() <= 0 || baseline == 0) {
            return judged(
                    threshold,
                    value,
                    worsening.signum() > 0,
                    start + (worsening.signum() > 0 ? "worse than" : "no worse than") + end);
        }
        // In decimals, so that 51 against 50 is exactly 2%.
        BigDecimal percent = worsening.movePointRight(2).divide(decimal(baseline), MathContext.DECIMAL128);
        return judged(
                threshold,
                value,
                percent.compareTo(limit) > 0,
                start
                        + Numbers.display(distinguished(
                                percent, limit, (share, more) -> Numbers.round(share, PERCENT_DIGITS + more)))
                        + "% worse than" + end);
    }

    private static Verdict judged(Threshold threshold, double value, boolean broken, String message) {
        return new Verdict(
                threshold,
                value,
                !broken ? Status.PASSED : threshold.warningOnly() ? Status.WARNED : Status.FAILED,
                message
                        + (broken
                                        && threshold.kind() != Threshold.Kind.MIN
                                        && Budget.METRICS.contains(threshold.metric())
                                ? ". The parameter budget makes the search keep a bound on it, as in -Dsnn.budget="
                                        + threshold.metric() + "="
                                        + (threshold.kind() == Threshold.Kind.MAX
                                                ? Numbers.exact(
                                                        threshold.metric().isCount()
                                                                ? Math.floor(threshold.limit())
                                                                : threshold.limit())
                                                : "N")
                                : ""));
    }

    /** The value with as few digits as still show on which side of the bound it lies. */
    private static BigDecimal distinguished(
            BigDecimal value, BigDecimal bound, BiFunction<BigDecimal, Integer, BigDecimal> round) {
        int more = 0;
        while (round.apply(value, more).compareTo(bound) != value.compareTo(bound)) {
            more++;
        }
        return round.apply(value, more);
    }

    private static BigDecimal decimal(double value) {
        return new BigDecimal(Numbers.exact(value));
    }
}
