package org.quasipot.experiments.internal.compare;

import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.march.ErrorNorms;
import org.quasipot.core.march.Solution;

/** Gathers the errors at all points where both a result and the reference have a value. */
final class Score {
    private final Reference.Surface reference;
    private final ErrorNorms.Sum sum = new ErrorNorms.Sum();
    private final double[] truth = new double[3];
    private int points;
    private double highest;

    Score(Reference.Surface reference) {
        this.reference = reference;
    }

    /** Adds a point, and returns the reference's U there: NaN if the point does not count. */
    double add(double x, double y, double u, double ux, double uy) {
        if (Double.isNaN(u)) {
            return Double.NaN;
        }
        reference.at(x, y, truth);
        if (!Double.isFinite(truth[0])) {
            return Double.NaN;
        }
        sum.addValue(u - truth[0]);
        sum.addGradient(ux - truth[1], uy - truth[2]);
        points++;
        highest = Math.max(highest, truth[0]);
        return truth[0];
    }

    void add(Solution solution) {
        Mesh mesh = solution.mesh();
        MeshField u = solution.u();
        MeshField ux = solution.ux();
        MeshField uy = solution.uy();
        for (int node = 0; node < mesh.size(); node++) {
            add(mesh.x(mesh.column(node)), mesh.y(mesh.row(node)), u.at(node), ux.at(node), uy.at(node));
        }
    }

    ErrorNorms norms() {
        return sum.norms();
    }

    int points() {
        return points;
    }

    /** Returns the reference's largest U among the points. */
    double highest() {
        return highest;
    }
}
