package org.quasipot.experiments.internal.landscape;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.landscape.Barrier;
import org.quasipot.core.landscape.Landscape;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.output.Attractors;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;
import org.quasipot.experiments.internal.wiring.WiredSolver;

/** Turns a landscape into a summary, tables, arrays, figures and plain words. */
final class LandscapeResults {
    private record AttractorRow(String kind, Vec2 at, double depth, OptionalDouble depthError, OptionalDouble period) {}

    private final Model model;
    private final Landscape landscape;
    private final List<AttractorRow> attractors = new ArrayList<>();

    LandscapeResults(Model model, Landscape landscape) {
        this.model = model;
        this.landscape = landscape;
        for (Attractor attractor : landscape.attractors()) {
            double depth = landscape.depth(attractors.size());
            OptionalDouble period =
                    attractor instanceof Cycle cycle ? OptionalDouble.of(cycle.period()) : OptionalDouble.empty();
            attractors.add(new AttractorRow(
                    Attractors.kind(attractor),
                    attractor.at(),
                    depth,
                    landscape.depthError(attractors.size()),
                    period));
        }
    }

    Results results(WiredSolver solver) {
        Results results = solver.addTo(new Results())
                .field("attractors", attractors)
                .field(
                        "barriers",
                        landscape.barriers().stream()
                                .map(LandscapeResults::fields)
                                .toList())
                .field("boundary_level", landscape.boundaryLevel())
                .checkSeconds(landscape.checkSeconds())
                .notices(landscape.notices())
                .finding(verdict())
                .table(attractorTable());
        if (!landscape.barriers().isEmpty()) {
            results.table(barrierTable()).csv(pathTable());
        }

        results.arrays("landscape", landscape.basin().mesh())
                .add("U", landscape.u())
                .add("basin", landscape.basin())
                .add("U_error", landscape.errors());
        new LandscapeFigures(model, landscape).addTo(results);
        return results;
    }

    private static Object fields(Barrier barrier) {
        return Fields.of(
                "from",
                barrier.from(),
                "to",
                barrier.to(),
                "barrier",
                barrier.height(),
                "barrier_error",
                barrier.error(),
                "barrier_mesh",
                barrier.meshHeight(),
                "at",
                barrier.at());
    }

    private String verdict() {
        if (attractors.size() == 1) {
            return "The domain holds one attractor, " + describe(0) + ", so the landscape is its quasipotential.";
        }
        List<Integer> byDepth = IntStream.range(0, attractors.size())
                .boxed()
                .sorted(Comparator.comparingDouble(landscape::depth))
                .toList();
        String count = "The domain holds " + attractors.size() + " attractors. ";
        double gap = landscape.depth(byDepth.get(1));
        if (landscape.deepest().size() > 1) {
            return count + "Numbers "
                    + landscape.deepest().stream().map(String::valueOf).collect(Collectors.joining(", "))
                    + " are equally deep, within the errors of their depths, so U does not say how weak noise shares the time among them.";
        }
        return count + "Under weak noise the system spends nearly all its time at number " + byDepth.get(0) + ", "
                + describe(byDepth.get(0)) + ". The share of number " + byDepth.get(1) + " falls as exp(-"
                + Numbers.brief(gap) + "/eps).";
    }

    private String describe(int index) {
        return Attractors.inWords(landscape.attractors().get(index));
    }

    private Table attractorTable() {
        Table table = new Table("attractors", "Attractors", "number", "kind", "at", "depth", "depth_error")
                .digits(7)
                .digits("depth_error", 2);
        for (int k = 0; k < attractors.size(); k++) {
            table.row(k, attractors.get(k).kind(), attractors.get(k).at(), landscape.depth(k), landscape.depthError(k));
        }
        return table;
    }

    private Table barrierTable() {
        Table table = new Table("barriers", "Barriers", "from", "to", "barrier", "barrier_mesh", "at").digits(7);
        for (Barrier barrier : landscape.barriers()) {
            table.row(barrier.from(), barrier.to(), barrier.height(), barrier.meshHeight(), barrier.at());
        }
        return table;
    }

    private Table pathTable() {
        List<String> variables = model.variables();
        Table table = new Table("paths", "Transition paths", "from", "to", "path", variables.get(0), variables.get(1));
        for (Barrier barrier : landscape.barriers()) {
            for (int path = 0; path < barrier.paths().size(); path++) {
                for (Vec2 point : barrier.paths().get(path)) {
                    table.row(barrier.from(), barrier.to(), path, point.x(), point.y());
                }
            }
        }
        return table;
    }
}
