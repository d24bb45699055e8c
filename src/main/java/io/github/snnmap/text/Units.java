package io.github.snnmap.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Times and energies as people write them. Files keep ns and pJ. */
public final class Units {
    public static final int DIGITS = 3;

    private static final List<String> PREFIXES = List.of("p", "n", "\u00b5", "m", "");

    private Units() {}

    /** Such as "4.23 &micro;s". */
    public static String time(double nanoseconds) {
        return time(rounded(nanoseconds));
    }

    /** With every digit, like all that take a decimal. */
    public static String time(BigDecimal nanoseconds) {
        return scaled(nanoseconds, 1, "s");
    }

    public static String energy(double picojoules) {
        return energy(rounded(picojoules));
    }

    public static String energy(BigDecimal picojoules) {
        return scaled(picojoules, 0, "J");
    }

    /** Of an energy and a time, such as "8.56 &micro;J&middot;&micro;s". */
    public static String product(BigDecimal picojouleNanoseconds) {
        return scaled(picojouleNanoseconds.movePointLeft(3), 0, "J\u00b7\u00b5s");
    }

    /** For a console that has only ASCII. */
    public static String inAscii(String text) {
        return text.replace('\u00b5', 'u').replace('\u00b7', '*');
    }

    private static BigDecimal rounded(double value) {
        return new BigDecimal(value).round(new MathContext(DIGITS));
    }

    private static String scaled(BigDecimal value, int ownPrefix, String unit) {
        BigDecimal number = value;
        int prefix = ownPrefix;
        for (; prefix + 1 < PREFIXES.size() && number.doubleValue() >= 1000; prefix++) {
            number = number.movePointLeft(3);
        }
        return Numbers.display(number) + " " + PREFIXES.get(prefix) + unit;
    }
}
