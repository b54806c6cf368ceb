package org.quasipot.core.dynamics;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.internal.Vectors;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;
import org.quasipot.core.sde.StochasticSystem;

/** Signs that a model has a wall or a periodic axis which it does not declare. */
final class Hints {
    private static final int SAMPLES = 16;

    /** Two values of the drift that differ by less than this share of its size are equal. */
    private static final double ROUNDING = 1e-9;

    private Hints() {}

    /** Returns a note if an open face of the box lies at zero, and the flow runs along it. */
    static Optional<Notice> invariantEdge(StochasticSystem system) {
        StateSpace space = system.space();
        List<double[]> samples = space.samples(SAMPLES);
        for (int i = 0; i < space.dimension(); i++) {
            int axis = i;
            UnaryOperator<double[]> onFace = x -> with(x, axis, 0);
            double rounding = ROUNDING * size(system, samples, axis);
            if (space.low(axis) == 0
                    && samples.stream()
                            .map(onFace)
                            .allMatch(x ->
                                    space.isOpenFace(x, axis, false) && Math.abs(system.driftAt(x)[axis]) < rounding)) {
                return Optional.of(FlowNotice.INVARIANT_EDGE.note(variable(space, axis)));
            }
        }
        return Optional.empty();
    }

    /**
     * Returns a sentence to add to a refusal, if a point lies outside the box along a variable in which the drift is
     * periodic; otherwise nothing. The periods tried are the box's side, and a turn in radians, in degrees and as 1.
     */
    static String periodicAxis(StochasticSystem system, double[] outside) {
        StateSpace space = system.space();
        for (int axis = 0; axis < outside.length; axis++) {
            if (space.isPeriodic(axis) || (outside[axis] >= space.low(axis) && outside[axis] <= space.high(axis))) {
                continue;
            }
            for (double period : new double[] {space.width(axis), 2 * Math.PI, 360, 1}) {
                if (repeats(system, axis, period)) {
                    return ". The drift repeats every " + Numbers.brief(period) + " along " + variable(space, axis)
                            + ". " + Remedy.DECLARE_PERIODIC.advice();
                }
            }
        }
        return "";
    }

    private static boolean repeats(StochasticSystem system, int axis, double period) {
        List<double[]> samples = system.space().samples(SAMPLES);
        double[] sizes = IntStream.range(0, system.dimension())
                .mapToDouble(i -> size(system, samples, i))
                .toArray();
        return samples.stream().allMatch(x -> {
            double[] change = Vectors.plus(system.driftAt(with(x, axis, x[axis] + period)), -1, system.driftAt(x));
            return IntStream.range(0, x.length).allMatch(i -> Math.abs(change[i]) <= ROUNDING * sizes[i]);
        });
    }

    private static double size(StochasticSystem system, List<double[]> samples, int axis) {
        return samples.stream()
                .mapToDouble(x -> Math.abs(system.driftAt(x)[axis]))
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    private static double[] with(double[] x, int axis, double value) {
        double[] changed = x.clone();
        changed[axis] = value;
        return changed;
    }

    private static String variable(StateSpace space, int axis) {
        if (space.dimension() == 1) {
            return "the variable";
        }
        return axis < 3
                ? "the " + List.of("first", "second", "third").get(axis) + " variable"
                : "variable " + (axis + 1);
    }
}
