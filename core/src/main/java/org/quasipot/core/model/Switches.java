package org.quasipot.core.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quasipot.core.formula.internal.Conditions;
import org.quasipot.core.formula.internal.Graph;
import org.quasipot.core.formula.internal.Node;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Vectors;
import org.quasipot.core.sde.Breaks;

/**
 * Finds the thresholds at which a drift, or a noise, really jumps. At others, as in {@code x > 0 ? x : 0}, it is continuous, and they
 * are at most kinks.
 */
final class Switches {
    /** Each threshold costs some evaluations of the whole drift, so only this many are examined. */
    private static final int MOST_THRESHOLDS = 1000;

    /** A threshold is sought between this many points, and the drift is compared at up to so many places on it. */
    private static final int SAMPLES = 1000;

    private static final int PLACES = 32;

    /** Halving this often brings the two sides within 1e-12 of the domain, where even a square root has fallen to 1e-6. */
    private static final int BISECTIONS = 40;

    /** The least jump, as a share of the largest value of that component. */
    private static final double JUMP = 1e-5;

    private final UnaryOperator<double[]> field;
    private final List<double[]> points;
    private final double[] largest;

    private Switches(StateSpace space, UnaryOperator<double[]> field) {
        this.field = field;
        this.points = space.samples(SAMPLES);
        this.largest = new double[points.isEmpty() ? 0 : field.apply(points.get(0)).length];
        for (double[] x : points) {
            double[] b = field.apply(x);
            Arrays.setAll(largest, i -> Double.isFinite(b[i]) ? Math.max(largest[i], Math.abs(b[i])) : largest[i]);
        }
    }

    /** Takes the field that some formulas make. */
    static Breaks of(StateSpace space, UnaryOperator<double[]> field, Graph graph, List<Node> formulas) {
        List<Inequality> thresholds = Conditions.thresholds(graph, formulas, MOST_THRESHOLDS);
        if (thresholds.isEmpty()) {
            return Breaks.NONE;
        }
        Switches switches = new Switches(space, field);
        List<Inequality> jumps = thresholds.stream().filter(switches::jumpsAt).toList();
        return new Breaks(
                jumps, thresholds.stream().filter(one -> !jumps.contains(one)).toList());
    }

    private boolean jumpsAt(Inequality threshold) {
        int places = 0;
        for (int k = 1; k < points.size() && places < PLACES; k++) {
            if (threshold.value(points.get(k - 1)) * threshold.value(points.get(k)) < 0) {
                places++;
                if (jumpsBetween(threshold, points.get(k - 1), points.get(k))) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean jumpsBetween(Inequality threshold, double[] a, double[] b) {
        double side = Math.signum(threshold.value(a));
        double before = 0;
        double step = 1;
        for (int k = 0; k < BISECTIONS; k++) {
            step /= 2;
            before += side * threshold.value(Vectors.between(a, b, before + step)) > 0 ? step : 0;
        }
        // A step more on each side keeps clear of the threshold itself, whose value may belong to either.
        double[] first = field.apply(Vectors.between(a, b, before - step));
        double[] second = field.apply(Vectors.between(a, b, before + 2 * step));
        return IntStream.range(0, first.length).anyMatch(i -> Math.abs(first[i] - second[i]) > JUMP * largest[i]);
    }
}
