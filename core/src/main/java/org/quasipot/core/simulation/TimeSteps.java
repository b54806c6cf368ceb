package org.quasipot.core.simulation;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Sde;

/**
 * Chooses the time step from the equation's own rates, so that no unit matters. One step serves wherever paths linger.
 * It is halved as often as needed where the equation is much faster, so a stiff corner costs nothing until it is visited.
 */
final class TimeSteps {
    static final int MOST_HALVINGS = 12;

    /** The nodes along each axis of the table of halvings. */
    private static final int NODES = 129;

    /** Step times rate at the attractors and saddles. Euler's relative error is of this order. */
    private static final double ACCURATE = 0.01;

    /** Step times rate elsewhere, where paths pass quickly. */
    private static final double SAFE = 0.05;

    /** One step's drift or noise covers at most this share of the domain's side. */
    private static final double LONGEST_MOVE = 0.02;

    private final Sde sde;
    private final Domain domain;
    private final double eps;
    private final Mesh grid;
    private final double advised;
    private final OptionalDouble given;

    TimeSteps(Sde sde, PhasePortrait portrait, double eps, Vec2 start, OptionalDouble given) {
        this.sde = sde;
        this.eps = eps;
        this.given = given;
        domain = portrait.domain();
        grid = Mesh.of(domain, NODES);
        double fastest = 0;
        for (Equilibrium equilibrium : portrait.equilibria()) {
            if (equilibrium.isStable() || equilibrium.isSaddle()) {
                fastest = Math.max(fastest, Math.max(rateAt(equilibrium.at()), spiralRate(equilibrium.jacobian())));
            }
        }
        for (Attractor attractor : portrait.attractors()) {
            if (attractor instanceof Cycle cycle) {
                fastest = cycle.points().stream().mapToDouble(this::rateAt).reduce(fastest, Math::max);
                fastest = Math.max(fastest, spiralRate(cycle));
            }
        }
        advised = ACCURATE / (fastest > 0 ? fastest : Math.max(rateAt(start), medianRate()));
    }

    /** Returns the step before any halving. It is infinite if nothing ever moves. */
    double step() {
        return given.orElse(advised);
    }

    /** Returns the step that the equation calls for. */
    double advised() {
        return advised;
    }

    Mesh grid() {
        return grid;
    }

    /** Returns how often the step is halved at each node of the {@link #grid}. A step that was given never is. */
    byte[] halvings() {
        byte[] halvings = new byte[grid.size()];
        for (int node = 0; node < halvings.length && given.isEmpty(); node++) {
            double excess = advised * rateAt(grid.position(node)) / SAFE;
            halvings[node] = (byte) (excess <= 1 ? 0 : Math.min(MOST_HALVINGS, Math.getExponent(excess) + 1));
        }
        return halvings;
    }

    /** Returns the standard deviations of one whole step's noise along each axis. */
    Vec2 spreadAt(Vec2 point) {
        Mat2 a = sde.covarianceAt(point);
        return new Vec2(Math.sqrt(eps * a.xx() * step()), Math.sqrt(eps * a.yy() * step()));
    }

    private double medianRate() {
        return IntStream.range(0, grid.size())
                .mapToDouble(node -> rateAt(grid.position(node)))
                .sorted()
                .toArray()[grid.size() / 2];
    }

    /** Returns the inverse of the shortest time in which anything changes at a point. Undefined parts do not count. */
    private double rateAt(Vec2 point) {
        Mat2 j = sde.jacobianAt(point);
        Vec2 b = sde.driftAt(point);
        double[] a = new double[9];
        sde.covariance().firstOrder(point.x(), point.y(), a);
        // A bound on the eigenvalues that rescaling either variable leaves as it is.
        double stretching = Math.max(Math.abs(j.xx()), Math.abs(j.yy())) + Math.sqrt(Math.abs(j.xy() * j.yx()));
        double drifting = Math.max(Math.abs(b.x()) / domain.width(), Math.abs(b.y()) / domain.height());
        double spreading = eps * Math.max(a[0] / square(domain.width()), a[2] / square(domain.height()));
        // The squared slope of sigma, which is the rate at which the noise changes itself.
        double modulating = eps / 4 * Math.max(finite(a[3] / a[0] * a[3]), finite(a[8] / a[2] * a[8]));
        return Math.max(
                Math.max(finite(stretching), modulating),
                ACCURATE * Math.max(finite(drifting) / LONGEST_MOVE, finite(spreading) / square(LONGEST_MOVE)));
    }

    /** Euler's method feeds a spiral at the rate |lambda|^2 dt / 2, which must stay far below its damping. */
    private static double spiralRate(Mat2 j) {
        boolean spirals = square(j.trace()) < 4 * j.determinant();
        return spirals ? finite(2 * j.determinant() / Math.abs(j.trace())) : 0;
    }

    /** The same for a cycle, whose damping is the mean divergence of the drift along it. */
    private double spiralRate(Cycle cycle) {
        double contraction = 0;
        for (int k = 0; k < cycle.points().size(); k++) {
            contraction += sde.jacobianAt(cycle.points().get(k)).trace() * (cycle.timeAt(k + 1) - cycle.timeAt(k));
        }
        return finite(2 * square(2 * Math.PI) / cycle.period() / Math.abs(contraction));
    }

    private static double finite(double rate) {
        return Double.isFinite(rate) ? rate : 0;
    }

    private static double square(double value) {
        return value * value;
    }
}
