package org.quasipot.experiments.campaign;

import java.util.function.DoubleUnaryOperator;

/** The double well W(s) = s^4/4 - s^2/2 + tilt s. The start is its left minimum. */
record TiltedWell(double tilt) {
    /** The narrowest Gaussian of the campaign spans over a hundred of these. */
    private static final int INTERVALS = 6000;

    double value(double s) {
        return s * s * (s * s / 4 - 0.5) + tilt * s;
    }

    double curvature(double s) {
        return 3 * s * s - 1;
    }

    double start() {
        return root(-1.2);
    }

    double saddle() {
        return root(0);
    }

    double end() {
        return root(1.2);
    }

    double barrier() {
        return value(saddle()) - value(start());
    }

    private double root(double guess) {
        double s = guess;
        for (int k = 0; k < 40; k++) {
            s -= (s * s * s - s + tilt) / curvature(s);
        }
        return s;
    }

    /**
     * Returns the mean time from the start to the other minimum of ds = -a W'/2 dt + sqrt(eps a) dB, by quadrature.
     *
     * @param lowest where the process is reflected
     */
    double meanTime(DoubleUnaryOperator a, double eps, double lowest) {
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
}
