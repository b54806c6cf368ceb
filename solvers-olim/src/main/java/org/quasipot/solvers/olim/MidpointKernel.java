package org.quasipot.solvers.olim;

import org.quasipot.core.march.Front;
import org.quasipot.core.march.Proposal;
import org.quasipot.core.march.Update;

/**
 * The worker of a {@link MidpointUpdate}. A triangle update minimises f(s) = U(s) + action(s), as the path's foot goes
 * from the base (s = 0) to the partner (s = 1). Up to terms of the order of a cell f is convex, so it lies above its
 * tangents. The tangent at the base comes free with the one-point update, and dismisses most triangles.
 */
final class MidpointKernel implements Update.Kernel {
    /** The value's error is quadratic in the foot's, so this leaves 1e-8 of the action across a cell. */
    private static final double FOOT_TOLERANCE = 1e-4;

    /** A bound on the root search, which takes about four steps unless the noise is very anisotropic. */
    private static final int MOST_STEPS = 40;

    private static final int NO_NODE = -1;

    private final Front front;
    private final int nx;
    private final Segment fromBase;
    private final Segment fromFoot;

    private int measuredTarget = NO_NODE;
    private int measuredBase = NO_NODE;
    private double targetX;
    private double targetY;
    private int baseX;
    private int baseY;
    private double baseValue;
    private double valueFromBase;

    private double edgeX;
    private double edgeY;
    private double rise;

    MidpointKernel(Front front) {
        this.front = front;
        nx = front.mesh().nx();
        fromBase = new Segment(front.sde());
        fromFoot = new Segment(front.sde());
    }

    @Override
    public boolean fromNode(int target, int base, double ceiling, Proposal out) {
        measureFromBase(target, base);
        return valueFromBase < ceiling && fromBase.propose(valueFromBase, out);
    }

    @Override
    public boolean fromEdge(int target, int base, int partner, double ceiling, Proposal out) {
        if (target != measuredTarget || base != measuredBase) {
            measureFromBase(target, base);
        }
        // Partners are nearly always adjacent, and this spares those a division.
        int offset = partner - base;
        int rows = (offset > 1 ? 1 : 0) - (offset < -1 ? 1 : 0);
        if (Math.abs(offset - rows * nx) > 1 || baseX == 0 || baseX == nx - 1) {
            rows = partner / nx - baseY;
        }
        edgeX = offset - rows * nx;
        edgeY = rows;
        rise = front.value(partner) - baseValue;
        double baseSlope = slope(fromBase);
        // The first test nearly always fails, so the processor predicts it; the second is a coin toss.
        return valueFromBase + baseSlope < ceiling && baseSlope < 0 && minimise(baseSlope, ceiling, out);
    }

    private void measureFromBase(int target, int base) {
        // A search holds one of the two fixed while it runs through the other.
        if (target != measuredTarget) {
            measuredTarget = target;
            int row = target / nx;
            targetY = row;
            targetX = target - row * nx;
        }
        if (base != measuredBase) {
            measuredBase = base;
            baseY = base / nx;
            baseX = base - baseY * nx;
        }
        baseValue = front.value(base);
        valueFromBase = baseValue + fromBase.measure(targetX, targetY, targetX - baseX, targetY - baseY);
    }

    /** Finds the zero of f' by regula falsi with the Illinois rule, unless the tangents show it to be of no use. */
    private boolean minimise(double baseSlope, double ceiling, Proposal out) {
        double value = valueFromFoot(1);
        double slope = slope(fromFoot);
        double tangentsMeet = (valueFromBase - value + slope) / (slope - baseSlope);
        if (!(slope > 0 && valueFromBase + baseSlope * tangentsMeet < ceiling)) {
            return false;
        }
        double foot = 1;
        double other = 0;
        double otherSlope = baseSlope;
        for (int step = 0; step < MOST_STEPS; step++) {
            double next = foot - slope * (foot - other) / (slope - otherSlope);
            if (step > 0 && !(Math.abs(next - foot) > FOOT_TOLERANCE)) {
                break;
            }
            value = valueFromFoot(next);
            double nextSlope = slope(fromFoot);
            if ((nextSlope > 0) == (slope > 0)) {
                otherSlope /= 2;
            } else {
                other = foot;
                otherSlope = slope;
            }
            foot = next;
            slope = nextSlope;
        }
        return fromFoot.propose(value, out);
    }

    private double valueFromFoot(double s) {
        double action = fromFoot.measure(targetX, targetY, targetX - baseX - s * edgeX, targetY - baseY - s * edgeY);
        return baseValue + s * rise + action;
    }

    /** Returns f' at the start of a segment. */
    private double slope(Segment segment) {
        return rise + segment.startSlope(edgeX, edgeY);
    }
}
