package org.quasipot.core.march;

import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.internal.Counts;
import org.quasipot.core.sde.internal.Blocks;

/**
 * The cubic Taylor polynomial of U at a stable equilibrium, in mesh units; its error is O(distance^4).
 *
 * <p>The quadratic part is z . Q z / 2 with Q from the Lyapunov equation. The third-order terms of the Hamilton-Jacobi
 * equation then fix the cubic part K: (J + A Q) z . grad K = -(b2(z) . Q z + Q z . A1(z) Q z / 2), where b2 is the
 * drift's quadratic term and A1 the covariance's linear one. Reactions add the term of H that is cubic in p.
 *
 * <p>Along a count the series converges no further than zero is away, which may be within a cell. So the cube of a count's
 * offset is replaced by the multiple of x log x that starts alike, with its lower powers taken off.
 */
public final class LocalQuasipotential {
    /** Where the cubic part exceeds this share of the quadratic one, the series is no guide and it is dropped. */
    private static final double LARGEST_CORRECTION = 0.5;

    /** Within this share of a count, the logarithm would lose more digits to cancellation than it adds to the cube. */
    private static final double NEARLY_CUBIC = 1e-4;

    private final double[] drift = new double[12];
    private final double[] noise = new double[9];
    private final Mat2 hessian;

    /** The coefficients of x^3, x^2 y, x y^2 and y^3. */
    private final double[] cubic;

    /** The counts at the equilibrium: infinite for a diffusion. */
    private final Vec2 counts;

    /** Takes a linearly stable equilibrium, from which the noise reaches every direction. */
    public LocalQuasipotential(Front front, Vec2 centre) {
        MeshSde sde = front.sde();
        Counts counts = Counts.of(front.problem().sde(), front.mesh());
        this.counts = new Vec2(counts.inColumn(centre.x()), counts.inRow(centre.y()));
        sde.driftSecondOrder(centre.x(), centre.y(), drift);
        sde.covarianceFirstOrder(centre.x(), centre.y(), noise);
        Mat2 jacobian = Blocks.jacobian(drift);
        hessian = jacobian.solveLyapunov(Blocks.matrix(noise, 0)).inverse();
        cubic = solveCubic(sde, centre, jacobian.plus(Blocks.matrix(noise, 0).times(hessian)));
    }

    /** Returns U at an offset from the equilibrium. */
    public double value(Vec2 z) {
        double quadratic = hessian.quadraticForm(z) / 2;
        return converges(z) ? quadratic + correction(z) : quadratic;
    }

    public Vec2 gradient(Vec2 z) {
        Vec2 slope = new Vec2(cubic[0] * cubeSlope(z.x(), counts.x()), cubic[3] * cubeSlope(z.y(), counts.y()))
                .plus(monomialGradient(1, z).times(cubic[1]))
                .plus(monomialGradient(2, z).times(cubic[2]));
        return converges(z) ? hessian.times(z).plus(slope) : hessian.times(z);
    }

    private double correction(Vec2 z) {
        return pureCorrection(z) + z.x() * z.y() * (cubic[1] * z.x() + cubic[2] * z.y());
    }

    private double pureCorrection(Vec2 z) {
        return cubic[0] * cube(z.x(), counts.x()) + cubic[3] * cube(z.y(), counts.y());
    }

    /** Tells whether the correction is small. The logarithms hold at any distance, so they count as the leading part. */
    private boolean converges(Vec2 z) {
        double logarithms = counts.isFinite() ? pureCorrection(z) : 0;
        return Math.abs(correction(z) - logarithms) <= LARGEST_CORRECTION * (hessian.quadraticForm(z) / 2 + logarithms);
    }

    private static double cube(double z, double count) {
        double u = z / count;
        return Math.abs(u) < NEARLY_CUBIC
                ? z * z * z
                : 6 * count * count * count * (u + u * u / 2 - (1 + u) * Math.log1p(u));
    }

    private static double cubeSlope(double z, double count) {
        double u = z / count;
        return Math.abs(u) < NEARLY_CUBIC ? 3 * z * z : 6 * count * count * (u - Math.log1p(u));
    }

    /** Imposes the equation for K in four directions, which determine a cubic form. */
    private double[] solveCubic(MeshSde sde, Vec2 centre, Mat2 outflow) {
        Vec2[] directions = {new Vec2(1, 0), new Vec2(0, 1), new Vec2(1, 1), new Vec2(1, -1)};
        double[][] matrix = new double[4][4];
        double[] source = new double[4];
        for (int row = 0; row < 4; row++) {
            Vec2 z = directions[row];
            for (int k = 0; k < 4; k++) {
                matrix[row][k] = outflow.times(z).dot(monomialGradient(k, z));
            }
            Vec2 p = hessian.times(z);
            Vec2 b2 = Blocks.vector(drift, 3)
                    .times(z.x() * z.x() / 2)
                    .plus(Blocks.vector(drift, 4).times(z.x() * z.y()))
                    .plus(Blocks.vector(drift, 5).times(z.y() * z.y() / 2));
            Mat2 a1 = Blocks.matrix(noise, 1)
                    .times(z.x())
                    .plus(Blocks.matrix(noise, 2).times(z.y()));
            source[row] = -(b2.dot(p) + a1.quadraticForm(p) / 2 + sde.skewness(centre, p) / 6);
        }
        // The matrix is regular: its eigenvalues are sums of those of J + A Q, which has the spectrum of -J.
        return new LUDecomposition(new Array2DRowRealMatrix(matrix), 0)
                .getSolver()
                .solve(new ArrayRealVector(source))
                .toArray();
    }

    /** Returns the gradient of x^(3 - k) y^k. */
    private static Vec2 monomialGradient(int k, Vec2 z) {
        double x = z.x();
        double y = z.y();
        return switch (k) {
            case 0 -> new Vec2(3 * x * x, 0);
            case 1 -> new Vec2(2 * x * y, x * x);
            case 2 -> new Vec2(y * y, 2 * x * y);
            default -> new Vec2(0, 3 * y * y);
        };
    }
}
