package org.quasipot.core.paths;

import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.StateSpace;

/** The units of this package, in which each side of the box is 1. Action and time keep the model's. */
final class Units {
    private final double[] widths;

    Units(StateSpace space) {
        widths = space.widths();
    }

    int dimension() {
        return widths.length;
    }

    double width(int axis) {
        return widths[axis];
    }

    /** Takes a point or a velocity from the model's units to these, or a momentum from these to the model's. */
    double[] divided(double[] vector) {
        if (vector.length != widths.length) {
            throw new InvalidInputException("a point needs " + widths.length + " coordinates, not " + vector.length);
        }
        double[] result = vector.clone();
        for (int i = 0; i < widths.length; i++) {
            result[i] /= widths[i];
        }
        return result;
    }

    /** Does the reverse. */
    double[] multiplied(double[] vector) {
        double[] result = vector.clone();
        for (int i = 0; i < widths.length; i++) {
            result[i] *= widths[i];
        }
        return result;
    }
}
