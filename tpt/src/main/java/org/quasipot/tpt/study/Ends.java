package org.quasipot.tpt.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.regions.RegionChoice;
import org.quasipot.core.regions.Transitions;
import org.quasipot.core.regions.Vicinity;
import org.quasipot.core.study.BarrierStudy;
import org.quasipot.core.study.StudyNotice;

/**
 * Where the transitions that an escape is timed by begin and end. By default A is the start's vicinity, and B holds the
 * other attractors and the {@link FarSide} of each exit that leads to none of them. A phase slip ends a transition too.
 */
final class Ends {
    /** Where escape is not rare, the time is that between the regions as they are, which the results name. */
    private static final double LARGEST_CROSSING = 0.05;

    /** With the margin that a vicinity keeps of itself, this leaves it a third of the way to the region. */
    private static final double CLEARANCE = 2;

    private final BarrierStudy barriers;
    private final PhasePortrait portrait;
    private final Attractor home;
    private final EscapeStudy.Request request;
    private final List<FarSide> farSides = new ArrayList<>();
    private Optional<Region> others = Optional.empty();
    private @Nullable Region a;
    private @Nullable Transitions transitions;
    private @Nullable CloseUp closeUp;

    Ends(BarrierStudy barriers, EscapeStudy.Request request) {
        this.barriers = barriers;
        this.request = request;
        portrait = barriers.march().portrait();
        home = barriers.march().solution().problem().attractor();
    }

    /** Tells whether crossing any exit ends a transition, so that the weak-noise time answers the same question. */
    boolean followsExits() {
        return request.a().stream().allMatch(region -> holds(region, home))
                && request.b().stream()
                        .allMatch(
                                region -> barriers.escape().counted().stream().allMatch(exit -> endsIn(exit, region)));
    }

    private boolean endsIn(Exit exit, Region region) {
        return exit.kind() == Exit.Kind.REGION
                || exit.destination()
                        .filter(end -> !exit.returns() && holds(region, end))
                        .isPresent();
    }

    private boolean holds(Region region, Attractor attractor) {
        return RegionChoice.pointIn(portrait, region, attractor).isPresent();
    }

    /**
     * Returns what counts as a transition.
     *
     * @throws InvalidInputException if nothing lies beyond the lowest exit that could end one
     */
    Transitions transitions() {
        if (transitions == null) {
            transitions = request.b().map(b -> Transitions.between(a(), b)).orElseGet(this::usual);
        }
        return transitions;
    }

    /** Returns A and B in words, in the given names of the variables. A region of the caller's is given as empty. */
    List<String> describe(List<String> variables) {
        List<String> parts = new ArrayList<>();
        boolean slips = transitions().slipsFrom().isPresent();
        others.ifPresent(region -> parts.add(((Vicinity) region).describe(variables)));
        farSides.forEach(side -> parts.add(side.words()));
        parts.addAll(slips ? List.of("A, a whole period away") : List.of());
        return List.of(
                a() instanceof Vicinity vicinity ? vicinity.describe(variables) : "", String.join(" or ", parts));
    }

    /**
     * Returns the relative error that comes from where transitions begin and end, if that was not the caller's choice. Crossing a vicinity takes about exp(-barrier / eps) of the time.
     */
    double error(double eps) {
        double crossing = request.a().isPresent()
                ? 0
                : Math.min(
                        LARGEST_CROSSING, Math.exp(-barriers.escape().barrier().orElse(0) / eps));
        return crossing
                + farSides.stream()
                        .limit(1)
                        .mapToDouble(side -> side.chanceOfReturn(eps))
                        .sum();
    }

    /** Returns the small part of the domain that decides the time, if there is one. */
    Optional<Domain> closeUp(double eps) {
        if (closeUp == null && request.a().isEmpty() && request.b().isEmpty()) {
            closeUp = transitions()
                    .b()
                    .map(b -> new CloseUp(barriers, b.planar()))
                    .orElse(null);
        }
        return closeUp == null ? Optional.empty() : closeUp.at(eps);
    }

    List<Notice> notices() {
        return farSides.stream()
                .limit(1)
                .map(side -> StudyNotice.TIMED_TO_FAR_SIDE.note(side.words()))
                .toList();
    }

    private Region a() {
        if (a == null) {
            a = request.a()
                    .orElseGet(() -> Vicinity.of(
                            portrait,
                            List.of(home),
                            request.b().map(this::drawnIn).or(() -> union(farSides))));
        }
        return a;
    }

    /** Draws a region towards a point attractor, so that A keeps as far from it as it does from a saddle. */
    private Region drawnIn(Region region) {
        Vec2 at = home.at();
        return home instanceof PointAttractor
                ? (x, y) -> region.contains(x, y)
                        || region.contains(at.x() + CLEARANCE * (x - at.x()), at.y() + CLEARANCE * (y - at.y()))
                : region;
    }

    private Transitions usual() {
        List<Exit> exits = barriers.escape().counted();
        boolean slips = exits.stream().anyMatch(this::slips);
        farSides.clear();
        for (Exit exit : exits) {
            if (!slips(exit) && (exit.returns() || exit.destination().isEmpty())) {
                Optional<FarSide> side = FarSide.of(exit, barriers);
                if (side.isEmpty() && exit.equals(exits.get(0))) {
                    throw new InvalidInputException("no other attractor lies beyond the exit at " + exit.at()
                            + ", so transition path theory needs a region to be reached");
                }
                side.ifPresent(farSides::add);
            }
        }
        others = RegionChoice.othersThan(portrait, a());
        Optional<Region> b =
                union(Stream.concat(others.stream(), farSides.stream()).toList());
        return slips
                ? Transitions.withSlips(a(), b, home.at())
                : Transitions.between(
                        a(),
                        b.orElseThrow(
                                () -> new InvalidInputException("the domain holds no exit and no other attractor")));
    }

    private static Optional<Region> union(List<? extends Region> parts) {
        return parts.stream()
                .<Region>map(part -> part)
                .reduce((one, other) -> (x, y) -> one.contains(x, y) || other.contains(x, y));
    }

    private boolean slips(Exit exit) {
        return exit.destination().equals(Optional.of(home))
                && exit.winding().stream().anyMatch(turns -> turns != 0);
    }
}
