package org.quasipot.solvers.ejm;

/** The cubic Hermite interpolant of U along an edge, whose ends are at 0 and 1. */
final class EdgeInterpolant {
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

    double slope(double at) {
        return linear + at * (2 * quadratic + 3 * at * cubic);
    }

    double curvature(double at) {
        return 2 * quadratic + 6 * at * cubic;
    }
}
