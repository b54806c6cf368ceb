package org.quasipot.core.line;

import org.quasipot.core.sde.Hamiltonian;

/**
 * The root p(x) of H(x, p) = 0 other than p = 0. It is the slope of the quasipotential where the path climbs, and is
 * -2 b / A for a diffusion. An instance serves one thread.
 */
final class ZeroEnergyCurve {
    /** No rate that a double can hold balances a jump against a momentum this many doublings larger. */
    private static final int MOST_DOUBLINGS = 12;

    private static final int MOST_STEPS = 2000;

    private final Hamiltonian.Evaluator hamiltonian;
    private final boolean quadratic;
    private final double[] x = new double[1];
    private final double[] p = new double[1];
    private final double[] hx = new double[1];
    private final double[] hp = new double[1];
    private final double[] hxx = new double[1];
    private final double[] hpx = new double[1];
    private final double[] hpp = new double[1];

    ZeroEnergyCurve(Hamiltonian hamiltonian) {
        this.hamiltonian = hamiltonian.evaluator();
        quadratic = hamiltonian.isQuadratic();
    }

    double drift(double at) {
        energy(at, 0);
        return hp[0];
    }

    double variance(double at) {
        energy(at, 0);
        return hpp[0];
    }

    /** Returns p, which is infinite where the noise cannot move against the drift. */
    double momentum(double at) {
        energy(at, 0);
        double momentum = hpp[0] < 0 ? Double.NaN : -2 * hp[0] / hpp[0];
        if (quadratic || momentum == 0 || !Double.isFinite(momentum)) {
            return momentum;
        }
        for (int k = 0; energy(at, momentum) <= 0; k++) {
            if (k == MOST_DOUBLINGS) {
                return momentum * Double.POSITIVE_INFINITY;
            }
            momentum *= 2;
        }
        // H is convex, so from beyond the root Newton's steps all lead towards zero until rounding ends them.
        for (int k = 0; k < MOST_STEPS; k++) {
            double energy = energy(at, momentum);
            double next = Double.isFinite(energy + hp[0]) ? momentum - energy / hp[0] : 0.9 * momentum;
            if (!(Math.abs(next) < Math.abs(momentum) && next * momentum > 0)) {
                break;
            }
            momentum = next;
        }
        return momentum;
    }

    /** Returns the slope of log C, for the stationary density C exp(-U / eps): -(H_px + H_pp p' / 2) / H_p. */
    double amplitudeSlope(double at) {
        p[0] = momentum(at);
        hamiltonian.secondOrder(x, p, hx, hp, hxx, hpx, hpp);
        double curvature = -hx[0] / hp[0];
        return -(hpx[0] + hpp[0] * curvature / 2) / hp[0];
    }

    private double energy(double at, double momentum) {
        x[0] = at;
        p[0] = momentum;
        return hamiltonian.inMomentum(x, p, hp, hpp);
    }
}
