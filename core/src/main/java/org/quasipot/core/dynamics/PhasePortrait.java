package org.quasipot.core.dynamics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Notice;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Sde;

/**
 * The equilibria, limit cycles and attractors of the noiseless flow in a domain. Simple equilibria are exact to
 * rounding, and cycles to about 1e-8 of their size. Nothing depends on the units of x, y or time. The search samples the
 * drift, so it can miss a feature much narrower than a hundredth of the domain that has no equilibrium nearby.
 * Immutable.
 */
public final class PhasePortrait {
    /** Abscissae that differ by less than this share of the domain are equal when points are ordered. */
    private static final double SAME_X = 1e-7;

    private static final int MOST_LINE_STEPS = 4000;

    private final Sde sde;
    private final Domain domain;
    private final UnitDrift drift;
    private final List<Equilibrium> equilibria;
    private final @Nullable Vec2 onContinuum;
    private final Flow forward;
    private final Flow backward;
    private final List<Fate> sampledFates;
    private final List<Attractor> attractors;
    private final List<Cycle> unstableCycles;

    private PhasePortrait(Sde sde, Domain domain) {
        this.sde = sde;
        this.domain = domain;
        drift = new UnitDrift(sde.drift(), domain);
        EquilibriumSearch search = new EquilibriumSearch(sde, domain);
        if (!search.isDriftDefined()) {
            throw new InvalidInputException("the drift is not finite anywhere in the domain. Look for a division by"
                    + " zero, or a root or logarithm of a negative number");
        }
        equilibria = ordered(search.equilibria(), Equilibrium::at, domain);
        onContinuum = search.onContinuum();
        forward = new Flow(drift, equilibria);
        backward = new Flow(drift.reversed(), equilibria);
        sampledFates = CycleSearch.run(drift, equilibria, forward, backward);
        List<Attractor> found = new ArrayList<>(cyclesInside(forward, domain));
        for (Equilibrium equilibrium : equilibria) {
            if (equilibrium.isStable()) {
                found.add(new PointAttractor(equilibrium.at()));
            }
        }
        attractors = ordered(found, Attractor::at, domain);
        List<Cycle> repelling = cyclesInside(backward, domain);
        repelling.removeIf(this::leaks);
        unstableCycles = ordered(repelling, Cycle::at, domain);
    }

    /**
     * Surveys the flow of an equation's drift.
     *
     * @throws InvalidInputException if the drift is finite nowhere, or has thousands of equilibria
     */
    public static PhasePortrait of(Sde sde, Domain domain) {
        return new PhasePortrait(sde, domain);
    }

    /** Returns the equation that was surveyed. Only its drift bears on the portrait. */
    public Sde sde() {
        return sde;
    }

    public Domain domain() {
        return domain;
    }

    /** Returns the isolated equilibria in the domain, edges included, by x and then y. */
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

    /** Returns what the lists leave out, if anything: a continuum of equilibria, or a stable cycle that does not fit. */
    public List<Notice> notices() {
        List<Notice> notices = new ArrayList<>();
        if (onContinuum != null) {
            notices.add(FlowNotice.CONTINUUM.warning(onContinuum));
        }
        for (Fate.Circles circles : forward.cycles()) {
            Cycle cycle = circles.cycle();
            if (!attractors.contains(cycle) && cycle.points().stream().anyMatch(domain::contains)) {
                notices.add(FlowNotice.CYCLE_OUTSIDE.warning(cycle.corner(Math::min), cycle.corner(Math::max)));
            }
        }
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
            throw new InvalidInputException(
                    new NoAttractor(drift, domain).ofDomain(equilibria, onContinuum, sampledFates));
        }
        return attractors.get(0);
    }

    /**
     * Returns the attractor that the flow reaches from a point of the domain.
     *
     * @throws InvalidInputException if it reaches none, saying what it does instead
     */
    public Attractor attractorFrom(Vec2 start) {
        if (!domain.contains(start)) {
            throw new InvalidInputException("the starting point " + start + " lies outside the domain, which runs from "
                    + new Vec2(domain.xMin(), domain.yMin()) + " to " + new Vec2(domain.xMax(), domain.yMax()));
        }
        Fate fate = forward.fateOf(drift.toUnits(start));
        return attractorOf(fate)
                .orElseThrow(() -> new InvalidInputException("no attractor is reached from " + start + ": the flow "
                        + new NoAttractor(drift, domain).of(fate)));
    }

    /** Returns the attractor that the flow reaches from a point, if it reaches one. */
    public Optional<Attractor> destinationOf(Vec2 start) {
        return attractorOf(forward.fateOf(drift.toUnits(start)));
    }

    /**
     * Returns the attractors that a saddle's two unstable branches reach: the saddle lies on the boundary of their
     * basins. A branch that reaches none adds nothing, and an attractor that both reach is listed twice.
     */
    public List<Attractor> attractorsBeside(Equilibrium saddle) {
        List<Attractor> reached = new ArrayList<>();
        for (int side = -1; side <= 1; side += 2) {
            attractorOf(forward.fateOf(onBranch(saddle, drift, side))).ifPresent(reached::add);
        }
        return List.copyOf(reached);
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
        return beside.size() == 2 && beside.get(0).equals(beside.get(1));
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
        return CycleSearch.onBranch(leaving, forward, drift.toUnits(saddle.at()), side);
    }

    private Optional<Attractor> attractorOf(Fate fate) {
        if (fate instanceof Fate.Settles settles && settles.equilibrium().isStable()) {
            return Optional.of(new PointAttractor(settles.equilibrium().at()));
        }
        if (fate instanceof Fate.Circles circles && isInside(circles.cycle(), domain)) {
            return Optional.of(circles.cycle());
        }
        return Optional.empty();
    }

    private static List<Cycle> cyclesInside(Flow flow, Domain domain) {
        List<Cycle> inside = new ArrayList<>();
        for (Fate.Circles circles : flow.cycles()) {
            if (isInside(circles.cycle(), domain)) {
                inside.add(circles.cycle());
            }
        }
        return inside;
    }

    private static boolean isInside(Cycle cycle, Domain domain) {
        return cycle.points().stream().allMatch(domain::contains);
    }

    /** Sorts by x, and then each run of abscissae that only rounding tells apart by y. */
    private static <T> List<T> ordered(List<T> items, Function<T, Vec2> position, Domain domain) {
        List<T> sorted = new ArrayList<>(items);
        sorted.sort(Comparator.comparingDouble(item -> position.apply(item).x()));
        for (int start = 0, end = 1; start < sorted.size(); end++) {
            double x = position.apply(sorted.get(start)).x();
            if (end == sorted.size() || position.apply(sorted.get(end)).x() - x > SAME_X * domain.width()) {
                sorted.subList(start, end)
                        .sort(Comparator.comparingDouble(
                                item -> position.apply(item).y()));
                start = end;
            }
        }
        return List.copyOf(sorted);
    }
}
