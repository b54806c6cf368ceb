package org.quasipot.experiments.campaign;

import java.util.function.DoubleUnaryOperator;

/** A potential W(s) with a minimum to start from, a maximum to its right, and another minimum beyond that. */
sealed interface Well {
    /** The narrowest Gaussian of the campaign spans over a hundred of these. */
    int INTERVALS = 20_000;

    double value(double s);

    double curvature(double s);

    /** Returns dW/ds as a formula of s. */
    String slope();

    double start();

    double saddle();

    double end();

    /** Returns a place so far to the left that the process is as good as never there. */
    double remote();

    default double barrier() {
        return value(saddle()) - value(start());
    }

    /**
     * Returns the mean time from the start to the end of ds = -a W'/2 dt + sqrt(eps a) dB, by quadrature.
     *
     * @param lowest where the process is reflected
     */
    default double meanTime(DoubleUnaryOperator a, double eps, double lowest) {
        double start = start();
        double floor = value(start);
        double step = (end() - lowest) / INTERVALS;
        DoubleUnaryOperator density = s -> 2 * Math.exp((floor - value(s)) / eps) / (eps * a.applyAsDouble(s));
        double mass = 0;
        double time = 0;
        for (int k = 1; k <= INTERVALS; k++) {
            double s = lowest + k * step;
            mass += step
                    * (density.applyAsDouble(s - step)
                            + 4 * density.applyAsDouble(s - step / 2)
                            + density.applyAsDouble(s))
                    / 6;
            time += s > start ? step * mass * Math.exp((value(s) - floor) / eps) : 0;
        }
        return time;
    }

    /** The double well W = s^4/4 - s^2/2 + tilt s. */
    record Quartic(double tilt) implements Well {
        @Override
        public double value(double s) {
            return s * s * (s * s / 4 - 0.5) + tilt * s;
        }

        @Override
        public double curvature(double s) {
            return 3 * s * s - 1;
        }

        @Override
        public String slope() {
            return Draw.fill("s^3 - s + %s", tilt);
        }

        @Override
        public double start() {
            return root(-1.2);
        }

        @Override
        public double saddle() {
            return root(0);
        }

        @Override
        public double end() {
            return root(1.2);
        }

        @Override
        public double remote() {
            return -3;
        }

        private double root(double guess) {
            double s = guess;
            for (int k = 0; k < 40; k++) {
                s -= (s * s * s - s + tilt) / curvature(s);
            }
            return s;
        }
    }

    /** The washboard W = -cos s - torque s, whose next minimum is the start again. */
    record Washboard(double torque) implements Well {
        static final double PERIOD = 2 * Math.PI;

        @Override
        public double value(double s) {
            return -Math.cos(s) - torque * s;
        }

        @Override
        public double curvature(double s) {
            return Math.cos(s);
        }

        @Override
        public String slope() {
            return Draw.fill("sin(s) - %s", torque);
        }

        @Override
        public double start() {
            return Math.asin(torque);
        }

        @Override
        public double saddle() {
            return Math.PI - start();
        }

        @Override
        public double end() {
            return start() + PERIOD;
        }

        @Override
        public double remote() {
            return saddle() - 3 * PERIOD;
        }

        /**
         * Returns the mean time to a slip either way. Backward slips are rarer by the factor q, so the time to gain one
         * period is that to any slip times (1 + q) / (1 - q).
         */
        @Override
        public double meanTime(DoubleUnaryOperator a, double eps, double lowest) {
            return Well.super.meanTime(a, eps, lowest) * Math.tanh(PERIOD * torque / eps / 2);
        }
    }
}
