package org.quasipot.core.paths;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.quasipot.core.internal.Vectors;
import org.quasipot.core.sde.Hamiltonian;

/**
 * The Hamiltonian and its derivatives at one position and momentum, in {@link Units}. It is scratch space, which each
 * evaluation overwrites. Noise may be added to the model's: H then gains p . E p / 2.
 */
final class PathPoint {
    /** Newton's method for the momentum ends when its next step changes the Lagrangian by less than this share. */
    private static final double SOLVED = 1e-12;

    private static final int MOST_STEPS = 200;

    final double[] at;
    final double[] p;
    final double[] hx;
    final double[] hp;
    final double[][] hxx;

    /** The shear B: the Jacobian of the velocity at fixed p. */
    final double[][] hpx;

    final double[][] hpp;

    private final int n;
    private final boolean quadratic;
    private final Hamiltonian.Evaluator evaluator;
    private final double[] widths;
    private final double[] perWidth;
    private final double[] modelX;
    private final double[] modelP;
    private final double[] flatXx;
    private final double[] flatPx;
    private final double[] flatPp;
    private final double[] step;
    private final double[][] extraNoise;
    private final boolean noisier;
    private double h;

    PathPoint(Hamiltonian hamiltonian, Units units, double[][] extraNoise) {
        n = units.dimension();
        quadratic = hamiltonian.isQuadratic();
        evaluator = hamiltonian.evaluator();
        this.extraNoise = extraNoise;
        noisier = Dense.trace(extraNoise) > 0;
        widths = IntStream.range(0, n).mapToDouble(units::width).toArray();
        perWidth = Arrays.stream(widths).map(width -> 1 / width).toArray();
        at = new double[n];
        p = new double[n];
        hx = new double[n];
        hp = new double[n];
        modelX = new double[n];
        modelP = new double[n];
        step = new double[n];
        hxx = new double[n][n];
        hpx = new double[n][n];
        hpp = new double[n][n];
        flatXx = new double[n * n];
        flatPx = new double[n * n];
        flatPp = new double[n * n];
    }

    double h() {
        return h;
    }

    /** Returns the Lagrangian at the velocity H_p: the action spent per unit of time. */
    double power() {
        return Vectors.dot(p, hp) - h;
    }

    /** Evaluates everything. */
    PathPoint set(double[] position, double[] momentum) {
        load(position, momentum);
        h = evaluator.secondOrder(modelX, modelP, hx, hp, flatXx, flatPx, flatPp);
        for (int i = 0; i < n; i++) {
            hx[i] *= widths[i];
        }
        unpack(flatXx, widths, widths, hxx);
        unpack(flatPx, perWidth, widths, hpx);
        return finish();
    }

    /** Evaluates everything in the middle of a segment. */
    PathPoint set(Polygon path, int segment) {
        return set(path.along(segment, 0.5), path.momentum(segment));
    }

    /** Evaluates H, H_p and H_pp alone. */
    PathPoint setInMomentum(double[] position, double[] momentum) {
        load(position, momentum);
        h = evaluator.inMomentum(modelX, modelP, hp, flatPp);
        return finish();
    }

    /**
     * Returns the Lagrangian, the greatest p . v - H: NaN where H is undefined or H_pp singular.
     *
     * @param momentum a first guess, which is replaced by the momentum of this velocity
     */
    double lagrangian(double[] position, double[] velocity, double[] momentum) {
        double value = quadratic ? Double.NaN : objective(position, velocity, momentum);
        if (!(value > 0)) {
            Arrays.fill(momentum, 0);
            value = objective(position, velocity, momentum);
        }

        for (int k = 0; k < MOST_STEPS && Double.isFinite(value) && Dense.cholesky(hpp); k++) {
            for (int i = 0; i < n; i++) {
                step[i] = velocity[i] - hp[i];
            }
            Dense.forward(hpp, step);
            double gain = Vectors.dot(step, step) / 2;
            Dense.backward(hpp, step);
            if (quadratic || gain <= SOLVED * value) {
                Dense.add(momentum, 1, step);
                return value + gain;
            }
            double before = value;
            value = ascend(position, velocity, momentum, value);
            if (value <= before) {
                return before;
            }
        }
        return Double.NaN;
    }

    /** Takes as much of the Newton step as raises p . v - H. Where rounding prevents any rise, p stays. */
    private double ascend(double[] position, double[] velocity, double[] momentum, double value) {
        for (double share = 1; share > SOLVED * SOLVED; share /= 4) {
            double trial = objective(position, velocity, Vectors.plus(momentum, share, step));
            if (trial > value) {
                Dense.add(momentum, share, step);
                return trial;
            }
        }
        return value;
    }

    private double objective(double[] position, double[] velocity, double[] momentum) {
        return Vectors.dot(momentum, velocity) - setInMomentum(position, momentum).h;
    }

    private void load(double[] position, double[] momentum) {
        for (int i = 0; i < n; i++) {
            at[i] = position[i];
            p[i] = momentum[i];
            modelX[i] = position[i] * widths[i];
            modelP[i] = momentum[i] * perWidth[i];
        }
    }

    private PathPoint finish() {
        for (int i = 0; i < n; i++) {
            hp[i] *= perWidth[i];
        }
        unpack(flatPp, perWidth, perWidth, hpp);
        if (noisier) {
            h += Dense.form(extraNoise, p) / 2;
            Dense.addProduct(hp, 1, extraNoise, p);
            Dense.add(hpp, 1, extraNoise);
        }
        return this;
    }

    private void unpack(double[] flat, double[] rowFactors, double[] columnFactors, double[][] matrix) {
        for (int i = 0; i < n; i++) {
            double[] row = matrix[i];
            for (int j = 0; j < n; j++) {
                row[j] = flat[i * n + j] * rowFactors[i] * columnFactors[j];
            }
        }
    }
}
