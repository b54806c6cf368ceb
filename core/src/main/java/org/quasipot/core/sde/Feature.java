package org.quasipot.core.sde;

/** What a model may have beyond a diffusion with regular noise. A method that cannot handle one refuses the model. */
public enum Feature {
    SINGULAR_NOISE("noise that acts in only some directions"),
    JUMPS("reactions"),
    WALLS("walls"),
    PERIODIC_AXES("periodic axes");

    private final String label;

    Feature(String label) {
        this.label = label;
    }

    /** Returns the name in plain words, for messages. */
    public String label() {
        return label;
    }
}
