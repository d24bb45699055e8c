package io.github.snnmap.input.connectivity.edges;

import io.github.snnmap.input.syntax.file.Faults;
import io.github.snnmap.input.syntax.file.ReadContext;
import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.text.Words;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Notices names that are probably one neuron, spelled in two ways. */
final class NeuronNames {
    private static final Pattern NOT_ASCII = Pattern.compile("\\P{ASCII}");

    private NeuronNames() {}

    /** The end of the message for a cell whose failed formula would otherwise become a neuron's name. */
    static String failedFormula(String cell) {
        return "is " + Faults.quote(cell) + ", which is a spreadsheet's "
                + (cell.startsWith("=") ? "formula without its result" : "error value")
                + " and no neuron. Correct the cell, then calculate and save the sheet again.";
    }

    static void warnOfLookAlikes(List<String> names, Path file, ReadContext context) {
        Map<String, String> byLowerCase = new HashMap<>();
        List<String> pairs = new ArrayList<>();
        for (String name : names) {
            String earlier =
                    Spelling.id(name) < 0 ? byLowerCase.putIfAbsent(name.toLowerCase(Locale.ROOT), name) : null;
            if (earlier != null) {
                pairs.add(Faults.quote(earlier) + " and " + Faults.quote(name));
            }
        }
        warn(pairs, "letter case", file, context);
        pairs.clear();
        for (String name : names) {
            Matcher odd = NOT_ASCII.matcher(name);
            String plain = odd.find() ? byLowerCase.get(odd.replaceFirst("").toLowerCase(Locale.ROOT)) : null;
            if (plain != null) {
                pairs.add(Faults.quote(plain) + " and " + Faults.quote(name));
            }
        }
        warn(pairs, "one unusual character", file, context);
        pairs.clear();
        Map<String, String> byPlainForm = new HashMap<>();
        for (String name : names) {
            String earlier = byPlainForm.putIfAbsent(plainForm(name), name);
            if (earlier != null && !earlier.equalsIgnoreCase(name)) {
                pairs.add(Faults.quote(earlier) + " and " + Faults.quote(name));
            }
        }
        warn(pairs, "a trailing stop or the width of their letters", file, context);
    }

    private static String plainForm(String name) {
        String narrow = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return narrow.endsWith(".") || narrow.endsWith("\u3002") ? narrow.substring(0, narrow.length() - 1) : narrow;
    }

    private static void warn(List<String> pairs, String difference, Path file, ReadContext context) {
        if (!pairs.isEmpty()) {
            context.warn(file + ": the names " + pairs.get(0)
                    + (pairs.size() > 1 ? ", and " + Words.count(pairs.size() - 1L, "more pair") + "," : "")
                    + " differ only in " + difference
                    + ", and were taken as two neurons. If they are one, spell them alike.");
        }
    }
}
