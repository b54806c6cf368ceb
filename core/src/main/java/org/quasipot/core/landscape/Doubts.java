package org.quasipot.core.landscape;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.internal.Numbers;

/** The reasons to doubt a landscape, each said once and with what to change. */
final class Doubts {
    /** A mesh that misses a relaxed barrier by more than this share may also have missed a cheaper route. */
    private static final double COARSE = 0.05;

    /** A saddle on the domain's edge is at the boundary level, up to about this share. */
    private static final double LEVEL_SLACK = 1e-3;

    private final List<Well> wells;
    private final List<Barrier> barriers;

    private Doubts(List<Well> wells, List<Barrier> barriers) {
        this.wells = wells;
        this.barriers = barriers;
    }

    static List<String> about(List<String> portraitWarnings, List<Well> wells, List<Barrier> barriers) {
        Doubts doubts = new Doubts(wells, barriers);
        Set<String> all = new LinkedHashSet<>(portraitWarnings);
        Set<String> kinds = new HashSet<>();
        // Every march covers the same domain, so their warnings tend to differ only in their numbers.
        wells.stream()
                .flatMap(well -> Stream.concat(well.solution().warnings().stream(), well.doubts().stream()))
                .filter(warning -> kinds.add(Numbers.blanked(warning)))
                .forEach(all::add);
        doubts.naming(barrier -> Math.abs(barrier.meshHeight() - barrier.height()) > COARSE * barrier.height())
                .ifPresent(which -> all.add(String.format(
                        Locale.ROOT,
                        "the mesh misses %s by more than %.0f%%, so it is too coarse to trust the surface. Use more"
                                + " nodes (--n) or a smaller domain (--domain)",
                        which,
                        100 * COARSE)));
        doubts.naming(doubts::failedToRelax)
                .ifPresent(which -> all.add("no path relaxed to a minimum for " + which
                        + ", which leaves only the mesh's accuracy. Compare with a run on more nodes (--n)"));
        doubts.naming(doubts::isAboveBoundary)
                .ifPresent(which -> all.add("the front touches the domain's edge below " + which
                        + ". A cheaper path may run outside the domain and change the depths: widen it (--domain)"));
        wells.stream().flatMap(well -> leak(well).stream()).findFirst().ifPresent(all::add);
        return List.copyOf(all);
    }

    private boolean failedToRelax(Barrier barrier) {
        Well well = wells.get(barrier.from());
        return well.attractor() instanceof PointAttractor
                && well.exits().stream()
                        .anyMatch(exit -> barrier.at().equals(Optional.of(exit.at()))
                                && exit.kind() == Exit.Kind.SADDLE
                                && exit.barrierError().isEmpty());
    }

    private boolean isAboveBoundary(Barrier barrier) {
        double level = wells.get(barrier.from()).solution().boundaryLevel().orElse(Double.POSITIVE_INFINITY);
        return barrier.meshHeight() > level * (1 + LEVEL_SLACK);
    }

    private static Optional<String> leak(Well well) {
        return well.exits().stream()
                .filter(exit -> !exit.returns())
                .findFirst()
                .filter(exit -> exit.destination().isEmpty())
                .map(Exit::at)
                .map(at -> "the lowest way out from the attractor at "
                        + well.attractor().at() + ", over " + at
                        + ", leads to no attractor in the domain. The depths hold only for a system that stays in the"
                        + " domain: widen it (--domain) to include what lies beyond");
    }

    /** Names the first of the barriers that have some fault, and counts the rest. */
    private Optional<String> naming(Predicate<Barrier> fault) {
        List<Barrier> faulty = barriers.stream().filter(fault).toList();
        return faulty.stream()
                .findFirst()
                .map(first -> "the barrier from "
                        + wells.get(first.from()).attractor().at() + " to "
                        + wells.get(first.to()).attractor().at()
                        + (faulty.size() > 1 ? " and " + (faulty.size() - 1) + " more" : ""));
    }
}
