package org.quasipot.core.landscape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.escape.MinimumActionPath;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;

/**
 * Collects the barriers between attractors. Most lead over a saddle or an unstable cycle between adjacent basins. But a
 * path may also coast through a basin without falling to its attractor, or cross into a basin whose saddle lies outside
 * the domain. The mesh knows these shortcuts, and those that bear on the depths are kept.
 */
final class BarrierGraph {
    /** Exits whose barriers agree to this share are mirror images. */
    private static final double TIED = 1e-6;

    /** A shortcut must save this share of its cost, over the nodes along a side, or the saving may be the mesh's error. */
    private static final double LEAST_SAVING = 2;

    /** And it must save this many times the error that the mesh shows at the saddles. */
    private static final double ERROR_MARGIN = 3;

    /** The mesh's value of U from one attractor where the basin of another is cheapest to enter. */
    private record Way(int from, int to, double level) {}

    private final List<Well> wells;
    private final List<Barrier> barriers = new ArrayList<>();

    private BarrierGraph(List<Well> wells) {
        this.wells = wells;
    }

    /** Returns at most one barrier for each ordered pair of attractors, by first attractor and then second. */
    static List<Barrier> of(List<Well> wells, MeshField basin) {
        BarrierGraph graph = new BarrierGraph(wells);
        for (int from = 0; from < wells.size(); from++) {
            for (int to = 0; to < wells.size(); to++) {
                graph.addPass(from, to);
            }
        }
        graph.addShortcuts(graph.ways(basin));
        return graph.barriers.stream()
                .sorted(Comparator.comparingInt(Barrier::from).thenComparingInt(Barrier::to))
                .toList();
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
            barriers.add(
                    new Barrier(from, to, lowest.barrier(), lowest.meshBarrier(), Optional.of(lowest.at()), paths));
        }
    }

    /**
     * Returns the ways into each basin, cheapest first. U is read where a mesh edge crosses the basin's boundary: further
     * in it is the same in theory, but carries the errors of a long, flat valley.
     */
    private List<Way> ways(MeshField basin) {
        Mesh mesh = basin.mesh();
        double[][] levels = new double[wells.size()][wells.size()];
        Arrays.stream(levels).forEach(row -> Arrays.fill(row, Double.POSITIVE_INFINITY));
        for (int node = 0; node < mesh.size(); node++) {
            int right = mesh.column(node) + 1 < mesh.nx() ? node + 1 : node;
            int above = mesh.row(node) + 1 < mesh.ny() ? node + mesh.nx() : node;
            for (int other : new int[] {right, above}) {
                if (Double.compare(basin.at(node), basin.at(other)) != 0) {
                    enter(levels, basin.at(node), node, other);
                    enter(levels, basin.at(other), node, other);
                }
            }
        }
        List<Way> ways = new ArrayList<>();
        for (int from = 0; from < wells.size(); from++) {
            for (int to = 0; to < wells.size(); to++) {
                ways.add(new Way(from, to, levels[from][to]));
            }
        }
        ways.sort(Comparator.comparingDouble(Way::level));
        return ways;
    }

    /** Lowers the levels at which a basin is entered to those of a mesh edge across its boundary. */
    private void enter(double[][] levels, double basin, int node, int other) {
        for (int from = 0; from < wells.size() && !Double.isNaN(basin); from++) {
            MeshField u = wells.get(from).solution().u();
            double level = Math.max(u.at(node), u.at(other));
            if (level < levels[from][(int) basin]) {
                levels[from][(int) basin] = level;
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
            barriers.removeIf(barrier -> barrier.from() == way.from() && barrier.to() == way.to());
            List<List<Vec2>> paths = traced(way.from(), way.to());
            barriers.add(new Barrier(way.from(), way.to(), way.level(), way.level(), Optional.empty(), paths));
        }
    }

    /**
     * A way changes the depths only if it tops out, on the global surface, below every chain of barriers between its
     * ends. While some attractors are not joined there are no depths, and a way is useful if it joins two of them.
     */
    private Optional<Way> firstUseful(List<Way> ways, double saving) {
        double[] depths = Depths.of(wells.size(), barriers);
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
