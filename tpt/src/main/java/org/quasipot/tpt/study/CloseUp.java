package org.quasipot.tpt.study;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Solution;
import org.quasipot.core.study.BarrierStudy;
import org.quasipot.core.study.ErrorMap;

/**
 * The part of the domain on which a mean time depends: the well, and the ways from it into B. A small well, or a narrow
 * one, is resolved there by a mesh that is far too coarse for the whole.
 */
final class CloseUp {
    /** The part reaches to where a quadratic well is this many times eps above the barrier. */
    private static final double HEADROOM = 10;

    /** A part that keeps more than this share of the area gains too little. */
    private static final double LARGEST_SHARE = 0.3;

    private CloseUp() {}

    /** Returns that part, if it is small and every exit is a saddle behind which the flow enters B. */
    static Optional<Domain> of(BarrierStudy barriers, StateRegion b, double eps) {
        Solution solution = barriers.march().solution();
        PhasePortrait portrait = barriers.march().portrait();
        double barrier = barriers.escape().barrier().orElse(0);
        if (!(barrier > 0) || portrait.space().hasPeriodicAxes()) {
            return Optional.empty();
        }
        List<Vec2> well = new ArrayList<>();
        List<Vec2> onward = new ArrayList<>();
        for (Exit exit : barriers.escape().counted()) {
            List<Vec2> descent = descent(exit, portrait, b);
            if (descent.isEmpty() || exit.paths().isEmpty()) {
                return Optional.empty();
            }
            exit.paths().forEach(well::addAll);
            onward.addAll(descent);
        }
        IntStream.range(0, solution.mesh().size())
                .filter(node -> solution.u().at(node) < (1 - ErrorMap.UNSETTLED) * barrier)
                .forEach(node -> well.add(solution.mesh().position(node)));
        double margin = (Math.sqrt(1 + HEADROOM * eps / barrier) - 1) / 2;
        Domain whole = portrait.domain();
        double[] x = span(well, onward, 0, margin, whole.xMin(), whole.xMax());
        double[] y = span(well, onward, 1, margin, whole.yMin(), whole.yMax());
        double share = (x[1] - x[0]) / whole.width() * (y[1] - y[0]) / whole.height();
        return share > 0 && share < LARGEST_SHARE ? Optional.of(new Domain(x[0], x[1], y[0], y[1])) : Optional.empty();
    }

    /** Returns the flow from a saddle up to its first point in B; nothing if there is none. */
    private static List<Vec2> descent(Exit exit, PhasePortrait portrait, StateRegion b) {
        return portrait.saddles().stream()
                .filter(saddle -> saddle.at().equals(exit.at()))
                .flatMap(saddle -> portrait.branches(saddle).stream())
                .flatMap(branch -> IntStream.range(0, branch.line().size())
                        .filter(k -> b.contains(branch.line().get(k).toArray()))
                        .limit(1)
                        .mapToObj(k -> branch.line().subList(0, k + 1)))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the range of both sets along an axis, widened by a share of the well's and kept within bounds. */
    private static double[] span(List<Vec2> well, List<Vec2> onward, int axis, double margin, double low, double high) {
        DoubleSummaryStatistics range =
                well.stream().mapToDouble(point -> point.toArray()[axis]).summaryStatistics();
        double room = margin * (range.getMax() - range.getMin());
        onward.forEach(point -> range.accept(point.toArray()[axis]));
        return new double[] {Math.max(low, range.getMin() - room), Math.min(high, range.getMax() + room)};
    }
}
