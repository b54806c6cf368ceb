package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.escape.Gate.Aim;
import org.quasipot.core.escape.Gate.Approach;
import org.quasipot.core.escape.Gate.Beyond;
import org.quasipot.core.escape.Threshold.Crossing;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.paths.Routes;

/** Finds the gates that lie anywhere along a curve: a jump of the drift, an edge of extinct states, or a region's outline. */
final class EdgeGates {
    /** A minimum above this many times the lowest on its curve is no rival, even on a coarse mesh. */
    private static final double RIVAL = 1.5;

    /** The flow along an edge has come to a saddle if it ends within this share of the domain. */
    private static final double ARRIVED = 1e-2;

    /** The flow behind a jump is followed from this share of a cell beyond it. */
    private static final double STEP_OVER = 1e-3;

    private final Basin basin;
    private final Backtrace backtrace;

    EdgeGates(Basin basin) {
        this.basin = basin;
        backtrace = new Backtrace(basin.solution());
    }

    /** Returns a gate for each place where a jump of the drift separates the basin from what lies beyond. */
    List<Gate> atJumps() {
        List<Gate> gates = new ArrayList<>();
        for (Inequality surface : basin.sde().switches()) {
            for (StateRegion side : List.of(StateRegion.of(surface), StateRegion.of(new Opposite(surface)))) {
                for (Crossing crossing : Threshold.minima(
                        basin.solution(),
                        side,
                        place -> repels(surface, place) && basin.contains(stepOver(place, -1)))) {
                    Approach approach = approach(crossing);
                    Beyond beyond = beyond(stepOver(crossing, 1), approach.shift());
                    gates.add(new Gate(
                            Exit.Kind.JUMP,
                            crossing.at(),
                            crossing.level(),
                            beyond,
                            List.of(approach),
                            Optional.of(aimAt(side))));
                }
            }
        }
        return gates;
    }

    /** The drift must lead away on both sides. Where it crosses or slides along a jump, that bounds no basin. */
    private boolean repels(Inequality surface, Crossing crossing) {
        double[] gradient = new double[2];
        surface.gradient(crossing.at().toArray(), gradient);
        Vec2 normal = Vec2.of(gradient)
                .times(Math.signum(Vec2.of(gradient).dot(crossing.at().minus(crossing.outside()))));
        return normal.dot(basin.sde().driftAt(stepOver(crossing, 1))) > 0
                && normal.dot(basin.sde().driftAt(stepOver(crossing, -1))) < 0;
    }

    private Vec2 stepOver(Crossing crossing, double sign) {
        Vec2 way = crossing.at().minus(crossing.outside());
        return crossing.at().plus(way.times(sign * STEP_OVER / Measures.cells(way, basin.mesh())));
    }

    private Beyond beyond(Vec2 start, Vec2 shift) {
        List<Vec2> line = basin.portrait().flowLine(start);
        Optional<Attractor> destination = basin.portrait().destinationOf(start);
        List<Integer> winding = destination
                .filter(PointAttractor.class::isInstance)
                .map(end -> basin.winding(end.at(), line.get(line.size() - 1).plus(shift)))
                .orElse(List.of(0, 0));
        return new Beyond(
                destination,
                winding,
                destination.equals(Optional.of(basin.attractor())) && winding.equals(List.of(0, 0)),
                line);
    }

    /** The attractor may lie on the far side of a surface that the basin crosses elsewhere. No path is relaxed then. */
    private Aim aimAt(StateRegion side) {
        return (relaxation, guesses) ->
                side.contains(basin.attractor().at().toArray()) ? Routes.NONE : relaxation.toRegion(side, guesses);
    }

    /** Returns a gate for each variable that can die out from within the basin. It lies at the saddle on that edge, if any. */
    List<Gate> atExtinctions() {
        List<Gate> gates = new ArrayList<>();
        for (int axis : IntStream.range(0, 2)
                .filter(i ->
                        basin.relaxation().filter(paths -> paths.canDieOut(i)).isPresent())
                .toArray()) {
            double[] down = {axis == 0 ? -1 : 0, axis == 1 ? -1 : 0};
            StateRegion extinct = StateRegion.of(Inequality.linear("extinct", down, 0));
            List<Crossing> minima = rivals(Threshold.minima(basin.solution(), extinct, place -> true).stream()
                    .filter(place -> basin.contains(place.outside()))
                    .toList());
            if (!minima.isEmpty()) {
                Vec2 near = minima.get(0).at();
                Vec2 onEdge = axis == 0 ? new Vec2(0, near.y()) : new Vec2(near.x(), 0);
                List<Vec2> line = basin.portrait().flowLine(onEdge);
                Optional<Vec2> saddle = basin.portrait().saddles().stream()
                        .filter(point -> isExtinct(point, axis))
                        .map(Equilibrium::at)
                        .filter(at ->
                                line.stream().anyMatch(point -> basin.space().relativeDistance(point, at) < ARRIVED))
                        .findFirst();
                Beyond beyond = new Beyond(
                        saddle.isPresent() ? Optional.empty() : basin.portrait().destinationOf(onEdge),
                        List.of(0, 0),
                        false,
                        line);
                gates.add(new Gate(
                        saddle.isPresent() ? Exit.Kind.SADDLE : Exit.Kind.EXTINCTION,
                        saddle.orElse(onEdge),
                        minima.get(0).level(),
                        beyond,
                        minima.stream().map(this::approach).toList(),
                        Optional.of((relaxation, guesses) -> relaxation.toExtinction(axis, guesses))));
            }
        }
        return gates;
    }

    /** Tells whether a variable is zero at a saddle, and would grow from there. */
    boolean isExtinct(Equilibrium saddle, int axis) {
        return Math.abs(saddle.at().toArray()[axis])
                        < STEP_OVER
                                * (axis == 0 ? basin.mesh().hx() : basin.mesh().hy())
                && (axis == 0 ? saddle.jacobian().xx() : saddle.jacobian().yy()) > 0;
    }

    /** Returns the gate to a region, if the march reached its outline at a place that passes a test. */
    Optional<Gate> to(StateRegion region, Predicate<Crossing> test) {
        List<Crossing> minima = rivals(Threshold.minima(basin.solution(), region, place -> true).stream()
                .filter(test)
                .toList());
        return minima.stream()
                .findFirst()
                .map(lowest -> new Gate(
                        Exit.Kind.REGION,
                        lowest.at(),
                        lowest.level(),
                        Beyond.UNKNOWN,
                        minima.stream().map(this::approach).toList(),
                        Optional.of((relaxation, guesses) -> relaxation.toRegion(region, guesses))));
    }

    private static List<Crossing> rivals(List<Crossing> minima) {
        return minima.stream()
                .filter(place -> place.level() <= RIVAL * minima.get(0).level() || place.equals(minima.get(0)))
                .toList();
    }

    private Approach approach(Crossing crossing) {
        Vec2 shift = basin.space().hasPeriodicAxes()
                ? basin.shiftHome(backtrace.guess(crossing.outside()).last())
                : Vec2.ZERO;
        return new Approach(crossing.outside(), crossing.at(), shift);
    }

    /** The other side of a surface. */
    private record Opposite(Inequality side) implements Inequality {
        @Override
        public String label() {
            return "not " + side.label();
        }

        @Override
        public double value(double[] x) {
            return -side.value(x);
        }

        @Override
        public double gradient(double[] x, double[] out) {
            double value = side.gradient(x, out);
            Arrays.setAll(out, i -> -out[i]);
            return -value;
        }

        @Override
        public void hessian(double[] x, double[] out) {
            side.hessian(x, out);
            Arrays.setAll(out, i -> -out[i]);
        }
    }
}
