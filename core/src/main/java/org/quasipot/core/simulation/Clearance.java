package org.quasipot.core.simulation;

import java.util.List;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.StateSpace;

/** Relative distances to where inequalities turn into equalities, from their values and slopes. Serves one thread. */
final class Clearance {
    private final Inequality[][] pieces;
    private final double[] widths;
    private final double[] slope;

    Clearance(StateSpace space, List<List<Inequality>> pieces) {
        this.pieces =
                pieces.stream().map(piece -> piece.toArray(Inequality[]::new)).toArray(Inequality[][]::new);
        widths = space.widths();
        slope = new double[widths.length];
    }

    /** Returns the distance to the nearest piece, in which all its inequalities hold: 0 inside one. */
    double fromPieces(double[] x) {
        double least = Double.POSITIVE_INFINITY;
        for (Inequality[] piece : pieces) {
            double farthest = 0;
            for (Inequality inequality : piece) {
                double shortfall = -depth(inequality, x);
                farthest = shortfall > farthest ? shortfall : farthest;
            }
            least = Math.min(least, farthest);
        }
        return least;
    }

    /** Returns the distance to the nearest equality, from either side. */
    double fromOutlines(double[] x) {
        double least = Double.POSITIVE_INFINITY;
        for (Inequality[] piece : pieces) {
            for (Inequality inequality : piece) {
                double distance = Math.abs(depth(inequality, x));
                least = distance < least ? distance : least;
            }
        }
        return least;
    }

    private double depth(Inequality inequality, double[] x) {
        double value = inequality.gradient(x, slope);
        double sum = 0;
        for (int i = 0; i < slope.length; i++) {
            sum += (slope[i] * widths[i]) * (slope[i] * widths[i]);
        }
        return value / Math.sqrt(sum);
    }
}
