package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.march.Solution;

/** The basin of a solution's attractor: which points belong to it, and which saddles and cycles bound it. */
final class Basin {
    /** The share of the domain by which a probe stands off a saddle, which is known far better. */
    private static final double STAND_OFF = 1e-4;

    /** The flow is slow near a non-hyperbolic point, so probes stand further off it. */
    private static final double WIDE_STAND_OFF = 0.02;

    private static final int PROBES = 8;

    private final Solution solution;
    private final PhasePortrait portrait;
    private final Mesh mesh;
    private final Attractor home;

    Basin(Solution solution, PhasePortrait portrait) {
        this.solution = solution;
        this.portrait = portrait;
        mesh = solution.mesh();
        home = portrait.attractorFrom(solution.problem().attractor().at());
    }

    Attractor attractor() {
        return home;
    }

    boolean contains(Vec2 point) {
        return portrait.destinationOf(point).filter(home::equals).isPresent();
    }

    /** Returns the gates that the march reached, lowest first. */
    List<Gate> gates() {
        List<Gate> gates = new ArrayList<>();
        portrait.saddles().forEach(saddle -> atSaddle(saddle).ifPresent(gates::add));
        portrait.unstableCycles().forEach(cycle -> onCycle(cycle).ifPresent(gates::add));
        for (Equilibrium point : portrait.equilibria()) {
            if (point.type() == Equilibrium.Type.NON_HYPERBOLIC && !Double.isNaN(level(point))) {
                atDegeneratePoint(point).filter(gate -> isLowest(gate, gates)).ifPresent(gates::add);
            }
        }
        gates.sort(Comparator.comparingDouble(Gate::level));
        return gates;
    }

    /**
     * A non-hyperbolic point may repel along the boundary, or be a singularity of the drift, so it counts only as the
     * lowest way out. A saddle that leads back is no rival to a point that leads to another attractor.
     */
    private static boolean isLowest(Gate point, List<Gate> gates) {
        return gates.stream()
                .allMatch(gate -> point.level() < gate.level()
                        || (gate.returns() && point.destination().isPresent()));
    }

    private Optional<Gate> atSaddle(Equilibrium saddle) {
        if (Double.isNaN(level(saddle))) {
            return Optional.empty();
        }
        List<Attractor> beside = new ArrayList<>(portrait.attractorsBeside(saddle));
        if (!beside.remove(home)) {
            return Optional.empty();
        }
        Vec2 out = direction(
                Linearization.of(solution.problem().sde(), saddle.at()).unstableProjector());
        boolean returns = beside.contains(home);
        boolean ahead = contains(probe(saddle.at(), out, STAND_OFF));
        List<Vec2> inward = returns ? List.of(out, out.times(-1)) : List.of(out.times(ahead ? 1 : -1));
        return Optional.of(
                new Gate(Exit.Kind.SADDLE, saddle.at(), inward, beside.stream().findFirst(), returns, level(saddle)));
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
        // The inside lies to the right of the leftmost point.
        List<Vec2> inward = List.of(new Vec2(cycle.encloses(home.at()) ? mesh.hx() : -mesh.hx(), 0));
        double median = levels[levels.length / 2];
        return Optional.of(new Gate(
                Exit.Kind.UNSTABLE_CYCLE, cycle.at(), inward, beside.stream().findFirst(), false, median));
    }

    /** Returns a gate if the basin lies in some of the directions from the point, but not in all. */
    private Optional<Gate> atDegeneratePoint(Equilibrium point) {
        List<Vec2> inward = new ArrayList<>();
        Optional<Attractor> destination = Optional.empty();
        for (int k = 0; k < PROBES; k++) {
            double angle = 2 * Math.PI * (k + 0.5) / PROBES;
            Vec2 direction = new Vec2(Math.cos(angle) * mesh.hx(), Math.sin(angle) * mesh.hy());
            Optional<Attractor> reached = portrait.destinationOf(probe(point.at(), direction, WIDE_STAND_OFF));
            if (reached.filter(home::equals).isPresent()) {
                inward.add(direction);
            } else if (reached.isPresent()) {
                destination = reached;
            }
        }
        return inward.isEmpty() || inward.size() == PROBES
                ? Optional.empty()
                : Optional.of(
                        new Gate(Exit.Kind.NON_HYPERBOLIC_POINT, point.at(), inward, destination, false, level(point)));
    }

    /** Returns the direction on which a matrix projects, one cell long. */
    Vec2 direction(Mat2 projector) {
        Vec2 first = projector.times(new Vec2(mesh.hx(), 0));
        Vec2 second = projector.times(new Vec2(0, mesh.hy()));
        Vec2 longer = Measures.cells(first, mesh) > Measures.cells(second, mesh) ? first : second;
        return longer.times(1 / Measures.cells(longer, mesh));
    }

    private Vec2 probe(Vec2 from, Vec2 direction, double standOff) {
        return from.plus(direction.times(standOff / mesh.domain().relativeDistance(direction, Vec2.ZERO)));
    }

    private double level(Equilibrium point) {
        return solution.valueAtEquilibrium(point.at()).orElse(Double.NaN);
    }
}
