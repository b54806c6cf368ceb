package org.quasipot.tpt.study;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Problem;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.study.BarrierStudy;
import org.quasipot.core.study.ErrorMap;

/**
 * The part of the domain on which a mean time depends: all that paths reach, without entering B, at a cost not far above
 * the barrier. A small well, or a narrow one, is resolved there by a mesh that is far too coarse for the whole.
 */
final class CloseUp {
    /** What costs this many times eps more than the barrier is visited 20,000 times less than the saddle. */
    private static final double HEADROOM = 10;

    /** A part that keeps more than this share of the area gains too little. */
    private static final double LARGEST_SHARE = 0.3;

    /** The nodes a side of the march that avoids B. The part reaches two of its cells further than that shows. */
    private static final int NODES = 257;

    private static final int MARGIN = 2;

    private final BarrierStudy barriers;
    private final PhasePortrait portrait;
    private final Region b;
    private @Nullable MeshField avoiding;

    CloseUp(BarrierStudy barriers, Region b) {
        this.barriers = barriers;
        this.b = b;
        portrait = barriers.march().portrait();
    }

    /** Returns that part, if it is small and every exit is a saddle behind which the flow enters B. */
    Optional<Domain> at(double eps) {
        double barrier = barriers.escape().barrier().orElse(0);
        if (!(barrier > 0) || portrait.space().hasPeriodicAxes()) {
            return Optional.empty();
        }
        // A valley may be narrower than a cell, so the ways out are included as they are known.
        List<Vec2> ways = new ArrayList<>();
        for (Exit exit : barriers.escape().counted()) {
            List<Vec2> descent = descent(exit);
            if (descent.isEmpty() || exit.paths().isEmpty()) {
                return Optional.empty();
            }
            exit.paths().forEach(ways::addAll);
            ways.addAll(descent);
        }
        // The well alone often rules a small part out, which saves the march.
        return smallBox(ways, barriers.march().solution().u(), (1 - ErrorMap.UNSETTLED) * barrier)
                .flatMap(well -> smallBox(ways, avoiding(), barrier + HEADROOM * eps));
    }

    /** Returns the flow from a saddle up to its first point in B; nothing if there is none. */
    private List<Vec2> descent(Exit exit) {
        return portrait.saddles().stream()
                .filter(saddle -> saddle.at().equals(exit.at()))
                .flatMap(saddle -> portrait.branches(saddle).stream())
                .flatMap(branch -> IntStream.range(0, branch.line().size())
                        .filter(k -> b.contains(
                                branch.line().get(k).x(), branch.line().get(k).y()))
                        .limit(1)
                        .mapToObj(k -> branch.line().subList(0, k + 1)))
                .flatMap(List::stream)
                .toList();
    }

    /** Returns the least cost of the paths that keep out of B. */
    private MeshField avoiding() {
        if (avoiding == null) {
            Problem problem = barriers.march().solution().problem();
            Sde sde = problem.sde();
            Sde masked = new Sde(
                    new MaskedMap(sde.drift(), b),
                    sde.covariance(),
                    sde.boundary(),
                    sde.reactions(),
                    sde.breaks(),
                    sde.singularNoise());
            avoiding = barriers.march()
                    .solver()
                    .solve(new Problem(masked, Mesh.of(portrait.domain(), NODES), problem.attractor()))
                    .u();
        }
        return avoiding;
    }

    /** Returns the box around some points and the nodes below a level, if it is small. */
    private Optional<Domain> smallBox(List<Vec2> points, MeshField u, double level) {
        Mesh mesh = u.mesh();
        DoubleSummaryStatistics x = new DoubleSummaryStatistics();
        DoubleSummaryStatistics y = new DoubleSummaryStatistics();
        Stream<Vec2> low = IntStream.range(0, mesh.size())
                .filter(node -> u.at(node) < level)
                .mapToObj(mesh::position);
        Stream.concat(points.stream(), low).forEach(point -> {
            x.accept(point.x());
            y.accept(point.y());
        });
        Domain whole = portrait.domain();
        Domain box = new Domain(
                Math.max(whole.xMin(), x.getMin() - MARGIN * mesh.hx()),
                Math.min(whole.xMax(), x.getMax() + MARGIN * mesh.hx()),
                Math.max(whole.yMin(), y.getMin() - MARGIN * mesh.hy()),
                Math.min(whole.yMax(), y.getMax() + MARGIN * mesh.hy()));
        return Optional.of(box)
                .filter(part -> part.width() / whole.width() * part.height() / whole.height() < LARGEST_SHARE);
    }
}
