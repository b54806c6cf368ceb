package org.quasipot.solvers.ejm.guided;

/**
 * A point and a momentum that the classical Runge-Kutta method moves backwards along x' = H_p, p' = -H_x. Before each
 * step the Hamiltonian must stand at that point and momentum; afterwards it stands at the step's last stage.
 *
 * <p>It also carries the response to a turn of the momentum at the start. That follows the linearised equations by the
 * midpoint rule, less the term in H_xx, so its relative error is O(duration^2).
 */
final class Ray {
    private static final double[] STAGE_OFFSETS = {0.5, 0.5, 1, 0};
    private static final double[] STAGE_WEIGHTS = {1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6};

    private final LocalHamiltonian local;

    double x;
    double y;
    double px;
    double py;
    double action;
    double duration;

    /** The response of the position. */
    double shiftX;

    double shiftY;

    /** The response of the momentum. */
    double turnX;

    double turnY;

    Ray(LocalHamiltonian local) {
        this.local = local;
    }

    void start(double x, double y, Arrival aim, double turnX, double turnY) {
        this.x = x;
        this.y = y;
        this.turnX = turnX;
        this.turnY = turnY;
        px = aim.px;
        py = aim.py;
        action = 0;
        duration = 0;
        shiftX = 0;
        shiftY = 0;
    }

    /** Takes the ray off the mesh. */
    void abandon() {
        x = Double.NaN;
    }

    void stepInTime(double time) {
        step(time, true, false);
    }

    /** Steps to a column, if {@code vertical}, or else to a row. */
    void stepTo(int line, boolean vertical) {
        step(line - (vertical ? x : y), false, vertical);
        if (vertical) {
            x = line;
        } else {
            y = line;
        }
    }

    private void step(double length, boolean inTime, boolean vertical) {
        double sumX = 0;
        double sumY = 0;
        double sumPx = 0;
        double sumPy = 0;
        for (int stage = 0; stage < 4; stage++) {
            double dt = inTime ? length : length / (vertical ? local.vx : local.vy);
            // A path that turns back within the step would run forwards in time, at a negative cost.
            double share = dt < 0 ? STAGE_WEIGHTS[stage] * dt : Double.NaN;
            sumX += share * local.vx;
            sumY += share * local.vy;
            sumPx += share * local.forceX;
            sumPy += share * local.forceY;
            action -= share * local.lagrangian;
            duration -= share;
            if (stage == 2) {
                respond(dt);
            }
            if (stage < 3) {
                double ahead = STAGE_OFFSETS[stage] * dt;
                double qx = px + ahead * local.forceX;
                double qy = py + ahead * local.forceY;
                local.moveTo(x + ahead * local.vx, y + ahead * local.vy);
                local.setMomentum(qx, qy);
            }
        }
        x += sumX;
        y += sumY;
        px += sumPx;
        py += sumPy;
    }

    /** Advances the responses by a step, with the Hamiltonian at its middle. */
    private void respond(double dt) {
        double midTurnX = turnX - dt / 2 * (local.jxx * turnX + local.jyx * turnY);
        double midTurnY = turnY - dt / 2 * (local.jxy * turnX + local.jyy * turnY);
        double midShiftX =
                shiftX + dt / 2 * (local.jxx * shiftX + local.jxy * shiftY + local.kxx * turnX + local.kxy * turnY);
        double midShiftY =
                shiftY + dt / 2 * (local.jyx * shiftX + local.jyy * shiftY + local.kxy * turnX + local.kyy * turnY);
        turnX -= dt * (local.jxx * midTurnX + local.jyx * midTurnY);
        turnY -= dt * (local.jxy * midTurnX + local.jyy * midTurnY);
        shiftX += dt * (local.jxx * midShiftX + local.jxy * midShiftY + local.kxx * midTurnX + local.kxy * midTurnY);
        shiftY += dt * (local.jyx * midShiftX + local.jyy * midShiftY + local.kxy * midTurnX + local.kyy * midTurnY);
    }

    /**
     * Goes back a short time, across a jump of the drift. As in Snell's law the momentum along the jump is kept, and that
     * across it changes so that H is zero again and the path crosses the same way. If none does, the ray is abandoned.
     */
    void refract(double time, Curve jump) {
        double way = Math.signum(jump.across(local.vx, local.vy));
        double normalX = way * jump.normalX;
        double normalY = way * jump.normalY;
        x -= time * local.vx;
        y -= time * local.vy;
        action += time * local.lagrangian;
        duration += time;
        local.moveTo(x, y);
        double change = local.rootAlong(px, py, normalX, normalY);
        px += change * normalX;
        py += change * normalY;
        local.setMomentum(px, py);
        double excess = (turnX * local.vx + turnY * local.vy) / (normalX * local.vx + normalY * local.vy);
        turnX -= excess * normalX;
        turnY -= excess * normalY;
        if (Double.isNaN(change)) {
            abandon();
        }
    }
}
