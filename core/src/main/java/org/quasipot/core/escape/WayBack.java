package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.paths.Guess;
import org.quasipot.core.paths.Relaxation;

/** The barrier from the attractor beyond an exit back to it. Only checks of a time need it, so it is found on demand. */
final class WayBack {
    private final Basin basin;
    private final Exit exit;
    private @Nullable Double action;

    WayBack(Basin basin, Exit exit) {
        this.basin = basin;
        this.exit = exit;
    }

    /** Returns a warning if the destination is too shallow to hold the system. */
    Optional<Notice> at(double eps) {
        return exit.destination()
                .filter(end -> end instanceof PointAttractor
                        && !exit.returns()
                        && exit.fluxPrefactor().isPresent())
                .filter(end -> action(end.at()) < eps)
                .map(end ->
                        EscapeNotice.SHALLOW_DESTINATION.warning(eps, end.at(), Numbers.digits(action(end.at()), 2)));
    }

    /** Returns NaN if there is no way, as from an absorbing state. */
    private synchronized double action(Vec2 destination) {
        if (action == null) {
            List<Vec2> line = new ArrayList<>(exit.gate().beyond().line());
            Collections.reverse(line);
            Vec2 from = destination.plus(basin.periods(basin.winding(destination, line.get(0))));
            action = basin.isPinned(destination) || basin.isNoiseless(from)
                    ? Double.NaN
                    : Relaxation.from(basin.sde().hamiltonian(), basin.space(), from.toArray())
                            .roughAction(
                                    exit.at().toArray(),
                                    Guess.through(
                                            line.stream().map(Vec2::toArray).toList()));
        }
        return action;
    }
}
