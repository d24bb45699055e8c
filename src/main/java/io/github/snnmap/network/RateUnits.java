package io.github.snnmap.network;

import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Understands the unit of rates as people type it. */
public final class RateUnits {
    public static final String UNSTATED = "spikes per unit of time";

    private static final Pattern HERTZ = Pattern.compile("(k|kilo|m|milli|mega|)(?:hz|hertz)");

    /** What may stand before a period: what is counted, and that it is counted for each neuron. */
    private static final String COUNTED =
            "(?:1|#|n|spikes?|spks?|sp|events?|ev|counts?|imp|impulses?|aps?|)(?:/(?:neuron|cell))?";

    private static final Pattern PER_PERIOD = Pattern.compile(
            COUNTED
                    + "(?:/(\\p{L}+)(?:/(?:neuron|cell))?|[*\u00b7.]?(\\p{L}+?)(?:\\^|\\*\\*)?(?:-1|\\{-1}|\\(-1\\)|\u207b\u00b9))");
    private static final Pattern STEP = Pattern.compile("(?:time|simulation)?(?:step|tick)s?|dt");

    private RateUnits() {}

    /** How many Hz a rate of 1 is, if the unit is one of frequency. */
    public static OptionalDouble hertz(String unit) {
        Matcher hertz = HERTZ.matcher(plain(unit));
        double factor = !hertz.matches()
                ? 1 / seconds(period(unit))
                : switch (hertz.group(1)) {
                    case "" -> 1;
                    case "k", "kilo" -> 1e3;
                    case "milli" -> 1e-3;
                    case "mega" -> 1e6;
                    // Only its exact letter case tells milli from mega.
                    default -> unit.contains("mHz") ? 1e-3 : unit.contains("MHz") ? 1e6 : Double.NaN;
                };
        return Double.isNaN(factor) ? OptionalDouble.empty() : OptionalDouble.of(factor);
    }

    public static boolean isPerStep(String unit) {
        return STEP.matcher(period(unit)).matches();
    }

    /** Whether the spikes of a step follow from it, or it claims nothing. */
    public static boolean isUnderstood(String unit) {
        return unit.equals(UNSTATED) || isPerStep(unit) || hertz(unit).isPresent();
    }

    public static boolean areSame(String unit, String other) {
        return hertz(unit).equals(hertz(other))
                && (hertz(unit).isPresent() || unit.equalsIgnoreCase(other) || (isPerStep(unit) && isPerStep(other)));
    }

    /** The time in which such rates count spikes, as in "pJ per second". */
    public static String periodName(String unit) {
        double hertz = hertz(unit).orElse(Double.NaN);
        return isPerStep(unit) ? "time step" : hertz == 1 ? "second" : hertz == 1e3 ? "ms" : "unit of time";
    }

    /** Empty if it names none. */
    private static String period(String unit) {
        Matcher parts = PER_PERIOD.matcher(plain(unit).replaceFirst("^[si]ps$", "/s"));
        return parts.matches() ? Objects.requireNonNullElse(parts.group(1), parts.group(2)) : "";
    }

    private static double seconds(String period) {
        return switch (period) {
            case "s", "sec", "secs", "second", "seconds" -> 1;
            case "ms", "msec", "millisecond", "milliseconds" -> 1e-3;
            case "us", "\u00b5s", "\u03bcs", "usec", "microsecond", "microseconds" -> 1e-6;
            case "min", "minute", "minutes" -> 60;
            default -> Double.NaN;
        };
    }

    /** In lower case, with a slash for "per", and no spaces. */
    private static String plain(String unit) {
        return unit.toLowerCase(Locale.ROOT)
                .replace('\u2212', '-')
                .replace('_', ' ')
                .replaceAll("\\b(?:per|each|a)\\b", "/")
                .replaceAll("(?<=\\p{L})-(?=\\p{L}|/)|(?<=/)-|\\h|\\.$", "");
    }
}
