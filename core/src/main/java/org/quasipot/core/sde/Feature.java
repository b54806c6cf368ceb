package org.quasipot.core.sde;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.quasipot.core.InvalidInputException;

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

    /**
     * Refuses a model that has a feature beyond the supported ones.
     *
     * @param method what the message calls the one that refuses, such as "the midpoint update"
     */
    public static void requireOnly(Set<Feature> present, String method, Feature... supported) {
        for (Feature feature : values()) {
            if (present.contains(feature) && !List.of(supported).contains(feature)) {
                throw new InvalidInputException(
                        "the model has " + feature.label + ", which " + method + " cannot handle");
            }
        }
    }
}
