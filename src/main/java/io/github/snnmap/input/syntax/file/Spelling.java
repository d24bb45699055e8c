package io.github.snnmap.input.syntax.file;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads keys, names and numbers as people type them. */
public final class Spelling {
    private static final Pattern KEY_FILLER = Pattern.compile("[\\h\\v_\\-]+");
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern DECIMAL_COMMA =
            Pattern.compile("[+-]?(\\d*|\\d{1,3}(\\.\\d{3})+),\\d+([eE][+-]?\\d+)?");
    private static final Pattern COMMA_GROUPS = Pattern.compile("[+-]?[1-9]\\d{0,2}(,\\d{3})+(\\.\\d+)?");
    private static final Pattern OTHER_GROUPS = Pattern.compile("(?<=\\d)[\\h_'\u2019](?=\\d{3}(\\D|$))");
    private static final Pattern INFINITY = Pattern.compile("(?i)[+-]?inf(inity)?");
    private static final Pattern MISSING = Pattern.compile("(?i)nan|null|none|#?n/?a");
    /** A spreadsheet's error values, such as #N/A, as LibreOffice and Excel in several languages write them. */
    private static final Pattern SHEET_ERROR =
            Pattern.compile("(#(N/[ABD]|NV|[\u00a1\u00bf]?\\p{Lu}{3,12}(/0)?[!?])|Err:\\d{3})(?=$|[,;|\\s])");

    /** A name may start with '=' too, so a formula must also have a cell address, a call or an operator. */
    private static final Pattern FORMULA = Pattern.compile("=.*([A-Z]\\$?\\d|[(\\[\"&!+*/])");

    private static final Pattern FLOAT_ID = Pattern.compile("\\d{1,16}(?:[.,](\\d{1,30}))?(?:[eE]\\+?(\\d{1,2}))?");
    /** Above this, an id that has been a float may have lost its last digits. */
    private static final double LARGEST_EXACT = 0x1p53;

    private static final int LONGEST_NUMBER = 400;
    private static final int LONGEST_ID = 18;
    /** A double holds every whole number of this many digits, and every power of ten up to it. */
    private static final int EXACT_DIGITS = 15;

    private Spelling() {}

    /** A key or header with letter case, spaces, underscores and hyphens taken out. */
    public static String key(String text) {
        return KEY_FILLER.matcher(text).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** A name without the spaces around it, with plain ones inside, and with accents composed, as macOS does not always store them. */
    public static String name(String text) {
        if (isPlainName(text)) {
            return text;
        }
        int from = 0;
        int to = text.length();
        while (from < to && isBlank(text.charAt(from))) {
            from++;
        }
        while (from < to && isBlank(text.charAt(to - 1))) {
            to--;
        }
        return Normalizer.normalize(
                text.substring(from, to).replace('\u00a0', ' ').replace('\u202f', ' '), Normalizer.Form.NFC);
    }

    /** A number with a decimal point or comma, or NaN. Check {@link #mayBeThousands} first where that matters. */
    public static double number(String text) {
        if (text.length() > LONGEST_NUMBER) {
            return Double.NaN;
        }
        double decimal = shortDecimal(text);
        if (!Double.isNaN(decimal)) {
            return decimal;
        }
        if (PLAIN.matcher(text).matches()) {
            return Double.parseDouble(text);
        }
        String digits = OTHER_GROUPS.matcher(text.replace('\u2212', '-')).replaceAll("");
        if (DECIMAL_COMMA.matcher(digits).matches()) {
            digits = digits.replace(".", "").replace(',', '.');
        } else if (COMMA_GROUPS.matcher(digits).matches()) {
            digits = digits.replace(",", "");
        }
        return PLAIN.matcher(digits).matches() ? Double.parseDouble(digits) : Double.NaN;
    }

    /** An entry of a matrix: a {@link #number}, an infinity or a truth value; otherwise NaN. */
    public static double entry(String text) {
        if (text.equalsIgnoreCase("false") || text.equalsIgnoreCase("true")) {
            return text.equalsIgnoreCase("true") ? 1 : 0;
        }
        double value = number(text);
        return Double.isNaN(value) && INFINITY.matcher(text).matches() ? Double.POSITIVE_INFINITY : value;
    }

    /** Whether this is how NumPy, pandas, R or a spreadsheet writes that there is no value. */
    public static boolean isMissing(String text) {
        return MISSING.matcher(text).matches();
    }

    public static boolean startsWithSheetError(String text) {
        return SHEET_ERROR.matcher(text).lookingAt();
    }

    /** Whether a cell holds a spreadsheet's error value, or a formula in place of its result. */
    public static boolean isFailedFormula(String cell) {
        return FORMULA.matcher(cell).lookingAt() || SHEET_ERROR.matcher(cell).matches();
    }

    /** A whole number from 0, also as pandas and NumPy write one ("7.0", "1.200000e+01"); otherwise -1. */
    public static long id(CharSequence text) {
        int digits = 0;
        long value = 0;
        while (digits < text.length() && text.charAt(digits) >= '0' && text.charAt(digits) <= '9') {
            value = 10 * value + text.charAt(digits++) - '0';
        }
        if (digits == 0 || digits > LONGEST_ID) {
            return -1;
        }
        return digits == text.length() ? value : floatId(text.toString());
    }

    /** A spreadsheet's 1.2E+03 has fewer digits than the number, so it may have been 1204. */
    private static long floatId(String text) {
        Matcher parts = FLOAT_ID.matcher(text);
        if (!parts.matches() || mayBeThousands(text)) {
            return -1;
        }
        int decimals = parts.group(1) == null ? 0 : parts.group(1).length();
        int exponent = parts.group(2) == null ? 0 : Integer.parseInt(parts.group(2));
        double value = Double.parseDouble(text.replace(',', '.'));
        return exponent <= decimals && value < LARGEST_EXACT && value == Math.rint(value) ? (long) value : -1;
    }

    /** Whether the one mark in a number such as 1,024 or 1.024 could as well separate thousands. */
    public static boolean mayBeThousands(String text) {
        int first = text.startsWith("+") || text.startsWith("-") ? 1 : 0;
        int mark = text.length() - 4;
        if (mark <= first || mark > first + 3 || text.charAt(first) == '0') {
            return false;
        }
        for (int at = first; at < text.length(); at++) {
            char c = text.charAt(at);
            if (at == mark ? c != '.' && c != ',' : c < '0' || c > '9') {
                return false;
            }
        }
        return true;
    }

    /** The quick way for most cells of a large table: a few digits with at most a point. NaN for anything else. */
    private static double shortDecimal(String text) {
        long value = 0;
        double scale = 1;
        int digits = 0;
        boolean pastPoint = false;
        for (int at = text.startsWith("-") ? 1 : 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '.' && !pastPoint) {
                pastPoint = true;
            } else if (c < '0' || c > '9' || ++digits > EXACT_DIGITS) {
                return Double.NaN;
            } else {
                value = 10 * value + c - '0';
                scale *= pastPoint ? 10 : 1;
            }
        }
        return digits == 0 ? Double.NaN : (double) value / (text.startsWith("-") ? -scale : scale);
    }

    private static boolean isPlainName(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) <= ' ' || text.charAt(at) > '~') {
                return false;
            }
        }
        return true;
    }

    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF || c == 0;
    }
}
