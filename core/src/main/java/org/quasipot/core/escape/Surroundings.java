package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Branch;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Solution;
import org.quasipot.core.paths.Guess;

/** Looks beyond the domain's edge for a way out that is cheaper than a relaxed barrier. */
final class Surroundings {
    /** The flow is surveyed this share of the domain beyond each open side. */
    private static final double MARGIN = 0.5;

    private Surroundings() {}

    /**
     * Tells whether there is none: U, continued along its tangent from the lowest node of each side, passes the barrier
     * within the margin; and the flow there has no further exit of this basin, or only dearer ones.
     */
    static boolean areDearer(Basin basin, double barrier) {
        StateSpace space = basin.space();
        double[] bounds = new double[4];
        for (int side = 0; side < 4; side++) {
            int axis = side / 2;
            double level = lowestOnSide(basin, side, 0);
            boolean low = level < barrier;
            if (low && !(lowestOnSide(basin, side, MARGIN) > barrier)) {
                return false;
            }
            double margin = low ? MARGIN * space.width(axis) : 0;
            bounds[side] = side % 2 == 0 ? space.low(axis) - margin : space.high(axis) + margin;
        }
        try {
            return hasNoCheaperExit(
                    basin,
                    PhasePortrait.of(basin.sde(), new Domain(bounds[0], bounds[1], bounds[2], bounds[3])),
                    barrier);
        } catch (InvalidInputException undefinedOutside) {
            return false;
        }
    }

    /** Returns U at a share of the domain beyond the lowest open node of a side: low x, high x, low y or high y. */
    private static double lowestOnSide(Basin basin, int side, double beyond) {
        Solution solution = basin.solution();
        Mesh mesh = basin.mesh();
        boolean upper = side % 2 == 1;
        return IntStream.range(0, side < 2 ? mesh.ny() : mesh.nx())
                .mapToObj(k ->
                        side < 2 ? mesh.node(upper ? mesh.nx() - 1 : 0, k) : mesh.node(k, upper ? mesh.ny() - 1 : 0))
                .filter(node -> !Double.isNaN(solution.u().at(node))
                        && basin.space().isOpenFace(mesh.position(node).toArray(), side / 2, upper))
                .min(Comparator.comparingDouble(solution.u()::at))
                .map(node -> solution.u().at(node)
                        + (upper ? beyond : -beyond)
                                * basin.space().width(side / 2)
                                * (side < 2 ? solution.ux() : solution.uy()).at(node))
                .orElse(Double.POSITIVE_INFINITY);
    }

    private static boolean hasNoCheaperExit(Basin basin, PhasePortrait wider, double barrier) {
        Vec2 from = basin.attractor().at();
        Attractor home = wider.attractorFrom(from);
        if (!basin.sde().switches().isEmpty()
                || wider.unstableCycles().size()
                        > basin.portrait().unstableCycles().size()) {
            return false;
        }
        for (Equilibrium saddle : wider.saddles()) {
            for (Branch branch : basin.space().contains(saddle.at()) ? List.<Branch>of() : wider.branches(saddle)) {
                if (branch.destination().equals(Optional.of(home))) {
                    Vec2 shift = basin.periods(branch.winding()).times(-1);
                    List<double[]> line = new ArrayList<>(branch.line().stream()
                            .map(point -> point.plus(shift).toArray())
                            .toList());
                    Collections.reverse(line);
                    if (!(basin.relaxation()
                                    .orElseThrow()
                                    .roughAction(saddle.at().plus(shift).toArray(), Guess.through(line))
                            > barrier)) {
                        return false;
                    }
                }
            }
        }
        return true;
    }
}
