package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.dynamics.Pinning;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.notice.Notice;

/** Finds the exits of a basin, or the ways into a region. */
final class ExitSearch {
    private final Basin basin;
    private final EdgeGates edges;
    private final GatePaths paths;
    private final List<Notice> notices = new ArrayList<>();

    ExitSearch(Basin basin) {
        this.basin = basin;
        edges = new EdgeGates(basin);
        paths = new GatePaths(basin);
    }

    /**
     * Returns the exits, lowest first.
     *
     * @throws InvalidInputException if the noise can reach none of them
     */
    List<Exit> exits() {
        return through(gates());
    }

    /**
     * Returns the ways into a region, lowest first: over its outline, and through the exits behind which the flow enters it.
     *
     * @throws InvalidInputException if it holds the attractor, or the mesh shows no way into it
     */
    List<Exit> to(StateRegion region) {
        Attractor home = basin.attractor();
        if ((home instanceof Cycle cycle ? cycle.points() : List.of(home.at()))
                .stream().anyMatch(point -> region.contains(point.toArray()))) {
            throw new InvalidInputException("the region holds the attractor at " + home.at()
                    + ", so it costs nothing to reach. Give a region away from it");
        }
        List<Gate> leading =
                gates().stream().filter(gate -> enters(gate, region)).toList();
        List<Exit> exits =
                new ArrayList<>(through(leading).stream().map(Exit::intoRegion).toList());
        // Behind such an exit U is flat, so its level on the outline is no way of its own. Nor is an extinct edge.
        double flat = exits.stream()
                .mapToDouble(exit -> (1 - BarrierChecks.COARSE) * exit.level())
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        edges.to(
                        region,
                        place -> exits.isEmpty()
                                || (!basin.isNoiseless(place.at())
                                        && (place.level() < flat || basin.contains(place.at()))))
                .map(gate -> paths.through(gate, false))
                .filter(exit -> exit.barrierError().isPresent() || exit.barrier() < flat)
                .ifPresent(exits::add);
        if (exits.isEmpty()) {
            throw new InvalidInputException(
                    "the march reached no node next to the region. It may lie outside the domain or behind a wall, or be thinner than a cell");
        }
        exits.sort(Comparator.comparingDouble(Exit::barrier));
        return List.copyOf(exits);
    }

    /** Returns what the search has had to leave out. */
    List<Notice> notices() {
        return notices;
    }

    private static boolean enters(Gate gate, StateRegion region) {
        Stream<Vec2> end = gate.beyond().destination().stream()
                .flatMap(last -> last instanceof Cycle cycle ? cycle.points().stream() : Stream.of(last.at()));
        return Stream.concat(gate.beyond().line().stream(), end).anyMatch(point -> region.contains(point.toArray()));
    }

    /** A saddle on an edge of extinct states, or on a jump that repels, is part of the gate that the whole curve makes. */
    private List<Gate> gates() {
        List<Gate> extinctions = edges.atExtinctions();
        List<Gate> jumps = edges.atJumps();
        List<Gate> gates = new ArrayList<>(extinctions);
        gates.addAll(jumps);
        gates.addAll(new InvariantGates(basin)
                .besides(
                        gates,
                        saddle -> saddle.pinning() == Pinning.JUMP
                                ? jumps.isEmpty()
                                : IntStream.range(0, 2)
                                        .noneMatch(axis -> edges.isExtinct(saddle, axis)
                                                && extinctions.stream()
                                                        .anyMatch(gate -> gate.approaches()
                                                                        .get(0)
                                                                        .end()
                                                                        .toArray()[axis]
                                                                <= 0))));
        return gates;
    }

    private List<Exit> through(List<Gate> gates) {
        List<Exit> exits = new ArrayList<>();
        double lowest = gates.stream()
                .filter(gate -> !gate.beyond().returns() && gate.level() > 0)
                .mapToDouble(Gate::level)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        for (Gate gate : gates) {
            Exit exit = paths.through(gate, Double.isFinite(lowest) && !(gate.level() <= lowest));
            if (!Double.isNaN(exit.barrier()) || exit.rivals().isUnreachable()) {
                exits.add(exit);
            } else {
                notices.add(EscapeNotice.EXIT_LEFT_OUT.warning(gate.at()));
            }
        }
        for (Exit exit : List.copyOf(exits)) {
            if (exit.routes().isEmpty()
                    && !exit.rivals().isUnreachable()
                    && exits.stream().anyMatch(other -> explainsMesh(other, exit))) {
                exits.remove(exit);
                notices.add(EscapeNotice.SLIP_LEFT_OUT.note(exit.winding(), exit.at()));
            }
        }
        List<Exit> reachable =
                exits.stream().filter(exit -> !exit.rivals().isUnreachable()).toList();
        if (reachable.isEmpty()
                && !exits.isEmpty()
                && !exits.stream().allMatch(exit -> basin.isNoiseless(exit.at()) && exit.barrier() >= 0)) {
            throw new InvalidInputException("the noise cannot take the system from "
                    + basin.attractor().at() + " to the exit at " + exits.get(0).at()
                    + ": it acts in no direction that the drift carries there. Give noise to another variable");
        }
        return distinct(reachable.isEmpty() ? exits : reachable);
    }

    /** Returns exits lowest first. Of those that have come to one place on a jump, a relaxed one stands for all. */
    private List<Exit> distinct(List<Exit> exits) {
        List<Exit> kept = new ArrayList<>();
        for (Exit exit : exits.stream()
                .sorted(Comparator.comparing((Exit any) -> any.routes().isEmpty())
                        .thenComparingDouble(Exit::barrier))
                .toList()) {
            if (exit.kind() != Exit.Kind.JUMP
                    || kept.stream()
                            .noneMatch(old -> old.kind() == Exit.Kind.JUMP
                                    && old.winding().equals(exit.winding())
                                    && Measures.cells(basin.space().displacement(old.at(), exit.at()), basin.mesh())
                                            < Threshold.APART)) {
                kept.add(exit);
            }
        }
        return kept.stream().sorted(Comparator.comparingDouble(Exit::barrier)).toList();
    }

    /** Tells whether the mesh's value at a phase slip's saddle is that of the relaxed path from the other side. */
    private static boolean explainsMesh(Exit relaxed, Exit other) {
        return !relaxed.routes().isEmpty()
                && relaxed.at().equals(other.at())
                && !relaxed.winding().equals(other.winding())
                && relaxed.barrier() < (1 + BarrierChecks.COARSE) * other.meshBarrier();
    }
}
