package org.quasipot.solvers.ejm;

import org.quasipot.core.march.MeshSde;
import org.quasipot.solvers.ejm.Lagrangian.Variation;

/**
 * A cubic path from a foot on an edge to a target, and its cost: the interpolated U at the foot plus the action.
 *
 * <p>With the chord d from the foot to the target, and n the chord turned a right angle, the path is
 *
 * <pre>
 * x(s) = foot + s d + q(s) n,   q(s) = entry s (1 - s)^2 - exit s^2 (1 - s),   0 &lt;= s &lt;= 1,
 * </pre>
 *
 * so its slopes against the chord are {@code entry} and {@code exit}. As n is not normalised, x is linear in each of
 * the three unknowns. A one-point update is the case of an edge without length.
 */
final class CubicPath {
    private final Lagrangian atFoot;
    private final Lagrangian inside;
    private final Lagrangian atTarget;
    private final Variation byEntry = new Variation();
    private final Variation byExit = new Variation();
    private final Variation byFoot = new Variation();
    private final EdgeInterpolant interpolant = new EdgeInterpolant();

    private double targetX;
    private double targetY;
    private double baseX;
    private double baseY;
    private boolean slides;
    private double edgeX;
    private double edgeY;

    private double entry;
    private double exit;
    private double foot;
    private double chordX;
    private double chordY;
    private double normalX;
    private double normalY;

    CubicPath(MeshSde sde) {
        atFoot = new Lagrangian(sde);
        inside = new Lagrangian(sde);
        atTarget = new Lagrangian(sde);
    }

    void endAt(double x, double y) {
        targetX = x;
        targetY = y;
        atTarget.moveTo(x, y);
    }

    /** Pins the foot to a node. */
    void startAt(Base base) {
        startOn(base, base);
    }

    /** Lets the foot slide between two nodes. */
    void startOn(Base base, Base partner) {
        baseX = base.x();
        baseY = base.y();
        edgeX = partner.x() - baseX;
        edgeY = partner.y() - baseY;
        slides = edgeX != 0 || edgeY != 0;
        interpolant.fit(base.value(), base.slope(edgeX, edgeY), partner.value(), partner.slope(edgeX, edgeY));
    }

    void shape(double entrySlope, double exitSlope, double footPlace) {
        entry = entrySlope;
        exit = exitSlope;
        foot = footPlace;
        chordX = targetX - baseX - foot * edgeX;
        chordY = targetY - baseY - foot * edgeY;
        normalX = atTarget.metric().turnedX(chordX, chordY);
        normalY = atTarget.metric().turnedY(chordX, chordY);
    }

    double entry() {
        return entry;
    }

    double exit() {
        return exit;
    }

    double foot() {
        return foot;
    }

    boolean slides() {
        return slides;
    }

    /** Returns the chord's length in cells. */
    double length() {
        return Math.sqrt(chordX * chordX + chordY * chordY);
    }

    double valueAtFoot() {
        return interpolant.cautiousValue(foot);
    }

    /** Returns the integrand at the target, aimed along the path: its momentum is the gradient of U. */
    Lagrangian arrival() {
        atTarget.aim(chordX + exit * normalX, chordY + exit * normalY);
        return atTarget;
    }

    /** Returns the action by Simpson's rule on an even number of intervals. */
    double action(int intervals) {
        atFoot.moveTo(baseX + foot * edgeX, baseY + foot * edgeY);
        double sum = atFoot.value(chordX + entry * normalX, chordY + entry * normalY)
                + atTarget.value(chordX + exit * normalX, chordY + exit * normalY);
        double step = 1.0 / intervals;
        for (int k = 1; k < intervals; k++) {
            double s = k * step;
            double offset = s * (1 - s) * (entry * (1 - s) - exit * s);
            double tilt = entry * (1 - s) * (1 - 3 * s) + exit * s * (3 * s - 2);
            inside.moveTo(targetX - (1 - s) * chordX + offset * normalX, targetY - (1 - s) * chordY + offset * normalY);
            sum += (k % 2 == 1 ? 4 : 2) * inside.value(chordX + tilt * normalX, chordY + tilt * normalY);
        }
        // Rounding can take the action of a flow line just below zero.
        return Math.max(0, sum * step / 3);
    }

    /** Writes the cost by Simpson's rule on three points, with its exact derivatives. */
    void expand(Expansion out) {
        out.reset(interpolant.value(foot), interpolant.slope(foot), interpolant.curvature(foot));
        if (slides) {
            addMovingPoint(atFoot, 0, 1.0 / 6, out);
        } else {
            addPinnedFoot(1.0 / 6, out);
        }
        addMovingPoint(inside, 0.5, 4.0 / 6, out);
        addTarget(1.0 / 6, out);
    }

    private void addPinnedFoot(double weight, Expansion out) {
        atFoot.moveTo(baseX, baseY);
        out.value += weight * atFoot.aim(chordX + entry * normalX, chordY + entry * normalY);
        out.entry += weight * atFoot.slope(normalX, normalY);
        out.entryEntry += weight * atFoot.curvature(normalX, normalY, normalX, normalY);
    }

    private void addTarget(double weight, Expansion out) {
        out.value += weight * atTarget.aim(chordX + exit * normalX, chordY + exit * normalY);
        out.exit += weight * atTarget.slope(normalX, normalY);
        out.exitExit += weight * atTarget.curvature(normalX, normalY, normalX, normalY);
        if (slides) {
            double swingX = atTarget.metric().turnedX(-edgeX, -edgeY);
            double swingY = atTarget.metric().turnedY(-edgeX, -edgeY);
            double dvx = exit * swingX - edgeX;
            double dvy = exit * swingY - edgeY;
            out.foot += weight * atTarget.slope(dvx, dvy);
            out.footFoot += weight * atTarget.curvature(dvx, dvy, dvx, dvy);
            out.exitFoot += weight * (atTarget.curvature(normalX, normalY, dvx, dvy) + atTarget.slope(swingX, swingY));
        }
    }

    private void addMovingPoint(Lagrangian f, double s, double weight, Expansion out) {
        // q and q' are these multiples of the two slopes.
        double entryOffset = s * (1 - s) * (1 - s);
        double exitOffset = -s * s * (1 - s);
        double entryTilt = (1 - s) * (1 - 3 * s);
        double exitTilt = s * (3 * s - 2);
        double offset = entry * entryOffset + exit * exitOffset;
        double tilt = entry * entryTilt + exit * exitTilt;

        f.expandAt(targetX - (1 - s) * chordX + offset * normalX, targetY - (1 - s) * chordY + offset * normalY);
        out.value += weight * f.aim(chordX + tilt * normalX, chordY + tilt * normalY);
        f.differentiate();
        out.entry += weight * varyAcross(f, byEntry, entryOffset, entryTilt);
        out.exit += weight * varyAcross(f, byExit, exitOffset, exitTilt);
        out.entryEntry += weight * f.curvature(byEntry, byEntry);
        out.entryExit += weight * f.curvature(byEntry, byExit);
        out.exitExit += weight * f.curvature(byExit, byExit);
        if (!slides) {
            return;
        }

        // As the foot slides, the chord changes by -edge and the normal by this swing.
        double swingX = atTarget.metric().turnedX(-edgeX, -edgeY);
        double swingY = atTarget.metric().turnedY(-edgeX, -edgeY);
        double dx = (1 - s) * edgeX + offset * swingX;
        double dy = (1 - s) * edgeY + offset * swingY;
        double perOffset = f.slope(swingX, swingY, 0, 0);
        double perTilt = f.slope(swingX, swingY);
        out.foot += weight * f.vary(byFoot, dx, dy, tilt * swingX - edgeX, tilt * swingY - edgeY);
        out.footFoot += weight * f.curvature(byFoot, byFoot);
        out.entryFoot += weight * (f.curvature(byEntry, byFoot) + entryOffset * perOffset + entryTilt * perTilt);
        out.exitFoot += weight * (f.curvature(byExit, byFoot) + exitOffset * perOffset + exitTilt * perTilt);
    }

    private double varyAcross(Lagrangian f, Variation variation, double offset, double tilt) {
        return f.vary(variation, offset * normalX, offset * normalY, tilt * normalX, tilt * normalY);
    }
}
