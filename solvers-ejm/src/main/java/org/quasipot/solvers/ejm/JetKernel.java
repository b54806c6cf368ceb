package org.quasipot.solvers.ejm;

import org.quasipot.core.march.Front;
import org.quasipot.core.march.Proposal;
import org.quasipot.core.march.Update;

/** The worker of {@link JetUpdate}: screen, minimise over cubic paths, then integrate along the best one more finely. */
final class JetKernel implements Update.Kernel {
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
        minimiser = new PathMinimiser(path, front.counter("newton_solves"), front.counter("newton_steps"));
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
        if (screening && fromBase.isTame() && ceiling < Double.POSITIVE_INFINITY) {
            double t = fromBase.largestTurn();
            double slack = start.speed() * fromBase.length() * (1e-5 + t * t * (0.01 + t / 10));
            if (start.value() + path.action(2) - slack > ceiling) {
                return false;
            }
        }
        if (!minimiser.minimise(2)) {
            path.shape(0, 0, 0);
        }
        return propose(start.value(), out);
    }

    @Override
    public boolean fromEdge(int target, int base, int partner, double ceiling, Proposal out) {
        Base start = bases.get(base);
        Base end = partners.get(partner);
        int row = target / columns;
        int column = target - row * columns;
        if ((column - start.x()) * (row - end.y()) == (column - end.x()) * (row - start.y())) {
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
        return minimiser.minimise(2) && propose(0, out);
    }

    private boolean propose(double floor, Proposal out) {
        double length = path.length();
        int intervals = 2 * (int) (length / 2) + 2;
        double value = path.valueAtFoot() + path.action(intervals);
        Lagrangian arrival = path.arrival();
        out.set(Math.max(floor, value), arrival.momentumX(), arrival.momentumY(), length);
        return Double.isFinite(value);
    }
}
