package org.quasipot.core.march;

import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.sde.SmoothMap;

/**
 * The largest and the root-mean-square error of U, and of its gradient in the Euclidean norm. A norm over no node is
 * NaN.
 */
public record ErrorNorms(double supU, double rmsU, double supGrad, double rmsGrad) {
    /** Measures a solution at every node where both it and the exact U have a value. */
    public static ErrorNorms of(Solution solution, SmoothMap exact) {
        return of(solution, exact, Double.POSITIVE_INFINITY);
    }

    /** Measures a solution at the nodes where it is at most {@code level}. */
    public static ErrorNorms of(Solution solution, SmoothMap exact, double level) {
        Mesh mesh = solution.mesh();
        MeshField u = solution.u();
        MeshField ux = solution.ux();
        MeshField uy = solution.uy();
        Sum sum = new Sum();
        double[] jet = new double[3];
        for (int row = 0; row < mesh.ny(); row++) {
            double y = mesh.y(row);
            for (int column = 0; column < mesh.nx(); column++) {
                int node = mesh.node(column, row);
                if (u.at(node) <= level) {
                    exact.firstOrder(mesh.x(column), y, jet);
                    sum.addValue(u.at(node) - jet[0]);
                    sum.addGradient(ux.at(node) - jet[1], uy.at(node) - jet[2]);
                }
            }
        }
        return sum.norms();
    }

    /** Gathers errors node by node. One that is not finite stands for a missing reference, and is left out. */
    public static final class Sum {
        private final Squares values = new Squares();
        private final Squares gradients = new Squares();

        public void addValue(double error) {
            values.add(error * error);
        }

        public void addGradient(double errorX, double errorY) {
            gradients.add(errorX * errorX + errorY * errorY);
        }

        public ErrorNorms norms() {
            return new ErrorNorms(values.sup(), values.rms(), gradients.sup(), gradients.rms());
        }
    }

    private static final class Squares {
        private double largest;
        private double total;
        private long count;

        void add(double square) {
            if (Double.isFinite(square)) {
                largest = Math.max(largest, square);
                total += square;
                count++;
            }
        }

        double sup() {
            return count == 0 ? Double.NaN : Math.sqrt(largest);
        }

        double rms() {
            return Math.sqrt(total / (double) count);
        }
    }
}
