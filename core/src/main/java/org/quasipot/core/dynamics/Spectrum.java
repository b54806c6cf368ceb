package org.quasipot.core.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.complex.Complex;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.linear.EigenDecompositionNonSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Vectors;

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

    /**
     * Returns a Jacobian as it acts in the plane of a velocity v and J v: two steps of Arnoldi's method. The eigenvalues
     * are those of the modes that carry the motion.
     */
    static Mat2 inPlaneOfMotion(double[] jacobian, double[] velocity) {
        double[] first = MathArrays.scale(1 / Math.sqrt(Vectors.dot(velocity, velocity)), velocity);
        double[] image = Dense.times(jacobian, first);
        double along = Vectors.dot(first, image);
        double[] second = Vectors.plus(image, -along, first);
        double across = Math.sqrt(Vectors.dot(second, second));
        if (!(across > NEGLIGIBLE * Math.abs(along))) {
            return Mat2.diagonal(along, along);
        }
        MathArrays.scaleInPlace(1 / across, second);
        image = Dense.times(jacobian, second);
        return new Mat2(along, Vectors.dot(first, image), across, Vectors.dot(second, image));
    }

    /** Returns the eigenvalues by falling real part, or none if they cannot be found. */
    static List<Complex> eigenvalues(double[] jacobian, int n) {
        double size = Math.sqrt(Vectors.dot(jacobian, jacobian));
        if (!(size > 0 && Double.isFinite(size))) {
            return List.of();
        }
        List<Complex> values = new ArrayList<>();
        if (n == 2) {
            Mat2 matrix = Dense.planar(jacobian);
            double trace = matrix.trace();
            double determinant = matrix.determinant();
            double turning = Math.sqrt(Math.max(0, determinant - trace * trace / 4));
            values.add(new Complex(largestRealPart(trace, determinant), turning));
            values.add(new Complex(-largestRealPart(-trace, determinant), -turning));
            return values;
        }
        try {
            RealMatrix scaled = Dense.matrix(MathArrays.scale(1 / size, jacobian), n);
            for (Complex value : new EigenDecompositionNonSymmetric(scaled, Math.ulp(1.0)).getEigenvalues()) {
                values.add(value.multiply(size));
            }
        } catch (MathRuntimeException e) {
            return List.of();
        }
        values.sort(Comparator.comparingDouble(value -> -value.getReal()));
        return values;
    }

    /** Returns the unit eigenvector of a simple real eigenvalue, by inverse iteration. */
    static double[] eigenvector(double[] jacobian, int n, double eigenvalue) {
        double[] shifted = jacobian.clone();
        for (int i = 0; i < n; i++) {
            shifted[i * n + i] -= eigenvalue * (1 + UNRESOLVED);
        }
        LinearSolver solver = new LinearSolver(n);
        solver.factor(shifted, 0);
        double[] vector = Dense.generic(n, 0);
        for (int k = 0; k < 3; k++) {
            solver.solve(vector);
            vector = Dense.unit(vector);
        }
        return vector;
    }

    /** Classifies a zero of a field, given its Jacobian's eigenvalues. No test in the plane compares their sizes. */
    static Equilibrium.Type classify(Field field, double[] at, List<Complex> eigenvalues) {
        int growing = 0;
        for (Complex value : eigenvalues) {
            if (!(Math.abs(value.getReal()) > NEGLIGIBLE * Math.abs(value.getImaginary()))) {
                return Equilibrium.Type.NON_HYPERBOLIC;
            }
            growing += value.getReal() > 0 ? 1 : 0;
        }
        if (eigenvalues.isEmpty() || isDegenerate(field, at)) {
            return Equilibrium.Type.NON_HYPERBOLIC;
        }
        if (growing > 0 && growing < at.length) {
            return Equilibrium.Type.SADDLE;
        }
        // Trajectories arrive, or leave, along the slowest mode.
        Complex slowest = eigenvalues.get(growing == 0 ? 0 : at.length - 1);
        boolean turns = Math.abs(slowest.getImaginary()) > Math.sqrt(NEGLIGIBLE) * slowest.norm();
        if (growing == 0) {
            return turns ? Equilibrium.Type.STABLE_FOCUS : Equilibrium.Type.STABLE_NODE;
        }
        return turns ? Equilibrium.Type.UNSTABLE_FOCUS : Equilibrium.Type.UNSTABLE_NODE;
    }

    /**
     * Tells whether the Jacobian is singular up to rounding, or becomes so nearby: whether a short move changes its
     * action on the weakest direction by as much as that action is.
     */
    private static boolean isDegenerate(Field field, double[] at) {
        int n = at.length;
        double[] jacobian = field.jacobianAt(at);
        LinearSolver solver = new LinearSolver(n);
        solver.factor(jacobian, 0);
        double[] weakest = Dense.generic(n, 0);
        for (int k = 0; k < 2; k++) {
            solver.solve(weakest);
            weakest = Dense.unit(weakest);
        }
        double[] rounding = Dense.times(
                Arrays.stream(jacobian).map(Math::abs).toArray(),
                Arrays.stream(weakest).map(Math::abs).toArray());
        rounding = MathArrays.ebeMultiply(rounding, Dense.generic(n, 1));
        solver.solve(rounding);
        if (!(CANCELLED * UnitDrift.length(rounding) < 1)) {
            return true;
        }
        // The smaller of the two sides counts, so that a kink or the end of the drift's range is no degeneracy.
        double least = Double.NaN;
        for (int side = -1; side <= 1; side += 2) {
            double[] image = Dense.times(field.jacobianAt(Vectors.plus(at, side * UNRESOLVED, weakest)), weakest);
            solver.solve(image);
            double change = UnitDrift.length(Vectors.plus(image, -1, weakest));
            least = change < least || Double.isNaN(least) ? change : least;
        }
        return least >= 1;
    }
}
