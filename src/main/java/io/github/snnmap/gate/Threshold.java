package io.github.snnmap.gate;

import io.github.snnmap.aim.Metric;
import io.github.snnmap.text.Numbers;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One bound on one metric.
 *
 * @param network the only network that it applies to, or null for all
 * @param target the only target that it applies to, or null for all
 * @param limit for {@link Kind#MAX_REGRESSION}, a percentage
 */
public record Threshold(
        @Nullable String network,
        @Nullable String target,
        Metric metric,
        Kind kind,
        double limit,
        boolean warningOnly) {
    private static final List<String> KEYS =
            List.of("metric", "min", "max", "maxRegression", "network", "target", "level");

    /** The kinds of bound. */
    public enum Kind {
        MIN,
        MAX,
        MAX_REGRESSION;

        @Override
        public String toString() {
            return this == MAX_REGRESSION ? "maxRegression" : Words.key(this);
        }
    }

    /** The bounds of one {@code <threshold>} element, given as its children's names and texts. */
    public static List<Threshold> parse(Map<String, String> settings) {
        Words.requireKnown("key", settings.keySet(), KEYS);
        String metric = settings.get("metric");
        if (metric == null) {
            throw new UserException("It names no metric. Add one, such as <metric>energy</metric>.");
        }
        boolean warningOnly = !Words.choose(
                        "level", settings.getOrDefault("level", "error"), List.of("error", "warning", "warn"))
                .equals("error");
        Map<Kind, Double> limits = new EnumMap<>(Kind.class);
        for (Kind kind : Kind.values()) {
            Optional.ofNullable(settings.get(kind.toString()))
                    .ifPresent(text -> limits.put(
                            kind,
                            kind != Kind.MAX_REGRESSION && Metric.named(metric) == Metric.FULLEST_CORE
                                    ? parseShare(kind, text.strip())
                                    : parseLimit(kind, text.strip())));
        }
        if (limits.isEmpty()) {
            throw new UserException("It has no bound, so it could never fail. Add <min>, <max> or <maxRegression>.");
        }
        if (limits.getOrDefault(Kind.MIN, 0.0) > limits.getOrDefault(Kind.MAX, Double.POSITIVE_INFINITY)) {
            throw new UserException("Its min is above its max, so it could never pass. Swap them.");
        }
        return limits.entrySet().stream()
                .map(limit -> new Threshold(
                        settings.get("network"),
                        settings.get("target"),
                        Metric.named(metric),
                        limit.getKey(),
                        limit.getValue(),
                        warningOnly))
                .toList();
    }

    /** A bound of 80 for 80% could never fail. */
    private static double parseShare(Kind kind, String text) {
        String number = text.replaceFirst(" *%$", "");
        double share = BigDecimal.valueOf(parseLimit(kind, number))
                .movePointLeft(number.equals(text) ? 0 : 2)
                .doubleValue();
        if (share > 1) {
            throw new UserException(
                    "Its " + kind + " is '" + text + "'. Expected a share from 0 to 1, such as 0.8 or 80%.");
        }
        return share;
    }

    private static double parseLimit(Kind kind, String text) {
        boolean relative = kind == Kind.MAX_REGRESSION;
        String number = relative ? text.replaceFirst(" *%$", "") : text;
        if ((relative && number.equals(text)) || !number.matches("(\\d[\\d_]*\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?")) {
            throw new UserException("Its " + kind + " is '" + text + "'. Expected "
                    + (relative
                            ? "a percentage with its sign, such as 2% or 0.5%."
                            : "a number, 0 or more, such as 80 or 2.5e5, with no commas."));
        }
        return Double.parseDouble(number.replace("_", ""));
    }

    public boolean appliesTo(String networkName, String targetName) {
        return (network == null || network.equals(networkName)) && (target == null || target.equals(targetName));
    }

    /** Such as "energy max 250000" or "energy maxRegression 2%". */
    public String title() {
        return metric + " " + kind + " " + Numbers.exact(limit) + (kind == Kind.MAX_REGRESSION ? "%" : "");
    }
}
