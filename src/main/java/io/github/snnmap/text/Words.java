package io.github.snnmap.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Wording that messages share. */
public final class Words {
    private static final int MOST_NAMED = 8;
    private static final Pattern STEERING =
            Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\x{202a}-\\x{202e}\\x{2066}-\\x{2069}]");

    private Words() {}

    /** A count with thousands separators, the same in every locale. */
    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    /** How files and parameters spell a constant: {@code XY_MULTICAST} is "xy-multicast". */
    public static String key(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** With an escape for each character that could start a line of the log, or steer a terminal. */
    public static String visible(String text) {
        return STEERING.matcher(text)
                .replaceAll(found -> String.format(
                        Locale.ROOT, "\\\\u%04x", (int) found.group().charAt(0)));
    }

    /** A count and its regular noun: "1 core", "4,096 cores". */
    public static String count(long value, String noun) {
        return count(value) + " " + noun + (value == 1 ? "" : "s");
    }

    /** "population '10'", or "populations 'a', 'b' and 'c'"; of many names, only the first few. */
    public static String named(String noun, List<String> names) {
        List<String> items = new ArrayList<>(
                names.stream().limit(MOST_NAMED).map(name -> "'" + name + "'").toList());
        if (names.size() > MOST_NAMED) {
            items.add(count(names.size() - MOST_NAMED) + " more");
        }
        int last = items.size() - 1;
        return last == 0
                ? noun + " " + items.get(0)
                : noun + "s " + String.join(", ", items.subList(0, last)) + " and " + items.get(last);
    }

    /** "Unknown preset 'smal'. Did you mean 'small'? Choose from: small, large." */
    public static String unknown(String kind, String given, Collection<String> known) {
        String hint = nearest(given, known)
                .map(name -> " Did you mean '" + name + "'?")
                .orElse("");
        return "Unknown " + kind + " '" + given + "'." + hint + " Choose from: " + String.join(", ", known) + ".";
    }

    public static void requireKnown(String kind, Collection<String> given, Collection<String> known) {
        for (String name : given) {
            if (!known.contains(name)) {
                throw new UserException(unknown(kind, name, known));
            }
        }
    }

    /** The choice whose {@code toString} is {@code given}, in any letter case. */
    public static <T> T choose(String kind, String given, List<T> choices) {
        for (T choice : choices) {
            if (String.valueOf(choice).equalsIgnoreCase(given.strip())) {
                return choice;
            }
        }
        throw new UserException(
                unknown(kind, given, choices.stream().map(String::valueOf).toList()));
    }

    /** The known name that {@code given} is most likely a slip for, if any is close. */
    public static Optional<String> nearest(String given, Collection<String> known) {
        String typed = given.toLowerCase(Locale.ROOT);
        Predicate<String> holdsIt =
                name -> typed.length() > 3 && name.toLowerCase(Locale.ROOT).contains(typed);
        return known.stream()
                .filter(holdsIt.or(name -> editDistance(given, name) <= Math.max(2, name.length() / 2)))
                .min(Comparator.comparingInt(
                        name -> Math.min(holdsIt.test(name) ? 2 : Integer.MAX_VALUE, editDistance(given, name))));
    }

    private static int editDistance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int replaced = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
