package org.quasipot.core.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SchurTransformer;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.StochasticSystem;

/**
 * Chooses a diffusion's time step from its own rates, so that no unit matters. One step serves wherever paths linger. A
 * walker halves it where the equation is much faster, so a stiff corner costs nothing until it is visited.
 */
final class TimeSteps implements Stepping {
    /** Heun's method feeds a spiral at the rate omega^4 dt^3 / 8. This is the share of its damping that it may undo. */
    private static final double FEEDING = 1e-3;

    /** A step this many times the advised one has an error of the order of 10%: where the noise is constant, and where not. */
    private static final double LONG_STEP = 4;

    private static final double LONG_FIRST_ORDER_STEP = 10;

    /** The points over which a typical step is found if there is no attractor. */
    private static final int SAMPLES = 255;

    private final StochasticSystem system;
    private final double eps;
    private final double advised;
    private final OptionalDouble given;

    /** Takes the step from the attractors and saddles, or if they ask for none, from the start and the whole space. */
    TimeSteps(
            StochasticSystem system,
            List<double[]> equilibria,
            List<Cycle> cycles,
            double eps,
            double[] start,
            OptionalDouble given) {
        this.system = system;
        this.eps = eps;
        this.given = given;
        LocalStep local = new LocalStep(system, eps);
        double step = Double.POSITIVE_INFINITY;
        for (double[] equilibrium : equilibria) {
            step = Math.min(step, Math.min(local.at(equilibrium), forEigenvalues(equilibrium, local.accuracy())));
        }
        for (Cycle cycle : cycles) {
            step = cycle.points().stream()
                    .mapToDouble(point -> local.at(point.toArray()))
                    .reduce(step, Math::min);
            step = Math.min(step, forCycle(cycle));
        }
        if (Double.isInfinite(step)) {
            double[] sorted = system.space().samples(SAMPLES).stream()
                    .mapToDouble(local::at)
                    .sorted()
                    .toArray();
            step = Math.min(local.at(start), sorted.length == 0 ? step : sorted[sorted.length / 2]);
        }
        advised = step;
        if (!Double.isFinite(step())) {
            throw new InvalidInputException("the drift and the noise are zero, so no time step follows from them");
        }
    }

    @Override
    public double step() {
        return given.orElse(advised);
    }

    @Override
    public Walker walker(SplittableRandom random) {
        return new HeunWalker(system, eps, step(), given.isEmpty(), random);
    }

    @Override
    public List<Notice> notices(long steps, long refusals) {
        List<Notice> notices = new ArrayList<>();
        if (step() > (system.hasConstantNoise() ? LONG_STEP : LONG_FIRST_ORDER_STEP) * advised) {
            notices.add(SimulationNotice.TIME_STEP_TOO_LONG.warning(Numbers.digits(advised, 2)));
        }
        if (refusals > 0) {
            notices.add(SimulationNotice.STEPS_UNDEFINED.of(refusals, steps));
        }
        return notices;
    }

    private double forEigenvalues(double[] equilibrium, double accuracy) {
        double step = Double.POSITIVE_INFINITY;
        for (Complex eigenvalue : eigenvalues(equilibrium)) {
            step = Math.min(step, accuracy / eigenvalue.norm());
            step = Math.min(step, forSpiral(eigenvalue.getImaginary(), eigenvalue.getReal()));
        }
        return step;
    }

    /** Returns none where the Jacobian is zero or undefined. */
    private List<Complex> eigenvalues(double[] equilibrium) {
        int n = system.dimension();
        double[] jacobian = system.jacobianAt(equilibrium);
        double[][] relative = new double[n][n];
        for (int k = 0; k < jacobian.length; k++) {
            relative[k / n][k % n] =
                    jacobian[k] / system.space().width(k / n) * system.space().width(k % n);
        }
        RealMatrix matrix = MatrixUtils.createRealMatrix(relative);
        double size = matrix.getNorm1();
        if (!(size > 0) || Double.isInfinite(size)) {
            return List.of();
        }
        // The real Schur form has the eigenvalues in blocks on its diagonal, even where eigenvectors are missing.
        RealMatrix schur = new SchurTransformer(matrix.scalarMultiply(1 / size)).getT();
        List<Complex> found = new ArrayList<>();
        int i = 0;
        while (i < n) {
            int j = i + 1 < n && Math.abs(schur.getEntry(i + 1, i)) > Math.ulp(1.0) ? i + 1 : i;
            double half = (schur.getEntry(i, i) - schur.getEntry(j, j)) / 2;
            double discriminant = i == j ? 0 : half * half + schur.getEntry(i, j) * schur.getEntry(j, i);
            found.add(new Complex(schur.getEntry(j, j) + half, Math.sqrt(Math.max(0, -discriminant))).multiply(size));
            i = j + 1;
        }
        return found;
    }

    /** A cycle turns once in a period, and its damping is half the mean divergence of the drift along it. */
    private double forCycle(Cycle cycle) {
        double contraction = 0;
        for (int k = 0; k < cycle.points().size(); k++) {
            double[] jacobian = system.jacobianAt(cycle.points().get(k).toArray());
            contraction += (jacobian[0] + jacobian[3]) * (cycle.timeAt(k + 1) - cycle.timeAt(k));
        }
        return forSpiral(2 * Math.PI / cycle.period(), contraction / cycle.period() / 2);
    }

    private static double forSpiral(double frequency, double damping) {
        double step = Math.cbrt(8 * FEEDING * Math.abs(damping) / frequency) / frequency;
        return step > 0 ? step : Double.POSITIVE_INFINITY;
    }
}
