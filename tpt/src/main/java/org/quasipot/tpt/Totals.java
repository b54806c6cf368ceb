package org.quasipot.tpt;

import java.util.List;
import java.util.Map;

/**
 * The rates of one discrete problem.
 *
 * @param flux the transitions per unit of the model's time
 * @param rhoA the share of the time in which the process was last in A
 * @param windings the flux with each winding, if slips count
 */
record Totals(double flux, double rhoA, Map<List<Integer>, Double> windings) {
    /** Stands for a mesh that cannot hold the problem. */
    static final Totals UNKNOWN = new Totals(Double.NaN, Double.NaN, Map.of());

    /** Returns the mean transition time. */
    double time() {
        return rhoA / flux;
    }

    /** Returns the same for the transitions with one winding. */
    double time(List<Integer> winding) {
        return rhoA / windings.getOrDefault(winding, Double.NaN);
    }
}
