package org.quasipot.core.sde;

import java.util.Arrays;

/** H = sum of a_r(x) (exp(p . v_r) - 1), for reactions with the rates a_r and the changes v_r. */
final class ReactionHamiltonian implements Hamiltonian {
    /** Below this, exp(s) - 1 loses over a digit, and its series to s^9 is exact to rounding. */
    private static final double SMALL = 1.0 / 16;

    private final int n;
    private final Reactions reactions;

    ReactionHamiltonian(Reactions reactions) {
        this.n = reactions.dimension();
        this.reactions = reactions;
    }

    @Override
    public int dimension() {
        return n;
    }

    @Override
    public boolean isQuadratic() {
        return false;
    }

    @Override
    public Evaluator evaluator() {
        return new Worker();
    }

    /** {@link Math#expm1} is a native call on Java 17, and several times slower. */
    private static double seriesOfExpm1(double s) {
        double tail = 1.0 / 720 + s * (1.0 / 5040 + s * (1.0 / 40320 + s * (1.0 / 362880)));
        return s + s * s * (1.0 / 2 + s * (1.0 / 6 + s * (1.0 / 24 + s * (1.0 / 120 + s * tail))));
    }

    private final class Worker implements Evaluator {
        private final Jet a = new Jet(reactions.rates());
        private final int[][] changes = reactions.changes;
        private final int[][] changed = reactions.changed;

        /** For each reaction exp(p . v), and the same less 1. */
        private final double[] tilts = new double[changes.length];

        private final double[] excesses = new double[changes.length];

        @Override
        public double inMomentum(double[] x, double[] p, double[] hp, double[] hpp) {
            a.values(x);
            double h = valueAndVelocity(p, hp);
            curvature(hpp);
            return h;
        }

        @Override
        public double firstOrder(double[] x, double[] p, double[] hx, double[] hp) {
            a.firstOrder(x);
            return valueAndGradient(p, hx, hp);
        }

        @Override
        public double secondOrder(
                double[] x, double[] p, double[] hx, double[] hp, double[] hxx, double[] hpx, double[] hpp) {
            a.secondOrder(x);
            double h = valueAndGradient(p, hx, hp);
            curvature(hpp);
            Arrays.fill(hxx, 0, n * n, 0);
            a.addHessian(excesses, hxx);
            Arrays.fill(hpx, 0, n * n, 0);
            Sparsity slopes = a.sparsity;
            for (int k = 0; k < slopes.firstComponent.length; k++) {
                int r = slopes.firstComponent[k];
                for (int i : changed[r]) {
                    hpx[i * n + slopes.firstVariable[k]] += changes[r][i] * tilts[r] * a.slope(k);
                }
            }
            return h;
        }

        private double valueAndGradient(double[] p, double[] hx, double[] hp) {
            double h = valueAndVelocity(p, hp);
            Arrays.fill(hx, 0, n, 0);
            a.addGradient(excesses, hx);
            return h;
        }

        private double valueAndVelocity(double[] p, double[] hp) {
            Arrays.fill(hp, 0, n, 0);
            double h = 0;
            for (int r = 0; r < changes.length; r++) {
                double s = 0;
                for (int i : changed[r]) {
                    s += p[i] * changes[r][i];
                }
                if (Math.abs(s) < SMALL) {
                    excesses[r] = seriesOfExpm1(s);
                    tilts[r] = excesses[r] + 1;
                } else {
                    tilts[r] = Math.exp(s);
                    excesses[r] = tilts[r] - 1;
                }
                h += a.numbers[r] * excesses[r];
                for (int i : changed[r]) {
                    hp[i] += changes[r][i] * a.numbers[r] * tilts[r];
                }
            }
            return h;
        }

        private void curvature(double[] hpp) {
            Arrays.fill(hpp, 0, n * n, 0);
            for (int r = 0; r < changes.length; r++) {
                double tilted = a.numbers[r] * tilts[r];
                for (int i : changed[r]) {
                    for (int j : changed[r]) {
                        hpp[i * n + j] += tilted * changes[r][i] * changes[r][j];
                    }
                }
            }
        }
    }
}
