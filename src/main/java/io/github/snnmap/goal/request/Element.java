package io.github.snnmap.goal.request;

import io.github.snnmap.input.syntax.file.Spelling;
import io.github.snnmap.text.UserException;
import io.github.snnmap.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;

/** An element of the POM, not yet checked. */
public record Element(String name, String text, List<Element> children) {

    /** Parses each item of a list such as {@code <thresholds>} from its children's texts, and says which one a fault is in. */
    public <T> List<T> parseItems(String item, Function<Map<String, String>, List<T>> parser) {
        if (!text.isBlank()) {
            throw new UserException("<" + item + "s> in the POM holds text. Expected <" + item + "> elements.");
        }
        List<T> parsed = new ArrayList<>();
        for (int i = 0; i < children.size(); i++) {
            try {
                Words.requireKnown("element", List.of(children.get(i).name()), List.of(item));
                parsed.addAll(parser.apply(children.get(i).settings()));
            } catch (UserException e) {
                throw new UserException("<" + item + "> " + (i + 1) + " in the POM: " + e.getMessage(), e);
            }
        }
        return parsed;
    }

    private Map<String, String> settings() {
        Map<String, String> settings = new TreeMap<>();
        for (Element setting : children) {
            if (settings.put(setting.name(), Spelling.name(setting.text())) != null) {
                throw new UserException("It has <" + setting.name() + "> twice. Keep one, or make two of it.");
            }
        }
        return settings;
    }
}
