package org.quasipot.experiments.internal.reproduce;

import java.awt.Color;
import java.util.List;
import java.util.stream.IntStream;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.Sde;
import org.quasipot.core.sde.SdeBuilder;
import org.quasipot.experiments.internal.figure.MapFigure;
import org.quasipot.experiments.internal.figure.Marker;
import org.quasipot.experiments.internal.figure.Pen;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;
import org.quasipot.solvers.asr.AcuteNeighborhood;
import org.quasipot.solvers.ejm.OblongNeighborhood;

/** The nodes that one node updates under a constant drift, as the solvers themselves choose them. */
final class Stencils {
    /** No short lattice vector points this way, so the refinement has work to do. */
    private static final double ANGLE = Math.toRadians(23);

    private static final Vec2 DRIFT = new Vec2(Math.cos(ANGLE), Math.sin(ANGLE));
    private static final int REACH = 100;

    private Stencils() {}

    static void addTo(Results results) {
        Mesh mesh = Mesh.of(new Domain(-REACH, REACH, -REACH, REACH), 2 * REACH + 1);
        Sde sde = SdeBuilder.drift(mesh.domain(), (x, y) -> DRIFT).build();
        // Under a constant drift, the nodes whose stencils hold a node are its own stencil turned round.
        List<Vec2> acute = new AcuteNeighborhood()
                .stencil(sde, mesh, mesh.nearestNode(Vec2.ZERO)).stream()
                        .map(Vec2.ZERO::minus)
                        .toList();
        add(results, "acute", "FM-ASR", acute);
        add(results, "oblong", "EJM", new OblongNeighborhood().stencil(DRIFT, Mat2.IDENTITY));
    }

    private static void add(Results results, String name, String solver, List<Vec2> offsets) {
        Table table = new Table("stencil-" + name, "Offsets in cells", "offset");
        offsets.forEach(table::row);
        String title = "The " + name + " reversed stencil of " + solver;
        results.field(name, offsets)
                .finding(title + " has " + offsets.size() + " nodes.")
                .csv(table)
                .figure(table.name(), title + ", for a drift at 23° to the x axis.", () -> draw(title, offsets));
    }

    private static MapFigure draw(String title, List<Vec2> offsets) {
        int right = 2 + (int) offsets.stream().mapToDouble(Vec2::x).max().orElse(0);
        int top = 2 + (int) offsets.stream().mapToDouble(Vec2::y).max().orElse(0);
        MapFigure map = MapFigure.over(new Domain(-2, right, -2, top), "cells along x", "cells along y");
        Pen grid = Pen.thin(new Color(0xd8dce1));
        IntStream.range(-1, right).forEach(x -> map.line(List.of(new Vec2(x, -2), new Vec2(x, top)), "", grid));
        IntStream.range(-1, top).forEach(y -> map.line(List.of(new Vec2(-2, y), new Vec2(right, y)), "", grid));
        return map.title(title)
                .line(List.of(Vec2.ZERO, DRIFT.times(right + top)), "direction of the drift", Pen.solid(Pen.BLUE))
                .points(List.of(Vec2.ZERO), "accepted node", Marker.STAR)
                .points(offsets, "nodes that it updates", Marker.DOT);
    }
}
