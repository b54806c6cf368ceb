package org.quasipot.core.sde;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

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

    static Set<Feature> setOf(boolean singular, boolean jumps, boolean walls, boolean periodic) {
        Set<Feature> present = EnumSet.allOf(Feature.class);
        present.removeIf(feature -> switch (feature) {
            case SINGULAR_NOISE -> !singular;
            case JUMPS -> !jumps;
            case WALLS -> !walls;
            case PERIODIC_AXES -> !periodic;
        });
        return Collections.unmodifiableSet(present);
    }
}
