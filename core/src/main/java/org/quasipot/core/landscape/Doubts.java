package org.quasipot.core.landscape;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quasipot.core.escape.EscapeNotice;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.MarchNotice;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.study.StudyNotice;
import org.quasipot.core.study.Surface;

/** The notices of a landscape, one for each cause. */
final class Doubts {
    /** A point within this share of the domain of a wall lies on it. */
    private static final double ON_WALL = 1e-9;

    private Doubts() {}

    /** Takes the landscape with its numbers complete. */
    static List<Notice> about(Landscape landscape, List<Well> wells, List<Notice> ofShortcuts) {
        List<Notice> notices = new ArrayList<>(ofShortcuts);
        double edge = landscape.boundaryLevel().orElse(Double.POSITIVE_INFINITY);
        for (int k = 0; k < wells.size(); k++) {
            Well well = wells.get(k);
            int own = k;
            notices.addAll(well.study().march().noticesOfMarch(fault -> {
                Vec2 place = (Vec2) fault.values().get(0);
                return landscape.sourceOf(place) == own
                        && (fault.code() == MarchNotice.FALSE_WELL || landscape.valueAt(place) < edge);
            }));
            if (!landscape.barriers().isEmpty()) {
                // A way into a basin over no listed exit is a shortcut here.
                well.study().noticesOfExits().stream()
                        .filter(notice -> notice.code() != EscapeNotice.MISSED_EXIT)
                        .forEach(notices::add);
            }
            leak(well).ifPresent(notices::add);
        }
        landscape.barriers().forEach(barrier -> notices.addAll(about(barrier, wells.get(barrier.from()))));
        double rim = landscape.barriers().stream()
                .mapToDouble(barrier -> landscape.depth(barrier.from()) + barrier.height())
                .max()
                .orElse(Double.POSITIVE_INFINITY);
        landscape
                .errors()
                .flatMap(errors -> new Surface(landscape.u(), errors, rim, edge).unsettled())
                .ifPresent(notices::add);
        return Notice.onePerCause(notices);
    }

    /** Every barrier is reported, not only the lowest of each well. */
    private static List<Notice> about(Barrier barrier, Well well) {
        List<Notice> notices = new ArrayList<>();
        well.exits().stream()
                .filter(exit -> barrier.at().equals(Optional.of(exit.at())))
                .forEach(exit -> well.study().onMeshBarrier(exit).ifPresent(notices::add));
        // The search for exits has looked beyond the edge for the lowest one, and says what it found.
        if (well.study()
                .escape()
                .lowest()
                .filter(exit -> exit.barrier() == barrier.height())
                .isEmpty()) {
            well.study()
                    .march()
                    .onEdge(Math.min(barrier.height(), barrier.meshHeight()))
                    .ifPresent(notices::add);
        }
        return notices;
    }

    /** An exit on a wall, such as extinction, leads nowhere outside. */
    private static Optional<Notice> leak(Well well) {
        StateSpace space = well.study().march().portrait().space();
        return well.exits().stream()
                .filter(exit -> !exit.returns())
                .findFirst()
                .filter(exit -> exit.destination().isEmpty()
                        && space.wallsWithin(exit.at().toArray(), ON_WALL).length == 0)
                .map(exit -> StudyNotice.LEAK.warning(well.attractor().at(), exit.at()));
    }
}
