package io.github.snnmap.testing;

import io.github.snnmap.goal.log.Log;

public final class SilentLog implements Log {
    @Override
    public void info(String line) {}

    @Override
    public void warn(String line) {}

    @Override
    public void debug(Throwable cause) {}
}
