package io.github.snnmap.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The project's own text files. */
final class DocPages {
    private DocPages() {}

    /** Build output is left out. */
    static List<Path> filesUnder(String folder, String namePattern) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(folder))) {
            return files.filter(file -> file.getFileName().toString().matches(namePattern))
                    .filter(file -> !file.toString().replace('\\', '/').contains("/target/"))
                    .sorted()
                    .toList();
        }
    }

    static List<Path> all() throws IOException {
        return Stream.concat(Stream.of(Path.of("README.md")), filesUnder("docs", ".*\\.md").stream())
                .toList();
    }

    static String text(Path file) throws IOException {
        return Files.readString(file).replace("\r\n", "\n");
    }

    static String allText() throws IOException {
        StringBuilder text = new StringBuilder();
        for (Path page : all()) {
            text.append(text(page));
        }
        return text.toString();
    }
}
