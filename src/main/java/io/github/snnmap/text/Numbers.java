package io.github.snnmap.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.Locale;

/** Prints numbers the same way in every locale and on every JDK. */
public final class Numbers {
    public static final int HEADLINE_DIGITS = 4;

    private Numbers() {}

    /** The shortest text that reads back as the same number; the JDK's own differs between versions. */
    public static String exact(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : NumberOutput.toString(value, true);
    }

    /** For people: four digits, or all that stand before the point below a million. */
    public static String rounded(double value) {
        return Double.isFinite(value)
                ? display(round(new BigDecimal(exact(value)), HEADLINE_DIGITS))
                : Double.toString(value);
    }

    public static BigDecimal round(BigDecimal value, int digits) {
        int wholeDigits = Math.abs(value.doubleValue()) < 1e6 ? value.precision() - value.scale() : 0;
        return value.round(new MathContext(Math.max(digits, wholeDigits)));
    }

    /** Every digit of the value, with separators, or with an exponent if it is very large or small. */
    public static String display(BigDecimal value) {
        double size = value.abs().doubleValue();
        boolean plain = size == 0 || (size >= 1e-4 && size < 1e6);
        DecimalFormat format =
                new DecimalFormat(plain ? "#,##0.#" : "0.#E0", DecimalFormatSymbols.getInstance(Locale.ROOT));
        format.setMaximumFractionDigits(30);
        return format.format(value).replace('E', 'e');
    }

    /** The step from one value to another, such as "+44%", "-2.5%" or "+0.25%". */
    public static String change(double before, double now) {
        if (before == 0) {
            return now == 0 ? "0%" : "from 0";
        }
        String size = percent(Math.abs(now / before - 1));
        return size.equals("0%") ? size : (now > before ? "+" : "-") + size;
    }

    /** A share as a percentage, to two digits or the nearest whole number, and at most two decimals. */
    public static String percent(double share) {
        return display(round(BigDecimal.valueOf(100 * share).setScale(2, RoundingMode.HALF_UP), 2)) + "%";
    }
}
