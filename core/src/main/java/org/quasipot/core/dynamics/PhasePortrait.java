package org.quasipot.core.dynamics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.sde.Sde;

/**
 * The equilibria, limit cycles and attractors of the noiseless flow in a domain. Simple equilibria are exact to
 * rounding, and cycles to about 1e-8 of their size. Nothing depends on the units of x, y or time. The search samples the
 * drift, so it can miss a feature much narrower than a hundredth of the domain that has no equilibrium nearby.
 *
 * <p>The flow slides along a wall into which it pushes, and along a jump of the drift that attracts from both sides.
 * Points are listed within the domain, those on a seam at its lower end. Lines are never wrapped. Immutable.
 */
public final class PhasePortrait {
    private static final int MOST_LINE_STEPS = 4000;

    /** A boundary between basins is followed for longer than a line that is drawn, and this many widths outside. */
    private static final int MOST_SEPARATRIX_STEPS = 20_000;

    private static final double SEPARATRIX_MARGIN = 0.5;

    private final Sde sde;
    private final Domain domain;
    private final UnitDrift drift;
    private final List<Equilibrium> equilibria;
    private final List<Equilibrium> pinned;
    private final @Nullable Vec2 onContinuum;
    private final Flow forward;
    private final Flow backward;
    private final List<Fate> sampledFates;
    private final List<Attractor> attractors;
    private final List<Cycle> unstableCycles;

    private PhasePortrait(Sde sde, Domain domain) {
        this.sde = sde;
        this.domain = domain;
        drift = new UnitDrift(sde.system(domain));
        NoAttractor.requireDefined(drift.system());
        Roots roots = new EquilibriumSearch(drift).roots();
        List<Equilibrium> rests =
                roots.inside().stream().map(FixedPoint::planar).toList();
        equilibria =
                rests.stream().filter(rest -> rest.pinning() == Pinning.NONE).toList();
        pinned = rests.stream().filter(rest -> rest.pinning() != Pinning.NONE).toList();
        double[] continuum = roots.onContinuum();
        onContinuum = continuum == null ? null : Dense.point(continuum);
        forward = new Flow(drift, rests);
        backward = new Flow(drift.reversed(), rests);
        sampledFates = CycleSearch.run(drift, rests, forward, backward);
        List<Attractor> found = new ArrayList<>(cyclesInside(forward, drift));
        for (Equilibrium rest : rests) {
            if (rest.isStable()) {
                found.add(new PointAttractor(rest.at()));
            }
        }
        attractors = Ordering.of(found, attractor -> attractor.at().toArray(), drift.space());
        List<Cycle> repelling = cyclesInside(backward, drift);
        repelling.removeIf(this::leaks);
        unstableCycles = Ordering.of(repelling, cycle -> cycle.at().toArray(), drift.space());
    }

    /**
     * Surveys the flow of an equation's drift.
     *
     * @throws InvalidInputException if the drift is finite nowhere, or has thousands of equilibria
     */
    public static PhasePortrait of(Sde sde, Domain domain) {
        return new PhasePortrait(sde, domain);
    }

    /** Returns the equation that was surveyed. Its noise bears only on the direction in which walls push. */
    public Sde sde() {
        return sde;
    }

    public Domain domain() {
        return domain;
    }

    public StateSpace space() {
        return drift.space();
    }

    /**
     * Returns the points at which a wall or a jump holds the flow at rest, though the drift does not vanish. The stable
     * ones are among the attractors, and the saddles among them have branches and manifolds as others do.
     */
    public List<Equilibrium> pinned() {
        return pinned;
    }

    /** Returns the isolated zeros of the drift in the domain, edges and walls included, by x and then y. */
    public List<Equilibrium> equilibria() {
        return equilibria;
    }

    public List<Equilibrium> saddles() {
        return equilibria.stream().filter(Equilibrium::isSaddle).toList();
    }

    /** Returns the linearly stable equilibria and the stable cycles that lie wholly in the domain, by x and then y. */
    public List<Attractor> attractors() {
        return attractors;
    }

    /** Returns the repelling cycles that lie wholly in the domain. Each is a boundary between basins. */
    public List<Cycle> unstableCycles() {
        return unstableCycles;
    }

    /** Returns what the lists leave out, if anything: a continuum of equilibria, or a stable cycle that does not fit; and a note on an edge that may be meant as a wall. */
    public List<Notice> notices() {
        List<Notice> notices = new ArrayList<>();
        if (onContinuum != null) {
            notices.add(FlowNotice.CONTINUUM.warning(onContinuum));
        }
        for (Fate.Circles circles : forward.cycles()) {
            Cycle cycle = circles.cycle();
            if (!attractors.contains(cycle) && cycle.points().stream().anyMatch(space()::contains)) {
                notices.add(FlowNotice.CYCLE_OUTSIDE.warning(cycle.corner(Math::min), cycle.corner(Math::max)));
            }
        }
        Hints.invariantEdge(drift.system()).ifPresent(notices::add);
        return Notice.onePerCause(notices);
    }

    /** Returns the messages of the warnings among the {@link #notices}. */
    public List<String> warnings() {
        return Notice.warningsOf(notices());
    }

    /**
     * Returns the first attractor by x and then y.
     *
     * @throws InvalidInputException if there is none, saying what the flow does instead
     */
    public Attractor firstAttractor() {
        if (attractors.isEmpty()) {
            throw new InvalidInputException(new NoAttractor(drift).ofDomain(equilibria, onContinuum, sampledFates));
        }
        return attractors.get(0);
    }

    /**
     * Returns the attractor that the flow reaches from a point of the domain.
     *
     * @throws InvalidInputException if it reaches none, saying what it does instead
     */
    public Attractor attractorFrom(Vec2 start) {
        NoAttractor.requireInside(space(), start.toArray());
        Fate fate = forward.fateOf(drift.toUnits(start));
        return attractorOf(fate)
                .orElseThrow(() -> new InvalidInputException(
                        "no attractor is reached from " + start + ": the flow " + new NoAttractor(drift).of(fate)));
    }

    /** Returns the attractor that the flow reaches from a point, if it reaches one. */
    public Optional<Attractor> destinationOf(Vec2 start) {
        return attractorOf(forward.fateOf(drift.toUnits(start)));
    }

    /** Does the same, but gives up at the first point of the trajectory that passes a test. */
    Optional<Attractor> destinationOf(Vec2 start, Predicate<Vec2> enough) {
        return attractorOf(forward.fateOf(drift.toUnits(start), at -> enough.test(drift.toModel(at))));
    }

    /** Returns the known boundaries between basins, also where they leave the domain and come back. */
    List<List<Vec2>> separatrices() {
        List<List<Vec2>> lines = new ArrayList<>();
        for (Equilibrium saddle : Stream.concat(equilibria.stream(), pinned.stream())
                .filter(Equilibrium::isSaddle)
                .toList()) {
            for (int side = -1; side <= 1; side += 2) {
                lines.add(backward.line(
                        onBranch(saddle, drift.reversed(), side), MOST_SEPARATRIX_STEPS, SEPARATRIX_MARGIN));
            }
        }
        for (Cycle cycle : unstableCycles) {
            lines.add(
                    Stream.concat(cycle.points().stream(), Stream.of(cycle.at().plus(cycle.shift())))
                            .toList());
        }
        return lines;
    }

    /**
     * Returns the attractors that a saddle's two unstable branches reach: the saddle lies on the boundary of their
     * basins. A branch that reaches none adds nothing, and an attractor that both reach is listed twice.
     */
    public List<Attractor> attractorsBeside(Equilibrium saddle) {
        List<Attractor> reached = new ArrayList<>();
        for (Vec2 start : departures(saddle)) {
            attractorOf(forward.fateOf(start)).ifPresent(reached::add);
        }
        return List.copyOf(reached);
    }

    /** Returns the trajectories that leave a saddle: two, or one if the other would lie behind a wall. */
    public List<Branch> branches(Equilibrium saddle) {
        List<Branch> branches = new ArrayList<>();
        for (Vec2 start : departures(saddle)) {
            List<Vec2> line = forward.line(start, MOST_LINE_STEPS);
            line.add(0, saddle.at());
            Fate fate = forward.fateOf(start);
            int[] winding = new int[2];
            if (fate instanceof Fate.Settles settles) {
                winding = space().winding(
                                settles.equilibrium().at().toArray(),
                                drift.toModel(settles.at()).toArray());
            } else if (fate instanceof Fate.Circles circles && !circles.cycle().winds()) {
                winding = space().winding(
                                circles.cycle().centre().toArray(),
                                line.get(line.size() - 1).toArray());
            }
            branches.add(new Branch(line, attractorOf(fate), List.of(winding[0], winding[1])));
        }
        return List.copyOf(branches);
    }

    private List<Vec2> departures(Equilibrium saddle) {
        return Stream.of(onBranch(saddle, drift, -1), onBranch(saddle, drift, 1))
                .filter(start ->
                        !drift.leadsBehindWall(drift.toUnits(saddle.at()).toArray(), start.toArray()))
                .toList();
    }

    /** Returns the attractors that the flow reaches from the two sides of one of the {@link #unstableCycles}. */
    public List<Attractor> attractorsBeside(Cycle unstable) {
        Lap lap = backward.cycles().stream()
                .filter(circles -> circles.cycle().equals(unstable))
                .findFirst()
                .orElseThrow(() ->
                        new InvalidInputException("the " + unstable + " is not one of this portrait's unstable cycles"))
                .lap();
        List<Attractor> reached = new ArrayList<>();
        for (int side = -1; side <= 1; side += 2) {
            attractorOf(forward.fateOf(CycleSearch.beside(lap, side))).ifPresent(reached::add);
        }
        return List.copyOf(reached);
    }

    /** Returns a saddle's stable manifold, the boundary between the basins beside it, as one line through it. */
    public List<Vec2> stableManifold(Equilibrium saddle) {
        return manifold(saddle, drift.reversed(), backward);
    }

    /** Returns a saddle's unstable manifold, along which the flow leaves it, as one line through it. */
    public List<Vec2> unstableManifold(Equilibrium saddle) {
        return manifold(saddle, drift, forward);
    }

    /** Returns the trajectory from a point until it has settled, or up to its first point outside the domain. */
    public List<Vec2> flowLine(Vec2 start) {
        return List.copyOf(forward.line(drift.toUnits(start), MOST_LINE_STEPS));
    }

    /** The flow cannot cross a true cycle. A loop that it does cross runs through a singular point of the drift. */
    private boolean leaks(Cycle loop) {
        List<Attractor> beside = attractorsBeside(loop);
        return !loop.winds() && beside.size() == 2 && beside.get(0).equals(beside.get(1));
    }

    private List<Vec2> manifold(Equilibrium saddle, UnitDrift leaving, Flow flow) {
        List<Vec2> line = flow.line(onBranch(saddle, leaving, -1), MOST_LINE_STEPS);
        Collections.reverse(line);
        line.add(saddle.at());
        line.addAll(flow.line(onBranch(saddle, leaving, 1), MOST_LINE_STEPS));
        return List.copyOf(line);
    }

    private Vec2 onBranch(Equilibrium saddle, UnitDrift leaving, int side) {
        if (!saddle.isSaddle()) {
            throw new InvalidInputException("the " + saddle.type().label() + " at " + saddle.at() + " is no saddle");
        }
        return CycleSearch.onBranch(leaving, forward, saddle, side);
    }

    private Optional<Attractor> attractorOf(Fate fate) {
        if (fate instanceof Fate.Settles settles && settles.equilibrium().isStable()) {
            return Optional.of(new PointAttractor(settles.equilibrium().at()));
        }
        if (fate instanceof Fate.Circles circles && isInside(circles.cycle(), drift)) {
            return Optional.of(circles.cycle());
        }
        return Optional.empty();
    }

    private static List<Cycle> cyclesInside(Flow flow, UnitDrift drift) {
        List<Cycle> inside = new ArrayList<>();
        for (Fate.Circles circles : flow.cycles()) {
            if (isInside(circles.cycle(), drift)) {
                inside.add(circles.cycle());
            }
        }
        return inside;
    }

    private static boolean isInside(Cycle cycle, UnitDrift drift) {
        return cycle.points().stream()
                .map(drift::toUnits)
                .allMatch(
                        point -> drift.excess(point) <= Roots.ON_EDGE && drift.depth(point.toArray()) <= Roots.ON_EDGE);
    }
}
