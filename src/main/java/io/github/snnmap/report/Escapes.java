package io.github.snnmap.report;

/** Keeps users' names as text in each format that we write. HTML and XML are escaped by their own libraries. */
final class Escapes {
    private Escapes() {}

    static String markdown(String text) {
        return text.replaceAll("\\p{Cntrl}", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replaceAll("[\\\\`*_\\[\\]|~#!$@]|:(?=\\S)", "\\\\$0");
    }

    /** JSON inside a script element, which nothing in it may close. */
    static String scriptJson(String json) {
        return json.replace("<", "\\u003c");
    }

    /** Text without the characters that XML 1.0 cannot hold at all. */
    static String xmlCharacters(String text) {
        return text.replaceAll("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]", "?");
    }
}
