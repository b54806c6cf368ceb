package org.quasipot.experiments.internal.output;

/** A value that chooses its own form in {@code summary.json}, so that renaming its parts changes no key. */
public interface Summarized {
    /** Returns any of the values that {@link Results#field} takes. */
    Object summary();
}
