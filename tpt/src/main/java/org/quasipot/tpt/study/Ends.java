package org.quasipot.tpt.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Notice;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.regions.RegionChoice;
import org.quasipot.core.regions.Vicinity;
import org.quasipot.core.study.BarrierStudy;

/**
 * The regions between which an escape is timed. By default B holds the other attractors, and the {@link FarSide} of each
 * exit that leads to none of them.
 */
final class Ends {
    private final BarrierStudy barriers;
    private final Optional<RegionChoice> given;
    private final List<FarSide> farSides = new ArrayList<>();
    private @Nullable RegionChoice chosen;

    private Ends(BarrierStudy barriers, Optional<RegionChoice> given) {
        this.barriers = barriers;
        this.given = given;
    }

    static Ends of(BarrierStudy barriers, Optional<RegionChoice> given) {
        return new Ends(barriers, given);
    }

    /** Returns the exits whose rates the weak-noise time adds. */
    static List<Exit> counted(Escape escape) {
        boolean returns = escape.lowest().filter(Exit::returns).isPresent();
        return escape.exits().stream().filter(exit -> exit.returns() == returns).toList();
    }

    /** Tells whether crossing the lowest exit ends a transition, so that the weak-noise time answers the same question. */
    boolean followsExits() {
        PhasePortrait portrait = barriers.march().portrait();
        return given.map(ends -> barriers.escape()
                                .lowest()
                                .flatMap(exit -> exit.destination().filter(any -> !exit.returns()))
                                .flatMap(end -> RegionChoice.pointIn(portrait, ends.b(), end))
                                .isPresent()
                        && RegionChoice.pointIn(portrait, ends.a(), home()).isPresent())
                .orElse(true);
    }

    /**
     * Returns the regions.
     *
     * @throws InvalidInputException if nothing lies beyond the lowest exit that could end a transition
     */
    RegionChoice regions() {
        if (chosen == null) {
            chosen = given.orElseGet(this::usual);
        }
        return chosen;
    }

    /** Returns the relative error that comes from ending transitions where they could still turn back. */
    double error(double eps) {
        return farSides.stream()
                .limit(1)
                .mapToDouble(side -> side.chanceOfReturn(eps))
                .sum();
    }

    List<Notice> notices() {
        return farSides.stream().map(FarSide::notice).limit(1).toList();
    }

    private RegionChoice usual() {
        PhasePortrait portrait = barriers.march().portrait();
        Region a = Vicinity.of(portrait, List.of(home()));
        List<Region> targets =
                new ArrayList<>(RegionChoice.othersThan(portrait, a).stream().toList());
        List<Exit> exits = counted(barriers.escape());
        for (Exit exit : exits) {
            if (exit.returns() || exit.destination().isEmpty()) {
                Optional<FarSide> side = FarSide.of(exit, barriers);
                if (side.isEmpty() && exit.equals(exits.get(0))) {
                    throw new InvalidInputException("no other attractor lies beyond the exit at " + exit.at()
                            + ", so transition path theory needs a region to be reached");
                }
                side.ifPresent(farSides::add);
            }
        }
        targets.addAll(farSides);
        if (targets.isEmpty()) {
            throw new InvalidInputException("the domain holds no exit and no other attractor");
        }
        return new RegionChoice(
                a,
                targets.size() == 1
                        ? targets.get(0)
                        : (x, y) -> targets.stream().anyMatch(part -> part.contains(x, y)));
    }

    private Attractor home() {
        return barriers.march().solution().problem().attractor();
    }
}
