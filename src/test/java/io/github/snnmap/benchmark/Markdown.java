package io.github.snnmap.benchmark;

import io.github.snnmap.text.Words;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints tables as they are measured. */
final class Markdown {
    private Markdown() {}

    static void table(String title, String... columns) {
        System.out.println("\n" + title + "\n");
        row((Object[]) columns);
        System.out.println("|---".repeat(columns.length) + "|");
    }

    static void row(Object... cells) {
        System.out.println(Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
    }

    static String whole(double value) {
        return Words.count(Math.round(value));
    }

    static String decimals(int places, double value) {
        return String.format(Locale.ROOT, "%." + places + "f", value);
    }

    static String scientific(double value) {
        return String.format(Locale.ROOT, "%.3e", value).replaceFirst("e\\+0?", "e");
    }

    static String timed(String figure, double seconds) {
        return figure + " (" + decimals(1, seconds) + " s)";
    }
}
