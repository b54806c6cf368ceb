package org.quasipot.experiments.internal.figure;

/** What a reader may ask to see on every map of a model. */
public enum Overlay {
    NULLCLINES,
    FLOW_LINES
}
