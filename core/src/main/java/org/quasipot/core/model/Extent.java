package org.quasipot.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.formula.internal.Conditions;
import org.quasipot.core.formula.internal.Formula;
import org.quasipot.core.formula.internal.Scope;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.notice.Notice;

/**
 * Where the state of a model may be, as it is written: the domain and the boundary.
 *
 * @param bounds low and high for each variable in turn
 * @param periodic the indices of the variables whose range is one period
 */
record Extent(List<Formula> bounds, List<Integer> periodic, List<Formula> walls) {
    /** This many points are tried in search of one that the walls leave. */
    private static final int SAMPLES = 100;

    /** A point this far from a wall, as a share of the domain, is not on it by rounding. */
    private static final double CLEAR = 1e-9;

    /** A range that misses a whole number of periods by less than this share was typed with pi as 3.14 or better. */
    private static final double NEARLY = 1e-3;

    /** Returns the bounds as formulas. */
    static List<Formula> numbers(double[] bounds) {
        return Arrays.stream(bounds)
                .mapToObj(bound -> Formula.labelled("the domain", ModelWriter.number(bound)))
                .toList();
    }

    /** Returns this extent on another box, and adds a note for each range that is rounded to whole periods of a space. */
    Extent movedTo(double[] box, StateSpace present, List<String> variables, List<Notice> notes) {
        double[] ends = box.clone();
        for (int axis : periodic) {
            double period = present.width(axis);
            double count = (ends[2 * axis + 1] - ends[2 * axis]) / period;
            if (count != Math.rint(count) && Math.abs(count - Math.rint(count)) < NEARLY * count) {
                ends[2 * axis + 1] = ends[2 * axis] + Math.rint(count) * period;
                notes.add(ModelNotice.PERIOD_ROUNDED.note(variables.get(axis), ends[2 * axis + 1]));
            }
        }
        return new Extent(numbers(ends), periodic, walls);
    }

    StateSpace space(Scope scope, List<String> variables) {
        double[] low = new double[variables.size()];
        double[] high = new double[low.length];
        for (int i = 0; i < low.length; i++) {
            low[i] = bound(scope, 2 * i);
            high[i] = bound(scope, 2 * i + 1);
            if (!(low[i] < high[i])) {
                throw bounds.get(2 * i + 1)
                        .fault(
                                0,
                                "the domain is empty: " + variables.get(i) + " runs from " + ModelWriter.number(low[i])
                                        + " to " + ModelWriter.number(high[i]) + ". Give the lower number first");
            }
        }
        StateSpace space = StateSpace.box(low, high);
        for (int axis : periodic) {
            space = space.withPeriodic(axis);
        }
        return walls.isEmpty() ? space : walled(space, scope);
    }

    private double bound(Scope scope, int index) {
        return Equations.constant(
                scope,
                bounds.get(index),
                "the domain is a rectangle: its edges cannot depend on the variables. For another shape, add walls under [boundary]");
    }

    private StateSpace walled(StateSpace box, Scope scope) {
        List<List<Inequality>> read =
                walls.stream().map(wall -> inequalities(scope, wall)).toList();
        StateSpace space = box.withWalls(read.stream().flatMap(List::stream).toList());
        if (hasRoom(space)) {
            return space;
        }
        int fitting = 0;
        for (space = box.withWalls(read.get(0)); hasRoom(space); space = space.withWalls(read.get(fitting))) {
            fitting++;
        }
        throw leavesNothing(walls.get(fitting), fitting > 0);
    }

    private static List<Inequality> inequalities(Scope scope, Formula wall) {
        List<List<Inequality>> pieces = Conditions.pieces(scope.graph(), scope.parseCondition(wall, "a wall"), wall);
        if (pieces.isEmpty()) {
            throw leavesNothing(wall, false);
        }
        if (pieces.size() > 1) {
            throw wall.fault(
                    0,
                    "the state obeys every wall at once, so a wall cannot have 'or'. To keep the state out"
                            + " of a shape, write one inequality for its outside: \"x^2 + y^2 >= 1\"");
        }
        return pieces.get(0);
    }

    private static InvalidInputException leavesNothing(Formula wall, boolean withOthers) {
        return wall.fault(
                0,
                "this wall leaves nothing of the domain" + (withOthers ? " that the walls before it allow" : "")
                        + ". A wall says where the state may be, as in \"x >= 0\"");
    }

    /** In a sliver of the box all samples lie on walls, but their centre does not. */
    private static boolean hasRoom(StateSpace space) {
        List<double[]> points = new ArrayList<>(space.samples(SAMPLES));
        double[] centre = new double[space.dimension()];
        Arrays.setAll(
                centre, i -> points.stream().mapToDouble(x -> x[i]).average().orElse(Double.NaN));
        points.add(centre);
        return points.stream().anyMatch(x -> space.contains(x) && space.wallsWithin(x, CLEAR).length == 0);
    }

    void write(ModelWriter out, List<String> variables) {
        out.section("domain");
        for (int i = 0; i < variables.size(); i++) {
            out.formulas(variables.get(i), bounds.subList(2 * i, 2 * i + 2));
        }
        if (!periodic.isEmpty() || !walls.isEmpty()) {
            out.section("boundary");
        }
        if (!periodic.isEmpty()) {
            out.texts("periodic", periodic.stream().map(variables::get).toList());
        }
        if (!walls.isEmpty()) {
            out.formulas("walls", walls);
        }
    }
}
