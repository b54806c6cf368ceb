package org.quasipot.solvers.ejm.guided;

import java.util.stream.IntStream;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.internal.Counts;
import org.quasipot.core.sde.Reactions;
import org.quasipot.core.sde.SmoothMap;

/** H = the sum over reactions of a_r (exp(p . v_r) - 1). */
final class JumpHamiltonian extends LocalHamiltonian {
    /** Over a step that changes no exponent by more than this, the terms beyond the second are below 1e-15. */
    private static final double TINY_TILT = 1e-5;

    /** The scales of a node at a count of zero are those of its cell's middle, in cells. */
    private static final double MIDDLE = 0.5;

    private final SmoothMap rates;
    private final Counts counts;
    private final int reactions;
    private final int[] changeX;
    private final int[] changeY;
    private final double x0;
    private final double y0;
    private final double hx;
    private final double hy;
    private final double perHx;
    private final double perHy;
    private final double perSquaredExtent;

    /** The rates, and their derivatives by the model's x and y. */
    private final double[] a;

    private final double[] inCell;
    private double x;
    private double y;

    JumpHamiltonian(Front front) {
        Reactions network = front.problem().sde().reactions().orElseThrow();
        Mesh mesh = front.mesh();
        rates = network.rates().planar();
        counts = Counts.of(front.problem().sde(), mesh);
        reactions = network.count();
        changeX = IntStream.range(0, reactions).map(r -> network.change(r, 0)).toArray();
        changeY = IntStream.range(0, reactions).map(r -> network.change(r, 1)).toArray();
        x0 = mesh.domain().xMin();
        y0 = mesh.domain().yMin();
        hx = mesh.hx();
        hy = mesh.hy();
        perHx = 1 / hx;
        perHy = 1 / hy;
        double extent = Math.max(mesh.nx(), mesh.ny());
        perSquaredExtent = 1 / (extent * extent);
        a = new double[3 * reactions];
        inCell = new double[3 * reactions];
    }

    @Override
    void moveTo(double x, double y) {
        this.x = x;
        this.y = y;
        load(Counts.LEAST, a);
    }

    private void load(double leastCount, double[] out) {
        rates.firstOrder(x0 + counts.columnWith(leastCount, x) * hx, y0 + counts.rowWith(leastCount, y) * hy, out);
    }

    @Override
    void copy(LocalHamiltonian other) {
        System.arraycopy(((JumpHamiltonian) other).a, 0, a, 0, a.length);
    }

    /**
     * Takes each rate's geometric mean. Under detailed balance p is the logarithm of a ratio of rates, so the mean p then
     * solves H = 0, as it does for a gradient drift with the arithmetic mean.
     */
    @Override
    void average(LocalHamiltonian first, LocalHamiltonian second) {
        double[] one = ((JumpHamiltonian) first).a;
        double[] other = ((JumpHamiltonian) second).a;
        for (int r = 0; r < reactions; r++) {
            double ratio = one[r] > 0 && other[r] > 0 ? Math.sqrt(other[r] / one[r]) : 1;
            for (int k = r; k < a.length; k += reactions) {
                one[k] *= ratio;
                other[k] /= ratio;
                a[k] = (one[k] + other[k]) / 2;
            }
        }
    }

    @Override
    double setMomentum(double px, double py) {
        double factorX = Math.exp(px * perHx);
        double factorY = Math.exp(py * perHy);
        double inverseX = 1 / factorX;
        double inverseY = 1 / factorY;
        vx = vy = forceX = forceY = kxx = kxy = kyy = jxx = jxy = jyx = jyy = 0;
        double energy = 0;
        for (int r = 0; r < reactions; r++) {
            double factor = power(factorX, inverseX, changeX[r]) * power(factorY, inverseY, changeY[r]);
            double jumpX = changeX[r] * perHx;
            double jumpY = changeY[r] * perHy;
            double tilted = a[r] * factor;
            double byX = a[reactions + r] * hx;
            double byY = a[2 * reactions + r] * hy;
            energy += a[r] * (factor - 1);
            vx += tilted * jumpX;
            vy += tilted * jumpY;
            forceX -= byX * (factor - 1);
            forceY -= byY * (factor - 1);
            kxx += tilted * jumpX * jumpX;
            kxy += tilted * jumpX * jumpY;
            kyy += tilted * jumpY * jumpY;
            jxx += byX * factor * jumpX;
            jxy += byY * factor * jumpX;
            jyx += byX * factor * jumpY;
            jyy += byY * factor * jumpY;
        }
        lagrangian = px * vx + py * vy - energy;
        return energy;
    }

    private static double power(double base, double inverse, int exponent) {
        double power = 1;
        for (int k = Math.abs(exponent); k > 0; k--) {
            power *= exponent > 0 ? base : inverse;
        }
        return power;
    }

    @Override
    double trust(double stepX, double stepY) {
        return 1 / Math.max(1, tilt(stepX, stepY));
    }

    @Override
    boolean isQuadraticOver(double stepX, double stepY) {
        return tilt(stepX, stepY) < TINY_TILT;
    }

    /** Returns the largest change of an exponent over a step in p. */
    private double tilt(double stepX, double stepY) {
        double largest = 0;
        for (int r = 0; r < reactions; r++) {
            largest = Math.max(largest, Math.abs(changeX[r] * perHx * stepX + changeY[r] * perHy * stepY));
        }
        return largest;
    }

    /** Takes the scales of the diffusion approximation, and adds the curvature of x log x along each count. */
    @Override
    void measure(Scales scales) {
        double[] at = a;
        if (counts.inColumn(x) < MIDDLE || counts.inRow(y) < MIDDLE) {
            at = inCell;
            load(MIDDLE, at);
        }
        double driftX = 0;
        double driftY = 0;
        double noiseXx = 0;
        double noiseXy = 0;
        double noiseYy = 0;
        double xByX = 0;
        double xByY = 0;
        double yByX = 0;
        double yByY = 0;
        for (int r = 0; r < reactions; r++) {
            double jumpX = changeX[r] * perHx;
            double jumpY = changeY[r] * perHy;
            driftX += at[r] * jumpX;
            driftY += at[r] * jumpY;
            noiseXx += at[r] * jumpX * jumpX;
            noiseXy += at[r] * jumpX * jumpY;
            noiseYy += at[r] * jumpY * jumpY;
            xByX += at[reactions + r] * jumpX;
            yByX += at[reactions + r] * jumpY;
            xByY += at[2 * reactions + r] * jumpX;
            yByY += at[2 * reactions + r] * jumpY;
        }
        scales.setSingularNoise(noiseXx, noiseXy, noiseYy);
        scales.setJacobian(
                xByX * hx, xByY * hy, yByX * hx, yByY * hy, perSquaredExtent * (driftX * driftX + driftY * driftY));
        scales.addCurvature(hx / Math.max(MIDDLE, counts.inColumn(x)), hy / Math.max(MIDDLE, counts.inRow(y)));
    }

    /** Near a count of zero, H_px far exceeds the drift's Jacobian. */
    @Override
    double pace(Scales scales) {
        return Math.max(scales.rate(), Math.sqrt(jxx * jxx + 2 * Math.abs(jxy * jyx) + jyy * jyy));
    }
}
