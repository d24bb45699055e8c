package io.github.snnmap.aim;

import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Upper bounds that a search keeps while it minimises its objective. Times are in ns. */
public record Budget(Map<Metric, Double> limits) {
    public static final Budget NONE = new Budget(Map.of());
    public static final List<Metric> METRICS =
            List.of(Metric.CORES_USED, Metric.CHIPS_USED, Metric.STEP_TIME, Metric.WORST_STEP_TIME);

    private static final Pattern AMOUNT =
            Pattern.compile("((?:\\d[\\d_]*\\.?\\d*|\\.\\d+)(?:[eE][+-]?\\d{1,2})?) *(|ns|[u\u00b5\u03bc]s|ms|s)");
    private static final String EXAMPLE = "as in coresUsed=60,stepTime=8000";

    public Budget {
        limits = Collections.unmodifiableMap(new TreeMap<>(limits));
    }

    /** From a text such as "coresUsed=60,stepTime=8000", or "none". */
    public static Budget parse(String text) {
        if (text.isBlank() || text.strip().equalsIgnoreCase("none")) {
            return NONE;
        }
        Map<Metric, Double> limits = new EnumMap<>(Metric.class);
        for (String item : text.split(",", -1)) {
            String[] sides = item.split("=", -1);
            if (sides.length != 2) {
                throw new UserException("The budget has '" + item.strip()
                        + "'. Expected a metric, = and a number without commas, " + EXAMPLE + ".");
            }
            Metric metric = Words.choose("metric of a budget", sides[0], METRICS);
            if (limits.put(metric, parseLimit(metric, sides[1])) != null) {
                throw new UserException("The budget has " + metric + " twice. Keep one.");
            }
        }
        return new Budget(limits);
    }

    /** A count, or a time in ns unless it has a unit. */
    public static double parseLimit(Metric metric, String text) {
        Matcher amount = AMOUNT.matcher(text.strip());
        double limit = 0;
        if (amount.matches() && (metric.needsWork() || amount.group(2).isEmpty())) {
            int digits = switch (amount.group(2)) {
                case "", "ns" -> 0;
                case "ms" -> 6;
                case "s" -> 9;
                default -> 3;
            };
            limit = new BigDecimal(amount.group(1).replace("_", ""))
                    .movePointRight(digits)
                    .doubleValue();
        }
        if (limit <= 0 || (metric.isCount() && limit != Math.rint(limit))) {
            throw new UserException("The budget's " + metric + " is '" + text.strip() + "'. Expected "
                    + (metric.isCount()
                            ? "a whole number from 1."
                            : "a time above 0: a number of ns, such as 8000, or one with a unit, such as 8 us."));
        }
        return limit;
    }

    /** Of cores or chips; {@link Integer#MAX_VALUE} where there is no bound. */
    public int count(Metric metric) {
        return (int) (double) limits.getOrDefault(metric, Double.POSITIVE_INFINITY);
    }

    /** Just the bounds on time. */
    public Budget times() {
        return only(Metric::needsWork);
    }

    /** Just those on cores and chips. */
    public Budget counts() {
        return only(Metric::isCount);
    }

    private Budget only(Predicate<Metric> kept) {
        return new Budget(
                limits.keySet().stream().filter(kept).collect(Collectors.toMap(metric -> metric, limits::get)));
    }

    public boolean isEmpty() {
        return limits.isEmpty();
    }

    /** The highest ratio of a figure to its bound; 0 if there is none. Up to 1, the budget is kept. */
    public double use(ToDoubleFunction<Metric> figures) {
        return limits.entrySet().stream()
                .mapToDouble(limit -> figures.applyAsDouble(limit.getKey()) / limit.getValue())
                .max()
                .orElse(0);
    }

    public boolean isKept(ToDoubleFunction<Metric> figures) {
        return limits.entrySet().stream().allMatch(limit -> figures.applyAsDouble(limit.getKey()) <= limit.getValue());
    }

    /** Such as "coresUsed 58 and stepTime 8,113 ns". Times are rounded up, so that each can serve as a bound. */
    public String figures(ToDoubleFunction<Metric> figures) {
        return limits.keySet().stream()
                .map(metric -> metric + " " + Words.count((long) Math.ceil(figures.applyAsDouble(metric)))
                        + (metric.isCount() ? "" : " ns"))
                .collect(Collectors.joining(" and "));
    }

    /** As {@link #parse} takes it. */
    @Override
    public String toString() {
        return limits.entrySet().stream()
                .map(limit -> limit.getKey() + "=" + Numbers.exact(limit.getValue()))
                .collect(Collectors.joining(","));
    }
}
