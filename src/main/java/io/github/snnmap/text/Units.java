package io.github.snnmap.text;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** Times and energies as people write them. Files keep ns and pJ. */
public final class Units {
    private static final List<String> PREFIXES = List.of("p", "n", "\u00b5", "m", "");
    private static final MathContext DIGITS = new MathContext(3);

    private Units() {}

    /** Such as "4.23 &micro;s". */
    public static String time(double nanoseconds) {
        return scaled(nanoseconds, 1, "s");
    }

    public static String energy(double picojoules) {
        return scaled(picojoules, 0, "J");
    }

    /** Of an energy and a time, such as "8.56 &micro;J&middot;&micro;s". */
    public static String product(double picojouleNanoseconds) {
        return scaled(picojouleNanoseconds / 1000, 0, "J\u00b7\u00b5s");
    }

    /** For a console that has only ASCII. */
    public static String inAscii(String text) {
        return text.replace('\u00b5', 'u').replace('\u00b7', '*');
    }

    private static String scaled(double value, int ownPrefix, String unit) {
        BigDecimal number = new BigDecimal(value).round(DIGITS);
        int prefix = ownPrefix;
        for (; prefix + 1 < PREFIXES.size() && number.doubleValue() >= 1000; prefix++) {
            number = number.movePointLeft(3);
        }
        return Numbers.display(number) + " " + PREFIXES.get(prefix) + unit;
    }
}
