package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.march.Front;

/** The cubic Hermite interpolant of U on a mesh edge between two accepted nodes, for t from 0 to 1. */
final class Edge {
    private final Front front;
    private final int nx;
    private int start;
    private boolean vertical;
    private double constant;
    private double linear;
    private double quadratic;
    private double cubic;

    Edge(Front front) {
        this.front = front;
        nx = front.mesh().nx();
    }

    /**
     * Moves to the edge from a node to the next one up or to the right.
     *
     * @return false if an end is not accepted or a kink lies between the ends, so that the edge is no base for a path
     */
    boolean moveTo(int start, boolean vertical, Scales scales) {
        int end = start + (vertical ? nx : 1);
        if (!front.isAccepted(start) || !front.isAccepted(end)) {
            return false;
        }
        this.start = start;
        this.vertical = vertical;
        constant = front.value(start);
        linear = vertical ? front.gradientY(start) : front.gradientX(start);
        double turn = (vertical ? front.gradientY(end) : front.gradientX(end)) - linear;
        cubic = turn - 2 * (front.value(end) - constant - linear);
        quadratic = (turn - 3 * cubic) / 2;
        return turn >= -Scales.KINK * (vertical ? scales.bend(0, 1) : scales.bend(1, 0));
    }

    double value(double t) {
        return constant + t * (linear + t * (quadratic + t * cubic));
    }

    double slope(double t) {
        return linear + t * (2 * quadratic + 3 * t * cubic);
    }

    /** Returns dU/dx: the interpolant's slope along the edge, and the ends' slopes weighted linearly across it. */
    double gradientX(double t) {
        return vertical ? (1 - t) * front.gradientX(start) + t * front.gradientX(start + nx) : slope(t);
    }

    double gradientY(double t) {
        return vertical ? slope(t) : (1 - t) * front.gradientY(start) + t * front.gradientY(start + 1);
    }

    double curvature(double t) {
        return 2 * quadratic + 6 * t * cubic;
    }
}
