package io.github.snnmap.maven;

import io.github.snnmap.goal.log.Log;
import io.github.snnmap.text.Units;
import io.github.snnmap.text.Words;
import java.nio.charset.Charset;

/** Passes a goal's lines on to Maven's log. */
record MavenLog(org.apache.maven.plugin.logging.Log maven) implements Log {
    @Override
    public void info(String line) {
        maven.info(printable(Words.visible(line)));
    }

    @Override
    public void warn(String line) {
        maven.warn(printable(Words.visible(line)));
    }

    /** A build server often has no locale, and would print a question mark for a micro sign. */
    static String printable(String line) {
        String console = System.getProperty(
                "stdout.encoding",
                System.getProperty(
                        "sun.stdout.encoding", Charset.defaultCharset().name()));
        return console.matches("(?i)utf-?8") ? line : Units.inAscii(line);
    }

    @Override
    public void debug(Throwable cause) {
        maven.debug(cause);
    }
}
