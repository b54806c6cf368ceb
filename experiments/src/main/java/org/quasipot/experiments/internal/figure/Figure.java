package org.quasipot.experiments.internal.figure;

/** A picture that is drawn only when it is needed, and once for each format. */
@FunctionalInterface
public interface Figure {
    /** Takes one sheet from the page, and draws on it. */
    void draw(Page page);
}
