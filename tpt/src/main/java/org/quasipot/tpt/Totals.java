package org.quasipot.tpt;

/** The transitions per unit of the model's time, and the share of the time in which the process was last in A. */
record Totals(double flux, double rhoA) {
    /** Stands for a mesh that cannot hold the problem. */
    static final Totals UNKNOWN = new Totals(Double.NaN, Double.NaN);

    /** Returns the mean transition time. */
    double time() {
        return rhoA / flux;
    }
}
