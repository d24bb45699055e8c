package io.github.snnmap.goal.log;

/** Where a goal tells the user what it is doing. */
public interface Log {
    void info(String line);

    void warn(String line);

    /** A stack trace, which is shown only on request. */
    void debug(Throwable cause);
}
