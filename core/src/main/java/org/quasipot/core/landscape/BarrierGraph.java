package org.quasipot.core.landscape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.escape.MinimumActionPath;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.landscape.internal.Depths;
import org.quasipot.core.march.MarchNotice;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.study.ErrorMap;
import org.quasipot.core.study.StudyNotice;

/**
 * Collects the barriers between attractors. Most lead over a saddle or an unstable cycle between adjacent basins. But a
 * path may also coast through a basin without falling to its attractor, or cross into a basin whose saddle lies outside
 * the domain. The mesh knows these shortcuts, and those that bear on the depths are kept if a second mesh confirms them.
 */
final class BarrierGraph {
    /** Exits whose barriers agree to this share are mirror images. */
    private static final double TIED = 1e-6;

    /** A shortcut must save this share of its cost, over the nodes along a side, or the saving may be the mesh's error. */
    private static final double LEAST_SAVING = 2;

    /** And it must save this many times the error that the mesh shows at the saddles. */
    private static final double ERROR_MARGIN = 3;

    /** The mesh's value of U from one attractor where the basin of another is cheapest to enter. */
    private record Way(int from, int to, double level, Vec2 at) {}

    private final List<Well> wells;
    private final List<Barrier> barriers = new ArrayList<>();

    private final List<Notice> notices = new ArrayList<>();

    BarrierGraph(List<Well> wells, MeshField basin) {
        this.wells = wells;
        for (int from = 0; from < wells.size(); from++) {
            for (int to = 0; to < wells.size(); to++) {
                addPass(from, to);
            }
        }
        addShortcuts(ways(basin));
    }

    /** Returns at most one barrier for each ordered pair of attractors, by first attractor and then second. */
    List<Barrier> barriers() {
        return barriers.stream()
                .sorted(Comparator.comparingInt(Barrier::from).thenComparingInt(Barrier::to))
                .toList();
    }

    List<Notice> notices() {
        return notices;
    }

    double[] depths() {
        return Depths.of(matrix(Barrier::height));
    }

    /** Returns the estimated errors of the depths. A barrier that was not checked adds nothing. */
    double[] depthErrors() {
        return Depths.errors(
                matrix(Barrier::height), matrix(barrier -> barrier.error().orElse(0)));
    }

    private double[][] matrix(ToDoubleFunction<Barrier> entry) {
        double[][] matrix = new double[wells.size()][wells.size()];
        Arrays.stream(matrix).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        barriers.forEach(barrier -> matrix[barrier.from()][barrier.to()] = entry.applyAsDouble(barrier));
        return matrix;
    }

    private void addPass(int from, int to) {
        List<Exit> exits = wells.get(from).exits().stream()
                .filter(exit -> !exit.returns()
                        && exit.destination().equals(Optional.of(wells.get(to).attractor())))
                .toList();
        if (!exits.isEmpty()) {
            Exit lowest = exits.get(0);
            List<List<Vec2>> paths = exits.stream()
                    .filter(exit -> exit.barrier() <= lowest.barrier() * (1 + TIED))
                    .flatMap(exit -> exit.paths().stream())
                    .toList();
            barriers.add(new Barrier(
                    from,
                    to,
                    lowest.barrier(),
                    lowest.meshBarrier(),
                    Optional.of(lowest.at()),
                    paths,
                    wells.get(from).study().errorOf(lowest)));
        }
    }

    /**
     * Returns the ways into each basin, cheapest first. U is read where a mesh edge crosses the basin's boundary: further
     * in it is the same in theory, but carries the errors of a long, flat valley.
     */
    private List<Way> ways(MeshField basin) {
        Mesh mesh = basin.mesh();
        Map<List<Integer>, Way> cheapest = new HashMap<>();
        for (int node = 0; node < mesh.size(); node++) {
            int right = mesh.column(node) + 1 < mesh.nx() ? node + 1 : node;
            int above = mesh.row(node) + 1 < mesh.ny() ? node + mesh.nx() : node;
            for (int other : new int[] {right, above}) {
                if (Double.compare(basin.at(node), basin.at(other)) != 0) {
                    enter(cheapest, basin.at(node), node, other);
                    enter(cheapest, basin.at(other), node, other);
                }
            }
        }
        List<Way> ways = new ArrayList<>(cheapest.values());
        ways.sort(Comparator.comparingDouble(Way::level)
                .thenComparingInt(Way::from)
                .thenComparingInt(Way::to));
        return ways;
    }

    /** Lowers the levels at which a basin is entered to those of a mesh edge across its boundary. */
    private void enter(Map<List<Integer>, Way> cheapest, double basin, int node, int other) {
        for (int from = 0; from < wells.size() && !Double.isNaN(basin); from++) {
            MeshField u = wells.get(from).solution().u();
            double level = Math.max(u.at(node), u.at(other));
            if (Double.isFinite(level) && from != (int) basin) {
                cheapest.merge(
                        List.of(from, (int) basin),
                        new Way(from, (int) basin, level, u.mesh().position(node)),
                        (old, next) -> next.level() < old.level() ? next : old);
            }
        }
    }

    /** Takes the cheapest first, so that a way which merely contains a shortcut has been outdone when its turn comes. */
    private void addShortcuts(List<Way> ways) {
        double undershoot = barriers.stream()
                .mapToDouble(barrier -> 1 - barrier.meshHeight() / barrier.height())
                .reduce(0, Math::max);
        Mesh mesh = wells.get(0).solution().mesh();
        double saving = LEAST_SAVING / Math.min(mesh.nx(), mesh.ny()) + ERROR_MARGIN * undershoot;
        for (Optional<Way> next = firstUseful(ways, saving); next.isPresent(); next = firstUseful(ways, saving)) {
            Way way = next.get();
            ways.remove(way);
            Well well = wells.get(way.from());
            OptionalDouble error = well.errors().stream()
                    .mapToDouble(map -> map.at(way.at()))
                    .filter(Double::isFinite)
                    .findFirst();
            Vec2 start = well.attractor().at();
            Vec2 end = wells.get(way.to()).attractor().at();
            boolean needed = !Arrays.stream(depths()).allMatch(Double::isFinite);
            if (!needed && !isConfirmed(way, error)) {
                notices.add(StudyNotice.UNCONFIRMED_SHORTCUT.warning(start, end, way.level()));
                continue;
            }
            barriers.removeIf(barrier -> barrier.from() == way.from() && barrier.to() == way.to());
            barriers.add(new Barrier(
                    way.from(),
                    way.to(),
                    way.level(),
                    way.level(),
                    Optional.empty(),
                    traced(way.from(), way.to()),
                    error));
            notices.add(StudyNotice.SHORTCUT.note(start, end));
            well.study().march().onBarrier(way.at(), way.level()).ifPresent(notices::add);
        }
    }

    /** A shortcut may undercut other barriers only if its level has settled, and its march has no false well. */
    private boolean isConfirmed(Way way, OptionalDouble error) {
        double margin = error.orElse(Double.POSITIVE_INFINITY);
        double[] depths = depths();
        return margin <= ErrorMap.UNSETTLED * way.level()
                && depths[way.from()] + way.level() + margin < summits(depths)[way.from()][way.to()]
                && wells.get(way.from()).solution().notices().stream()
                        .noneMatch(notice -> notice.code() == MarchNotice.FALSE_WELL);
    }

    /**
     * A way changes the depths only if it tops out, on the global surface, below every chain of barriers between its
     * ends. While some attractors are not joined there are no depths, and a way is useful if it joins two of them.
     */
    private Optional<Way> firstUseful(List<Way> ways, double saving) {
        double[] depths = depths();
        boolean joined = Arrays.stream(depths).allMatch(Double::isFinite);
        if (!joined) {
            Arrays.fill(depths, 0);
        }
        double[][] summits = summits(depths);
        return ways.stream()
                .filter(way -> joined || summits[way.from()][way.to()] == Double.POSITIVE_INFINITY)
                .filter(way -> depths[way.from()] + way.level() * (1 + saving) < summits[way.from()][way.to()])
                .findFirst();
    }

    /** Returns, for each pair of attractors, the least height to which a chain between them must rise. */
    private double[][] summits(double[] depths) {
        double[][] summits = new double[depths.length][depths.length];
        for (int i = 0; i < depths.length; i++) {
            Arrays.fill(summits[i], Double.POSITIVE_INFINITY);
            summits[i][i] = Double.NEGATIVE_INFINITY;
        }
        for (Barrier barrier : barriers) {
            summits[barrier.from()][barrier.to()] = depths[barrier.from()] + barrier.height();
        }
        for (int via = 0; via < depths.length; via++) {
            for (double[] row : summits) {
                for (int j = 0; j < row.length; j++) {
                    row[j] = Math.min(row[j], Math.max(row[via], summits[via][j]));
                }
            }
        }
        return summits;
    }

    private List<List<Vec2>> traced(int from, int to) {
        try {
            return List.of(MinimumActionPath.to(
                    wells.get(from).solution(), wells.get(to).attractor().at()));
        } catch (InvalidInputException untraceable) {
            // U is flat where the path runs with the flow, which can hide the path; the barrier stands without it.
            return List.of();
        }
    }
}
