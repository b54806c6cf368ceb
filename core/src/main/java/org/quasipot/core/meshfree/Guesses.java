package org.quasipot.core.meshfree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.DecompositionSolver;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealVector;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.dynamics.Pass;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.paths.Guess;

/** Rough paths from an attractor: against the flow, straight, and bent to each side, so that mirror images are found. */
final class Guesses {
    /** Pairs of bent paths times variables. Each guess costs the cube of their number, so large systems get one path. */
    private static final int BENDING_WORK = 24;

    private static final int MOST_PAIRS = 3;

    /** A bend as a share of the chord. */
    private static final double BULGE = 0.3;

    /** A flow line is thinned to about this many points. */
    private static final int MOST_POINTS = 400;

    /** A region is sought among this many points, and aimed at by way of the nearest few. */
    private static final int REGION_SAMPLES = 4000;

    private static final int REGION_TARGETS = 3;

    /** A path is aimed this share of its length beyond a region's edge. */
    private static final double OVERSHOOT = 0.01;

    private final FlowSurvey survey;
    private final FixedPoint attractor;
    private final StateSpace space;
    private final double[] home;

    Guesses(FlowSurvey survey, FixedPoint attractor) {
        this.survey = survey;
        this.attractor = attractor;
        space = survey.system().space();
        home = attractor.at();
    }

    /** Returns the guesses for a pass. The first runs against the flow, and so stays in the basin. */
    List<Guess> to(Pass pass) {
        List<Guess> guesses = new ArrayList<>();
        pass.descents().forEach(descent -> guesses.add(against(descent)));
        guesses.addAll(direct(pass.point()));
        return guesses;
    }

    /**
     * Returns guesses that end in a region: at its nearest point in each of its pieces, and at a few others.
     *
     * @throws org.quasipot.core.InvalidInputException if no point of it is found
     */
    List<Guess> into(StateRegion region) {
        List<Guess> guesses = new ArrayList<>();
        for (List<Inequality> piece : region.pieces()) {
            double[] nearest = home.clone();
            if (space.withWalls(piece).project(nearest)) {
                double[] target = beyond(nearest);
                if (region.contains(target) && space.contains(nearest)) {
                    guesses.addAll(direct(target));
                    List<double[]> line = survey.flowLine(target);
                    if (space.relativeDistance(line.get(line.size() - 1), home)
                            < OVERSHOOT * space.relativeDistance(target, home)) {
                        guesses.add(against(line));
                    }
                }
            }
        }
        space.samples(REGION_SAMPLES).stream()
                .filter(region::contains)
                .sorted(Comparator.comparingDouble(x -> space.relativeDistance(home, x)))
                .limit(isSmall() || guesses.isEmpty() ? REGION_TARGETS : 0)
                .forEach(x -> guesses.add(Guess.straight(home, x)));
        if (guesses.isEmpty()) {
            throw MeshFreeEscape.emptyRegion();
        }
        return guesses;
    }

    /** Returns the guesses for the states at which a variable is zero. */
    List<Guess> toZero(int variable) {
        double[] target = home.clone();
        target[variable] = 0;
        return direct(target);
    }

    /** Returns the point a little beyond one, as seen from the attractor. */
    double[] beyond(double[] point) {
        return new ArrayRealVector(point)
                .combine(1 + OVERSHOOT, -OVERSHOOT, new ArrayRealVector(home))
                .toArray();
    }

    private static Guess against(List<double[]> descent) {
        int stride = 1 + descent.size() / MOST_POINTS;
        return Guess.through(IntStream.iterate(descent.size() - 1, k -> k >= 0, k -> k - 1)
                .filter(k -> k % stride == 0 || k == descent.size() - 1)
                .mapToObj(descent::get)
                .toList());
    }

    private boolean isSmall() {
        return home.length <= BENDING_WORK;
    }

    /** Bends are at right angles to the chord and to each other, and favour the attractor's slow modes. */
    List<Guess> direct(double[] target) {
        int n = home.length;
        RealVector widths = new ArrayRealVector(space.widths());
        RealVector chord =
                new ArrayRealVector(target).subtract(new ArrayRealVector(home)).ebeDivide(widths);
        double[] jacobian = attractor.jacobian();
        double[][] rows = new double[n][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(jacobian, i * n, (i + 1) * n));
        DecompositionSolver response = new QRDecomposition(MatrixUtils.createRealMatrix(rows), 0).getSolver();
        List<RealVector> taken = new ArrayList<>(List.of(chord.unitVector()));
        List<Guess> guesses = new ArrayList<>(isSmall() ? List.of(Guess.straight(home, target)) : List.of());
        Random random = new Random(n);
        while (taken.size() <= Math.max(1, Math.min(Math.min(MOST_PAIRS, n - 1), BENDING_WORK / n))) {
            RealVector push = new ArrayRealVector(
                    DoubleStream.generate(random::nextGaussian).limit(n).toArray());
            RealVector bend = response.solve(push.ebeMultiply(widths)).ebeDivide(widths);
            for (RealVector other : taken) {
                bend = bend.combine(1, -bend.dotProduct(other), other);
            }
            taken.add(bend.unitVector());
            for (int side = 1; side >= (isSmall() ? -1 : 1); side -= 2) {
                RealVector bulge = bend.unitVector().mapMultiply(side * BULGE * chord.getNorm());
                guesses.add(Guess.bent(home, target, bulge.ebeMultiply(widths).toArray()));
            }
        }
        return guesses;
    }
}
