package io.github.snnmap.maven;

import io.github.snnmap.goal.log.Log;

/** Passes a goal's lines on to Maven's log. */
record MavenLog(org.apache.maven.plugin.logging.Log maven) implements Log {
    @Override
    public void info(String line) {
        maven.info(line);
    }

    @Override
    public void warn(String line) {
        maven.warn(line);
    }

    @Override
    public void debug(Throwable cause) {
        maven.debug(cause);
    }
}
