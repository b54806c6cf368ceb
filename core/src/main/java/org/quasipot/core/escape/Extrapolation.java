package org.quasipot.core.escape;

/** The limit of values computed with the time step halved again and again, by Richardson's rule for second order. */
final class Extrapolation {
    /** Successive changes shrink fourfold at second order. Further from that than this, the rule is not trusted. */
    private static final double RATIO_SLACK = 0.5;

    private double coarse = Double.NaN;
    private double middle = Double.NaN;
    private double fine = Double.NaN;

    void add(double value) {
        coarse = middle;
        middle = fine;
        fine = value;
    }

    double limit() {
        return fine + (fine - middle) / 3;
    }

    /**
     * Returns the change of the limit with the last halving, if the last three values converge at second order, and
     * otherwise the larger of their own changes, the older one quartered. It is NaN until there are three.
     *
     * @param smooth false if the error has a part that halving leaves alone, so that the order proves nothing
     */
    double error(boolean smooth) {
        double before = middle - coarse;
        double last = fine - middle;
        return smooth && Math.abs(before / last - 4) < RATIO_SLACK
                ? Math.abs(4 * last - before) / 3
                : Math.max(Math.abs(last), Math.abs(before) / 4);
    }
}
