package org.quasipot.core.dynamics;

import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.internal.Blocks;

/** The eigenvalues and eigenvectors of a Jacobian, and what they say about an equilibrium. */
final class Spectrum {
    /** A difference below this share of its terms is rounding. */
    private static final double CANCELLED = 1e-12;

    /**
     * A determinant that vanishes within this share of the domain counts as zero: rounding moves a triple root that
     * far, and no mesh resolves a basin so narrow.
     */
    private static final double UNRESOLVED = 1e-5;

    /** A focus that gains or loses less than this per radian is a centre, and a node that turns less is no focus. */
    private static final double NEGLIGIBLE = 1e-9;

    private Spectrum() {}

    /** Returns the greater real part of the roots of z^2 - trace z + determinant, without cancellation. */
    static double largestRealPart(double trace, double determinant) {
        double discriminant = trace * trace - 4 * determinant;
        if (discriminant <= 0) {
            return trace / 2;
        }
        double root = Math.sqrt(discriminant);
        return trace >= 0 ? (trace + root) / 2 : 2 * determinant / (trace - root);
    }

    /** Returns a unit eigenvector for a simple real eigenvalue. */
    static Vec2 eigenvector(Mat2 matrix, double eigenvalue) {
        Vec2 first = new Vec2(matrix.xy(), eigenvalue - matrix.xx());
        Vec2 second = new Vec2(eigenvalue - matrix.yy(), matrix.yx());
        Vec2 longer = first.norm() > second.norm() ? first : second;
        return longer.times(1 / longer.norm());
    }

    /** Classifies the equilibrium at a point of the unit square. No test compares the two eigenvalues' sizes. */
    static Equilibrium.Type classify(UnitDrift drift, Vec2 at) {
        double[] b = drift.secondOrder(at);
        Mat2 jacobian = Blocks.jacobian(b);
        double trace = jacobian.trace();
        double determinant = jacobian.determinant();
        double slope = Math.hypot(
                b[6] * b[5] + b[2] * b[9] - b[8] * b[3] - b[4] * b[7],
                b[8] * b[5] + b[2] * b[11] - b[10] * b[3] - b[4] * b[9]);
        double doubt = CANCELLED * (Math.abs(b[2] * b[5]) + Math.abs(b[3] * b[4]))
                + (Double.isFinite(slope) ? UNRESOLVED * slope : 0);
        if (!(Math.abs(determinant) > doubt)) {
            return Equilibrium.Type.NON_HYPERBOLIC;
        }
        if (determinant < 0) {
            return Equilibrium.Type.SADDLE;
        }
        if (Math.abs(trace) <= NEGLIGIBLE * Math.sqrt(determinant)) {
            return Equilibrium.Type.NON_HYPERBOLIC;
        }
        boolean turns = trace * trace < 4 * determinant * (1 - NEGLIGIBLE);
        if (trace < 0) {
            return turns ? Equilibrium.Type.STABLE_FOCUS : Equilibrium.Type.STABLE_NODE;
        }
        return turns ? Equilibrium.Type.UNSTABLE_FOCUS : Equilibrium.Type.UNSTABLE_NODE;
    }
}
