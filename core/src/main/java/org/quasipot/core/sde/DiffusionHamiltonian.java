package org.quasipot.core.sde;

import java.util.Arrays;

/** H = b . p + p . A p / 2. Beyond clearing the caller's matrices, it costs what the derivatives of b and A cost. */
final class DiffusionHamiltonian implements Hamiltonian {
    private final int n;
    private final SparseMap drift;
    private final Covariance covariance;

    DiffusionHamiltonian(SparseMap drift, Covariance covariance) {
        this.n = drift.sparsity().dimension;
        this.drift = drift;
        this.covariance = covariance;
    }

    @Override
    public int dimension() {
        return n;
    }

    @Override
    public boolean isQuadratic() {
        return true;
    }

    @Override
    public Evaluator evaluator() {
        return new Worker();
    }

    /** H is a sum of the drift's components with the weights p, and of the covariance's entries with {@code weights}. */
    private final class Worker implements Evaluator {
        private final Jet b = new Jet(drift);
        private final Jet a = new Jet(covariance.entries);
        private final int[] rows = covariance.rows;
        private final int[] columns = covariance.columns;
        private final double[] weights = new double[rows.length];

        @Override
        public double inMomentum(double[] x, double[] p, double[] hp, double[] hpp) {
            b.values(x);
            a.values(x);
            covariance.expand(a.numbers, hpp);
            return valueAndVelocity(p, hp);
        }

        @Override
        public double firstOrder(double[] x, double[] p, double[] hx, double[] hp) {
            b.firstOrder(x);
            a.firstOrder(x);
            return valueAndGradient(p, hx, hp);
        }

        @Override
        public double secondOrder(
                double[] x, double[] p, double[] hx, double[] hp, double[] hxx, double[] hpx, double[] hpp) {
            b.secondOrder(x);
            a.secondOrder(x);
            double h = valueAndGradient(p, hx, hp);
            covariance.expand(a.numbers, hpp);
            Arrays.fill(hxx, 0, n * n, 0);
            b.addHessian(p, hxx);
            a.addHessian(weights, hxx);
            b.jacobian(hpx);
            Sparsity slopes = a.sparsity;
            for (int k = 0; k < slopes.firstComponent.length; k++) {
                int i = rows[slopes.firstComponent[k]];
                int j = columns[slopes.firstComponent[k]];
                hpx[i * n + slopes.firstVariable[k]] += Jet.weighted(p[j], a.slope(k));
                if (i != j) {
                    hpx[j * n + slopes.firstVariable[k]] += Jet.weighted(p[i], a.slope(k));
                }
            }
            return h;
        }

        private double valueAndGradient(double[] p, double[] hx, double[] hp) {
            double h = valueAndVelocity(p, hp);
            Arrays.fill(hx, 0, n, 0);
            b.addGradient(p, hx);
            a.addGradient(weights, hx);
            return h;
        }

        private double valueAndVelocity(double[] p, double[] hp) {
            double h = 0;
            for (int i = 0; i < n; i++) {
                hp[i] = b.numbers[i];
                h += b.numbers[i] * p[i];
            }
            for (int e = 0; e < rows.length; e++) {
                int i = rows[e];
                int j = columns[e];
                double entry = a.numbers[e];
                weights[e] = i == j ? p[i] * p[i] / 2 : p[i] * p[j];
                h += weights[e] * entry;
                hp[i] += entry * p[j];
                if (i != j) {
                    hp[j] += entry * p[i];
                }
            }
            return h;
        }
    }
}
