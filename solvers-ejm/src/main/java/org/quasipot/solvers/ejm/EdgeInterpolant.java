package org.quasipot.solvers.ejm;

/** The cubic Hermite interpolant of U along an edge, whose ends are at 0 and 1. */
final class EdgeInterpolant {
    /**
     * Where U is smooth, the cubic coefficient is a factor of the cell size below the change of slope. One wrong slope
     * makes the two about equal, and so does a kink near an end.
     */
    private static final double SUSPECT = 0.5;

    private double constant;
    private double linear;
    private double quadratic;
    private double cubic;

    void fit(double firstValue, double firstSlope, double lastValue, double lastSlope) {
        double rise = lastValue - firstValue;
        constant = firstValue;
        linear = firstSlope;
        cubic = firstSlope + lastSlope - 2 * rise;
        quadratic = rise - firstSlope - cubic;
    }

    double value(double at) {
        return constant + at * (linear + at * (quadratic + at * cubic));
    }

    /**
     * Returns a value that one wrong slope cannot pull down. The cubic is a blend of the two parabolas that each match
     * one slope. If the data are suspect, this is the higher parabola: an undershoot would be passed on from node to
     * node, whereas a value that is too high loses to other updates.
     */
    double cautiousValue(double at) {
        boolean suspect = Math.abs(cubic) > SUSPECT * Math.abs(slope(1) - slope(0));
        double lift = suspect ? at * (1 - at) * Math.max(at * cubic, (at - 1) * cubic) : 0;
        return Math.max(0, value(at) + lift);
    }

    double slope(double at) {
        return linear + at * (2 * quadratic + 3 * at * cubic);
    }

    double curvature(double at) {
        return 2 * quadratic + 6 * at * cubic;
    }
}
