package org.quasipot.experiments.plugin;

/**
 * The settings that the user gave with {@code --knob NAME=VALUE}, or after a solver's name as in {@code olim:K=20}.
 * Letter case does not matter. Each value that a factory reads goes into the summary, and a knob that no chosen part
 * reads is refused. So is a value of the wrong kind.
 */
public interface Knobs {
    boolean isGiven(String name);

    int integer(String name, int fallback);

    double number(String name, double fallback);

    /** Reads a knob that is {@code on} or {@code off}. */
    boolean isOn(String name, boolean fallback);
}
