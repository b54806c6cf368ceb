package org.quasipot.core.paths;

/** The limit of values computed with the time step halved again and again, by Romberg's rule. */
final class Extrapolation {
    /** Successive changes shrink fourfold at second order. Further from that than this, the rule is not trusted. */
    private static final double RATIO_SLACK = 0.5;

    private double coarse = Double.NaN;
    private double middle = Double.NaN;
    private double fine = Double.NaN;

    /** How much the second-order limit changed with the halving before the last. */
    private double earlierDrift = Double.NaN;

    void add(double value) {
        earlierDrift = drift();
        coarse = middle;
        middle = fine;
        fine = value;
    }

    private double drift() {
        return (4 * (fine - middle) - (middle - coarse)) / 3;
    }

    private boolean isSecondOrder() {
        return Math.abs((middle - coarse) / (fine - middle) - 4) < RATIO_SLACK;
    }

    double limit() {
        return fine + (fine - middle) / 3 + (isSecondOrder() ? drift() / 15 : 0);
    }

    /**
     * Returns a bound on the limit's error, which is NaN until there are three values. At second order it is a quarter
     * of the last change of the second-order limit: three times what a term of third order would leave. That change may
     * be small by chance, so the one before it counts too. Otherwise it is the change of the values themselves.
     *
     * @param smooth false if the error has a part that halving leaves alone, so that the order proves nothing
     */
    double error(boolean smooth) {
        return smooth && isSecondOrder()
                ? Math.max(Math.abs(drift()), Double.isNaN(earlierDrift) ? 0 : Math.abs(earlierDrift) / 32) / 4
                : Math.max(Math.abs(fine - middle), Math.abs(middle - coarse) / 4);
    }
}
