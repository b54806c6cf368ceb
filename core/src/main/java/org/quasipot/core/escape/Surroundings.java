package org.quasipot.core.escape;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.geometry.internal.Measures;
import org.quasipot.core.march.Solution;
import org.quasipot.core.paths.Guess;

/**
 * Looks beyond the domain's edge for ways out of the basin. That U is low on the edge shows none, since the flow may bring
 * the system back from there.
 */
final class Surroundings {
    /** The flow is surveyed this share of the domain beyond each open side on which U is low. */
    private static final double MARGIN = 0.5;

    /** It is first tried from these shares beyond the places where U dips. */
    private static final double[] REACH = {0.01, 0.03, 0.1, 0.3, MARGIN};

    private static final int MOST_DIPS = 4;

    private final Basin basin;
    private final Solution solution;
    private final double level;

    /** The minima of U below the level along each side, lowest first: for low x, high x, low y and high y. */
    private final List<List<Vec2>> dips;

    Surroundings(Basin basin, double level) {
        this.basin = basin;
        this.level = level;
        solution = basin.solution();
        dips = IntStream.range(0, 4).mapToObj(this::dips).toList();
    }

    /** Returns the saddles outside that lead out of the basin, if the flow from outside a dip shows that there are any. */
    List<Escape.OutsideExit> exits() {
        return leaks() ? wider().map(this::exitsOf).orElse(List.of()) : List.of();
    }

    /**
     * Tells whether no way out is cheaper than the level: U, continued along its tangent from the lowest node of each
     * side, passes it within the margin; and the flow there has no further exit, or only dearer saddles.
     */
    boolean areDearer() {
        boolean steep = IntStream.range(0, 4)
                .allMatch(side -> dips.get(side).stream()
                        .limit(1)
                        .allMatch(dip -> solution.valueAt(dip)
                                        + MARGIN * solution.gradientAt(dip).dot(outward(side))
                                > level));
        return steep
                && (basin.sde().switches().isEmpty() || !leaks())
                && wider().filter(portrait -> portrait.unstableCycles().size()
                                <= basin.portrait().unstableCycles().size())
                        .filter(portrait -> exitsOf(portrait).stream().allMatch(exit -> exit.barrier() > level))
                        .isPresent();
    }

    private List<Vec2> dips(int side) {
        Mesh mesh = basin.mesh();
        boolean upper = side % 2 == 1;
        int[] nodes = IntStream.range(0, side < 2 ? mesh.ny() : mesh.nx())
                .map(k -> side < 2 ? mesh.node(upper ? mesh.nx() - 1 : 0, k) : mesh.node(k, upper ? mesh.ny() - 1 : 0))
                .toArray();
        double[] u = Arrays.stream(nodes).mapToDouble(solution.u()::at).toArray();
        return IntStream.range(0, u.length)
                .filter(k ->
                        u[k] < level && !(u[Math.max(0, k - 1)] < u[k]) && !(u[Math.min(u.length - 1, k + 1)] < u[k]))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> u[k]))
                .map(k -> mesh.position(nodes[k]))
                .filter(point -> basin.space().isOpenFace(point.toArray(), side / 2, upper))
                .toList();
    }

    /** Returns the outward normal of a side, as long as the domain is wide. */
    private Vec2 outward(int side) {
        double width = (side % 2 == 0 ? -1 : 1) * basin.space().width(side / 2);
        return side < 2 ? new Vec2(width, 0) : new Vec2(0, width);
    }

    private boolean leaks() {
        return IntStream.range(0, 4)
                .anyMatch(side -> dips.get(side).stream()
                        .filter(basin::contains)
                        .limit(MOST_DIPS)
                        .flatMap(dip -> Arrays.stream(REACH)
                                .mapToObj(share -> dip.plus(outward(side).times(share))))
                        .anyMatch(point -> basin.space().allows(point)
                                && basin.sde().driftAt(point).isFinite()
                                && !basin.contains(point)));
    }

    /** Returns the portrait of the domain with its margins, unless the model makes no sense there. */
    private Optional<PhasePortrait> wider() {
        Domain domain = basin.mesh().domain();
        double[] margins =
                dips.stream().mapToDouble(side -> side.isEmpty() ? 0 : MARGIN).toArray();
        try {
            return Optional.of(PhasePortrait.of(
                    basin.sde(),
                    new Domain(
                            domain.xMin() - margins[0] * domain.width(), domain.xMax() + margins[1] * domain.width(),
                            domain.yMin() - margins[2] * domain.height(),
                                    domain.yMax() + margins[3] * domain.height())));
        } catch (InvalidInputException undefinedOutside) {
            return Optional.empty();
        }
    }

    private List<Escape.OutsideExit> exitsOf(PhasePortrait wider) {
        Optional<Attractor> home = wider.destinationOf(basin.attractor().at());
        List<Escape.OutsideExit> exits = new ArrayList<>();
        for (Equilibrium saddle : wider.saddles()) {
            List<Branch> back = basin.space().contains(saddle.at()) || home.isEmpty()
                    ? List.of()
                    : wider.branches(saddle).stream()
                            .filter(branch -> branch.destination().equals(home))
                            .toList();
            if (back.size() == 1
                    || (back.size() == 2
                            && !back.get(0).winding().equals(back.get(1).winding()))) {
                back.forEach(branch -> exits.add(new Escape.OutsideExit(saddle.at(), barrier(saddle.at(), branch))));
            }
        }
        return exits;
    }

    /** If no path relaxes, the trapezoid rule carries U from the edge to the saddle, where its gradient vanishes. */
    private double barrier(Vec2 saddle, Branch back) {
        Vec2 shift = basin.periods(back.winding()).times(-1);
        List<double[]> line = new ArrayList<>(
                back.line().stream().map(point -> point.plus(shift).toArray()).toList());
        Collections.reverse(line);
        double relaxed = basin.relaxation()
                .map(paths -> paths.roughAction(saddle.plus(shift).toArray(), Guess.through(line)))
                .orElse(Double.NaN);
        Vec2 near = Measures.nearestIn(basin.mesh().domain(), saddle);
        double carried = solution.valueAt(near) + solution.gradientAt(near).dot(saddle.minus(near)) / 2;
        double edge = solution.boundaryLevel().orElse(0);
        return !Double.isNaN(relaxed) ? relaxed : carried > edge ? carried : edge;
    }
}
