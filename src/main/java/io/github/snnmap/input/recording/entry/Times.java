package io.github.snnmap.input.recording.entry;

import io.github.snnmap.input.syntax.document.Value;
import io.github.snnmap.input.syntax.file.Spelling;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times and their units, as milliseconds. */
public final class Times {
    private static final Pattern TIME = Pattern.compile("(.*\\d)\\h*(\\p{L}+)");

    private Times() {}

    /** The milliseconds in a unit of time, or NaN for a word that is none. */
    public static double millisecondsIn(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "s", "sec", "second", "seconds" -> 1000;
            case "ms", "msec", "millisecond", "milliseconds" -> 1;
            case "us", "\u00b5s", "\u03bcs", "microsecond", "microseconds" -> 0.001;
            default -> Double.NaN;
        };
    }

    /** A time above 0. */
    public static double length(Value time) {
        double milliseconds = parse(time);
        if (!(milliseconds > 0) || Double.isInfinite(milliseconds)) {
            throw time.expected("a time above 0 with its unit and no thousands separator, such as 3 s or 500 ms");
        }
        return milliseconds;
    }

    /** A time from 0 on. */
    static double instant(Value time) {
        double milliseconds = time.is("0") ? 0 : parse(time);
        if (!(milliseconds >= 0) || Double.isInfinite(milliseconds)) {
            throw time.expected("a time from 0 on with its unit and no thousands separator, such as 500 ms");
        }
        return milliseconds;
    }

    /** A unit, or the length of a tick where times are counted in those. */
    static double unit(Value unit) {
        double milliseconds = Double.isNaN(parse(unit)) ? millisecondsIn(unit.text()) : parse(unit);
        if (!(milliseconds > 0) || Double.isInfinite(milliseconds)) {
            throw unit.expected("s, ms, us, or the length of one tick, such as 0.1 ms");
        }
        return milliseconds;
    }

    private static double parse(Value time) {
        Matcher parts = TIME.matcher(time.isScalar() ? time.text() : "");
        boolean readable =
                parts.matches() && !(parts.group(1).contains(",") && Spelling.mayBeThousands(parts.group(1)));
        return readable ? Spelling.number(parts.group(1)) * millisecondsIn(parts.group(2)) : Double.NaN;
    }
}
