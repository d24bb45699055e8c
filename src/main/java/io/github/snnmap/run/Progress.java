package io.github.snnmap.run;

/** Hears how far a stage has come. It is called often and from any thread, so it must be cheap. */
@FunctionalInterface
public interface Progress {
    Progress NONE = (stage, fraction) -> {};

    /** {@code fraction} is NaN where the end is not known. */
    void report(String stage, double fraction);
}
