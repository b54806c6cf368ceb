package org.quasipot.experiments.internal.tpt;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.tpt.TransitionPaths;

/** The arrays of one noise level, under the names that they have in the files. */
record Fieldset(double eps, Map<String, MeshField> byName) {
    static final String DENSITY = "density";
    static final String FORWARD = "forward_committor";
    static final String BACKWARD = "backward_committor";
    static final String REACTIVE_X = "reactive_current_x";
    static final String REACTIVE_Y = "reactive_current_y";

    static Fieldset of(TransitionPaths paths) {
        Map<String, MeshField> fields = new LinkedHashMap<>();
        fields.put(DENSITY, paths.density());
        fields.put(FORWARD, paths.forwardCommittor());
        fields.put(BACKWARD, paths.backwardCommittor());
        fields.put("current_x", paths.currentX());
        fields.put("current_y", paths.currentY());
        fields.put("reactive_density", paths.reactiveDensity());
        fields.put(REACTIVE_X, paths.reactiveCurrentX());
        fields.put(REACTIVE_Y, paths.reactiveCurrentY());
        return new Fieldset(paths.eps(), fields);
    }

    MeshField get(String name) {
        return Objects.requireNonNull(byName.get(name));
    }

    double bytes() {
        return (double) Double.BYTES * byName.size() * get(DENSITY).mesh().size();
    }

    Fieldset on(Shelf shelf) {
        return new Fieldset(eps, shelf.put(byName));
    }
}
