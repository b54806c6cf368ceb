package org.quasipot.solvers.ejm;

/**
 * The value, gradient and Hessian of an update's cost in the three unknowns of a {@link CubicPath}: the entry slope,
 * the exit slope, and the foot's place on the edge.
 */
final class Expansion {
    double value;
    double entry;
    double exit;
    double foot;
    double entryEntry;
    double entryExit;
    double exitExit;
    double entryFoot;
    double exitFoot;
    double footFoot;

    /** Starts a sum from a function of the foot alone. */
    void reset(double footValue, double footSlope, double footCurvature) {
        value = footValue;
        foot = footSlope;
        footFoot = footCurvature;
        entry = 0;
        exit = 0;
        entryEntry = 0;
        entryExit = 0;
        exitExit = 0;
        entryFoot = 0;
        exitFoot = 0;
    }
}
