package org.quasipot.core.landscape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.escape.MinimumActionPath;
import org.quasipot.core.geometry.Vec2;

/**
 * Collects the barriers between attractors. Most lead over a saddle or an unstable cycle between adjacent basins. But a
 * path may also coast through a basin without falling to its attractor, or cross into a basin whose saddle lies outside
 * the domain. The mesh shows these shortcuts as attractors that are cheaper to reach than any chain of passes allows.
 */
final class BarrierGraph {
    /** Exits whose barriers agree to this share are mirror images. */
    private static final double TIED = 1e-6;

    /** A shortcut must save this share of the chain that it replaces, or the saving may be the mesh's error. */
    private static final double LEAST_SAVING = 1e-3;

    /** And it must save this many times the error that the mesh shows at the saddles. */
    private static final double ERROR_MARGIN = 3;

    private final List<Well> wells;
    private final List<Barrier> barriers = new ArrayList<>();

    /** The cost of the cheapest chain of the barriers so far, from each attractor to each. */
    private final double[][] chain;

    private BarrierGraph(List<Well> wells) {
        this.wells = wells;
        chain = new double[wells.size()][wells.size()];
        for (int i = 0; i < chain.length; i++) {
            Arrays.fill(chain[i], Double.POSITIVE_INFINITY);
            chain[i][i] = 0;
        }
    }

    /** Returns at most one barrier for each ordered pair of attractors, by first attractor and then second. */
    static List<Barrier> of(List<Well> wells) {
        BarrierGraph graph = new BarrierGraph(wells);
        for (int from = 0; from < wells.size(); from++) {
            for (int to = 0; to < wells.size(); to++) {
                graph.addPass(from, to);
            }
        }
        graph.addShortcuts();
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
            add(new Barrier(from, to, lowest.barrier(), lowest.meshBarrier(), Optional.of(lowest.at()), paths));
        }
    }

    /** Takes the cheapest first, so that a way which merely contains a shortcut is already a chain when its turn comes. */
    private void addShortcuts() {
        record Way(int from, int to, double level) {}
        List<Way> ways = new ArrayList<>();
        for (int from = 0; from < wells.size(); from++) {
            for (int to = 0; to < wells.size(); to++) {
                ways.add(new Way(from, to, wells.get(from).levelAt(wells.get(to).attractor())));
            }
        }
        ways.sort(Comparator.comparingDouble(Way::level));
        double undershoot = barriers.stream()
                .mapToDouble(barrier -> 1 - barrier.meshHeight() / barrier.height())
                .reduce(0, Math::max);
        double saving = LEAST_SAVING + ERROR_MARGIN * undershoot;
        for (Way way : ways) {
            if (way.from() != way.to() && way.level() * (1 + saving) < chain[way.from()][way.to()]) {
                barriers.removeIf(barrier -> barrier.from() == way.from() && barrier.to() == way.to());
                List<List<Vec2>> paths = traced(way.from(), way.to());
                add(new Barrier(way.from(), way.to(), way.level(), way.level(), Optional.empty(), paths));
            }
        }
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

    private void add(Barrier barrier) {
        barriers.add(barrier);
        for (double[] row : chain) {
            double across = row[barrier.from()] + barrier.height();
            for (int j = 0; j < row.length; j++) {
                row[j] = Math.min(row[j], across + chain[barrier.to()][j]);
            }
        }
    }
}
