package org.quasipot.experiments.internal.meshfree;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.meshfree.MeshFreeLandscape;
import org.quasipot.core.meshfree.WayOut;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;

/** Turns a landscape without a mesh into the summary, plain words, tables and files. Keys are those of the plane. */
final class MeshFreeLandscapeResults {
    private static final int DIGITS = 7;

    private final Model model;
    private final MeshFreeLandscape landscape;
    private final List<FixedPoint> attractors;
    private final boolean checked;
    private final Results results = new Results();

    MeshFreeLandscapeResults(Model model, MeshFreeLandscape landscape, boolean checked) {
        this.model = model;
        this.landscape = landscape;
        this.checked = checked;
        attractors = landscape.attractors();
    }

    /** Takes the nodes of the surface, which only a model of one variable has. */
    Results results(Optional<double[]> nodes) {
        results.field("solver", nodes.isPresent() ? "quadrature" : "relaxation")
                .field("boundary_level", null)
                .notices(landscape.notices())
                .finding(verdict());
        addAttractors();
        addBarriers();
        nodes.ifPresent(this::addSurface);
        return results;
    }

    private String verdict() {
        if (attractors.size() == 1) {
            return "One attractor was found in the domain, " + Places.inWords(attractors.get(0)) + ".";
        }
        List<String> deepest = IntStream.range(0, attractors.size())
                .filter(k -> landscape.depth(k) == 0)
                .mapToObj(String::valueOf)
                .toList();
        String count = attractors.size() + " attractors were found in the domain.";
        if (deepest.size() > 1) {
            return count + " Numbers " + String.join(", ", deepest)
                    + " are equally deep, so under weak noise the system" + " shares its time among them.";
        }
        return deepest.isEmpty()
                ? count
                : count + " Under weak noise the system spends nearly all its time at number " + deepest.get(0) + ".";
    }

    private void addAttractors() {
        Table table = new Table("attractors", "Attractors", "number", "kind", "at", "depth").digits(DIGITS);
        List<Object> entries = new ArrayList<>();
        for (int k = 0; k < attractors.size(); k++) {
            double[] at = attractors.get(k).at();
            table.row(k, "point", Places.cell(model, at), landscape.depth(k));
            entries.add(Fields.of(
                    "kind",
                    "point",
                    "at",
                    at,
                    "depth",
                    landscape.depth(k),
                    "depth_error",
                    checked ? landscape.depthError(k) : Double.NaN));
        }
        results.field("attractors", entries).table(table);
    }

    private void addBarriers() {
        Table table = new Table("barriers", "Barriers", "from", "to", "barrier", "at").digits(DIGITS);
        Table points = Places.pathTable(model, "paths", "Transition paths", "from", "to", "path");
        List<Object> entries = new ArrayList<>();
        List<PathFigures.Named> paths = new ArrayList<>();
        for (MeshFreeLandscape.Link link : landscape.links()) {
            WayOut exit = link.exit();
            double[] at = Places.wrapped(model, exit.gate().point());
            table.row(link.from(), link.to(), exit.barrier(), Places.cell(model, at));
            entries.add(Fields.of(
                    "from",
                    link.from(),
                    "to",
                    link.to(),
                    "barrier",
                    exit.barrier(),
                    "barrier_error",
                    exit.barrierError(),
                    "at",
                    at));
            for (int k = 0; k < exit.paths().size(); k++) {
                Places.addRows(points, exit.paths().get(k), link.from(), link.to(), k);
            }
            paths.add(new PathFigures.Named(
                    link.from() + " to " + link.to(), exit.paths().get(0)));
        }
        results.field("barriers", entries);
        if (!entries.isEmpty()) {
            results.table(table).csv(points);
        }
        if (!entries.isEmpty() && model.dimension() > 1) {
            new PathFigures(model).addProjections(results, paths, attractors);
        }
    }

    private void addSurface(double[] nodes) {
        results.arrays("landscape", nodes)
                .add("U", Places.map(nodes, landscape::valueAt))
                .add(
                        "basin",
                        Places.map(
                                nodes,
                                x -> landscape.basinOf(new double[] {x}).stream()
                                        .asDoubleStream()
                                        .findFirst()
                                        .orElse(Double.NaN)))
                .add("U_error", Places.map(nodes, x -> checked ? landscape.errorAt(x) : Double.NaN));
        results.figure(
                "landscape",
                "The global quasipotential: the stationary density falls as exp(-U/eps).",
                () -> LineFigures.potential(model, landscape.survey(), landscape::valueAt, "global U"));
    }
}
