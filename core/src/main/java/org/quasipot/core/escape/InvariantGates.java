package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Branch;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.dynamics.Pinning;
import org.quasipot.core.escape.Gate.Aim;
import org.quasipot.core.escape.Gate.Approach;
import org.quasipot.core.escape.Gate.Beyond;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.march.Solution;
import org.quasipot.core.paths.Guess;

/** Finds the saddles, unstable cycles, non-hyperbolic points and corners between jumps that bound a basin, as far as the march reached. */
final class InvariantGates {
    /** Traces start this many cells inside the basin, where the gradient has a direction. */
    private static final double INSET = 2;

    /** They also start this many cells to either side, which finds both of two mirror images. */
    private static final double[] ASIDE = {1.5, -1.5, 0};

    /** The flow is slow near a non-hyperbolic point, so probes stand off it by this share of the domain. */
    private static final double STAND_OFF = 0.02;

    private static final int PROBES = 8;

    /** A march has passed a level once it is this many times as high, which allows for the error of a coarse mesh. */
    private static final double PASSED = 1.1;

    private final Basin basin;
    private final Solution solution;
    private final PhasePortrait portrait;
    private final Mesh mesh;
    private final Attractor home;

    InvariantGates(Basin basin) {
        this.basin = basin;
        solution = basin.solution();
        portrait = basin.portrait();
        mesh = basin.mesh();
        home = basin.attractor();
    }

    /** Returns the gates that add to some that are known, at the saddles that pass a test and everywhere else. */
    List<Gate> besides(List<Gate> known, Predicate<Equilibrium> test) {
        List<Gate> gates = new ArrayList<>(known);
        List<Gate> saddles = Stream.concat(
                        portrait.saddles().stream(), portrait.pinned().stream().filter(Equilibrium::isSaddle))
                .filter(test)
                .flatMap(saddle -> atSaddle(saddle).stream())
                .toList();
        boolean alone = known.isEmpty() && saddles.stream().noneMatch(gate -> isReached(gate.at()));
        saddles.stream()
                .filter(gate -> isReached(gate.at()) || isBelowFront(gate, alone))
                .forEach(gates::add);
        portrait.unstableCycles().forEach(cycle -> onCycle(cycle).ifPresent(gates::add));
        for (Equilibrium point : portrait.equilibria()) {
            if (point.type() == Equilibrium.Type.NON_HYPERBOLIC && !Double.isNaN(level(point))) {
                atDegeneratePoint(Exit.Kind.NON_HYPERBOLIC_POINT, point.at(), level(point))
                        .filter(gate -> isLowest(gate, gates))
                        .ifPresent(gates::add);
            }
        }
        for (Vec2 corner : Threshold.corners(solution, basin.sde().switches())) {
            atDegeneratePoint(Exit.Kind.JUMP, corner, solution.valueAt(corner))
                    .filter(gate -> gate.level() > 0 && isLowest(gate, gates))
                    .ifPresent(gates::add);
        }
        return gates.subList(known.size(), gates.size());
    }

    /**
     * A valley of U can be too narrow for the march to follow. It has missed a saddle that costs less than it went on to.
     *
     * @param alone whether the march reached no gate, so that one of unknown cost must not be dropped in silence
     */
    private boolean isBelowFront(Gate gate, boolean alone) {
        if (basin.relaxation().isEmpty() || gate.aim().isEmpty()) {
            return false;
        }
        Approach approach = gate.approaches().get(0);
        Guess guess = new Backtrace(solution).reversedFlow(approach.start()).guess(approach.end(), approach.shift());
        double action = basin.relaxation()
                .get()
                .roughAction(gate.at().plus(approach.shift()).toArray(), guess);
        return Double.isNaN(action)
                ? alone
                : IntStream.range(0, mesh.size()).anyMatch(node -> solution.u().at(node) > PASSED * action);
    }

    /** Tells whether a node within a cell of a point has a value. */
    private boolean isReached(Vec2 point) {
        Vec2 at = mesh.toMeshUnits(point);
        for (int row = (int) Math.ceil(at.y() - 1); row <= at.y() + 1; row++) {
            for (int column = (int) Math.ceil(at.x() - 1); column <= at.x() + 1; column++) {
                int node = solution.space().node(column, row);
                if (node != MeshSpace.NONE && !Double.isNaN(solution.u().at(node))) {
                    return true;
                }
            }
        }
        return false;
    }

    /**
     * A non-hyperbolic point may repel along the boundary, or be a singularity of the drift, so it counts only as the
     * lowest way out. A saddle that leads back is no rival to a point that leads to another attractor.
     */
    private static boolean isLowest(Gate point, List<Gate> gates) {
        return gates.stream()
                .allMatch(gate -> point.level() < gate.level()
                        || (gate.beyond().returns()
                                && point.beyond().destination().isPresent()));
    }

    /**
     * Each branch that leads to an image of the attractor makes a gate, and two that lead to the same image make one.
     * Nothing lies beyond a saddle whose other branch is behind a wall, unless the system can stay there for good.
     */
    private List<Gate> atSaddle(Equilibrium saddle) {
        List<Branch> branches = portrait.branches(saddle);
        List<Gate> gates = new ArrayList<>();
        for (int k = 0; k < branches.size() && (branches.size() == 2 || basin.isNoiseless(saddle.at())); k++) {
            Branch back = branches.get(k);
            if (back.destination().equals(Optional.of(home))) {
                Beyond beyond = branches.size() == 2 ? beyond(back, branches.get(1 - k)) : Beyond.UNKNOWN;
                Vec2 shift = basin.periods(back.winding()).times(-1);
                Optional<Aim> aim = saddle.pinning() == Pinning.NONE
                        ? Optional.of((relaxation, guesses) ->
                                relaxation.toSaddle(saddle.at().plus(shift).toArray(), guesses))
                        : Optional.empty();
                List<Approach> approaches = approaches(saddle, beyond.returns() ? branches : List.of(back), shift);
                boolean slips = beyond.destination().equals(Optional.of(home)) && !beyond.returns();
                double level = slips && aim.isPresent() && !isMeshRoute(approaches) ? Double.NaN : level(saddle);
                gates.add(new Gate(Exit.Kind.SADDLE, saddle.at(), level, beyond, approaches, aim));
                if (beyond.returns()) {
                    break;
                }
            }
        }
        return gates;
    }

    /** The two directions of a phase slip share one saddle, where the mesh has the barrier of the cheaper. */
    private boolean isMeshRoute(List<Approach> approaches) {
        Backtrace backtrace = new Backtrace(solution);
        return approaches.stream()
                .anyMatch(approach -> solution.valueAt(approach.start()) < level(approach.end())
                        && basin.shiftHome(backtrace
                                                .guess(approach.start())
                                                .last()
                                                .plus(approach.shift()))
                                        .norm()
                                == 0);
    }

    private Beyond beyond(Branch back, Branch onward) {
        List<Integer> winding = IntStream.range(0, 2)
                .mapToObj(axis -> onward.destination().isPresent()
                        ? onward.winding().get(axis) - back.winding().get(axis)
                        : 0)
                .toList();
        return new Beyond(
                onward.destination(),
                winding,
                onward.destination().equals(Optional.of(home)) && winding.equals(List.of(0, 0)),
                onward.line());
    }

    private List<Approach> approaches(Equilibrium saddle, List<Branch> inward, Vec2 shift) {
        Mat2 jacobian = saddle.jacobian();
        double half = jacobian.trace() / 2;
        Mat2 onStable = jacobian.minus(Mat2.IDENTITY.times(half + Math.sqrt(half * half - jacobian.determinant())));
        Vec2 along = Stream.of(new Vec2(mesh.hx(), 0), new Vec2(0, mesh.hy()))
                .map(onStable::times)
                .max(Comparator.comparingDouble(vector -> Measures.cells(vector, mesh)))
                .map(this::oneCell)
                .orElseThrow();
        List<Approach> approaches = new ArrayList<>();
        for (Branch branch : inward) {
            Vec2 start = saddle.at()
                    .plus(oneCell(branch.line().get(1).minus(saddle.at())).times(INSET));
            for (double aside : ASIDE) {
                approaches.add(new Approach(start.plus(along.times(aside)), saddle.at(), shift));
            }
        }
        return approaches;
    }

    /** The flow runs round a cycle for free, so U is the same all along it, up to the mesh's error. */
    private Optional<Gate> onCycle(Cycle cycle) {
        double[] levels = cycle.points().stream()
                .mapToDouble(solution::valueAt)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        List<Attractor> beside = new ArrayList<>(portrait.attractorsBeside(cycle));
        if (levels.length == 0 || !beside.remove(home)) {
            return Optional.empty();
        }
        Vec2 turned =
                Measures.inCells(cycle.points().get(1).minus(cycle.at()), mesh).perpendicular();
        Vec2 across = oneCell(new Vec2(turned.x() * mesh.hx(), turned.y() * mesh.hy()));
        List<Vec2> inward = List.of(across.times(basin.contains(cycle.at().plus(across)) ? 1 : -1));
        return Optional.of(meshGate(
                Exit.Kind.UNSTABLE_CYCLE,
                cycle.at(),
                levels[levels.length / 2],
                beside.stream().findFirst(),
                inward));
    }

    /** Returns a gate if the basin lies in some of the directions from the point, but not in all that are open. */
    private Optional<Gate> atDegeneratePoint(Exit.Kind kind, Vec2 at, double level) {
        List<Vec2> inward = new ArrayList<>();
        Optional<Attractor> destination = Optional.empty();
        int open = 0;
        for (int k = 0; k < PROBES; k++) {
            double angle = 2 * Math.PI * (k + 0.5) / PROBES;
            Vec2 direction = new Vec2(Math.cos(angle) * mesh.hx(), Math.sin(angle) * mesh.hy());
            Vec2 probe = at.plus(direction.times(STAND_OFF / mesh.domain().relativeDistance(direction, Vec2.ZERO)));
            if (basin.space().allows(probe)) {
                open++;
                Optional<Attractor> reached = portrait.destinationOf(probe);
                if (reached.filter(home::equals).isPresent()) {
                    inward.add(direction);
                } else if (reached.isPresent()) {
                    destination = reached;
                }
            }
        }
        return inward.isEmpty() || inward.size() == open
                ? Optional.empty()
                : Optional.of(meshGate(kind, at, level, destination, inward));
    }

    private Gate meshGate(Exit.Kind kind, Vec2 at, double level, Optional<Attractor> destination, List<Vec2> inward) {
        List<Approach> approaches = inward.stream()
                .map(direction -> new Approach(at.plus(oneCell(direction).times(INSET)), at, Vec2.ZERO))
                .toList();
        return new Gate(kind, at, level, Beyond.to(destination), approaches, Optional.empty());
    }

    private Vec2 oneCell(Vec2 direction) {
        return direction.times(1 / Measures.cells(direction, mesh));
    }

    /** At a pinned point the gradient of U need not vanish. */
    private double level(Equilibrium point) {
        return point.pinning() != Pinning.NONE && !Double.isNaN(solution.valueAt(point.at()))
                ? solution.valueAt(point.at())
                : level(point.at());
    }

    private double level(Vec2 equilibrium) {
        return solution.valueAtEquilibrium(equilibrium).orElse(Double.NaN);
    }
}
