package org.quasipot.solvers.ejm;

import org.quasipot.core.march.Front;
import org.quasipot.core.march.Proposal;
import org.quasipot.core.march.Update;
import org.quasipot.solvers.ejm.PathMinimiser.Outcome;

/** The worker of {@link JetUpdate}: screen, minimise over cubic paths, then integrate along the best one more finely. */
final class JetKernel implements Update.Kernel {
    /** The fewest intervals of Simpson's rule where the drift can turn or vanish within the length of the path. */
    private static final int INTERVALS_NEAR_REST = 8;

    private final int columns;
    private final boolean screening;
    private final BaseCache bases;
    private final BaseCache partners;
    private final Sighting fromBase = new Sighting();
    private final Sighting fromPartner = new Sighting();
    private final CubicPath path;
    private final PathMinimiser minimiser;

    JetKernel(Front front, boolean screening) {
        this.screening = screening;
        columns = front.mesh().nx();
        bases = new BaseCache(front);
        partners = new BaseCache(front);
        path = new CubicPath(front.sde());
        minimiser = new PathMinimiser(path, front);
    }

    @Override
    public boolean fromNode(int target, int base, double ceiling, Proposal out) {
        Base start = bases.get(base);
        int row = target / columns;
        int column = target - row * columns;
        fromBase.take(start, column, row);
        path.endAt(column, row);
        path.startAt(start);
        path.shape(-fromBase.turn() / 2, fromBase.turn() / 2, 0);
        if (screening && isSurelyAbove(ceiling, start)) {
            return false;
        }
        Outcome outcome = minimise(ceiling);
        if (outcome == Outcome.TOO_HIGH) {
            return false;
        }
        if (outcome == Outcome.MINIMUM && propose(fromBase.isTame(), out)) {
            return true;
        }
        path.shape(0, 0, 0);
        return propose(fromBase.isTame(), out);
    }

    private boolean isSurelyAbove(double ceiling, Base start) {
        return ceiling < Double.POSITIVE_INFINITY
                && fromBase.isTame()
                && start.value() + path.action(2) - fromBase.slack(start.speed()) > ceiling;
    }

    @Override
    public boolean fromEdge(int target, int base, int partner, double ceiling, Proposal out) {
        Base start = bases.get(base);
        Base end = partners.get(partner);
        int row = target / columns;
        int column = target - row * columns;
        boolean flat = (column - start.x()) * (row - end.y()) == (column - end.x()) * (row - start.y());
        if (flat) {
            return false;
        }
        fromBase.take(start, column, row);
        fromPartner.take(end, column, row);
        if (screening && fromBase.excludes(fromPartner)) {
            return false;
        }
        double foot = fromBase.crossing(fromPartner);
        double turn = (1 - foot) * fromBase.turn() + foot * fromPartner.turn();
        path.endAt(column, row);
        path.startOn(start, end);
        path.shape(-turn / 2, turn / 2, foot);
        return minimise(ceiling) == Outcome.MINIMUM && propose(fromBase.isTame() && fromPartner.isTame(), out);
    }

    private Outcome minimise(double ceiling) {
        return minimiser.minimise(screening ? ceiling : Double.POSITIVE_INFINITY);
    }

    /** Integrates with about one interval per cell. Returns false if the path leaves the drift's domain. */
    private boolean propose(boolean tame, Proposal out) {
        double length = path.length();
        int intervals = Math.max(2 * (int) (length / 2) + 2, tame ? 2 : INTERVALS_NEAR_REST);
        double value = path.valueAtFoot() + path.action(intervals);
        Lagrangian arrival = path.arrival();
        out.set(value, arrival.momentumX(), arrival.momentumY(), length);
        return Double.isFinite(value);
    }
}
