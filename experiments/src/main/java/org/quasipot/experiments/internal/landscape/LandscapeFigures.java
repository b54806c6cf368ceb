package org.quasipot.experiments.internal.landscape;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.dynamics.Equilibrium;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.landscape.Barrier;
import org.quasipot.core.landscape.Landscape;
import org.quasipot.core.march.DriftSplit;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.figure.Figure;
import org.quasipot.experiments.internal.figure.MapFigure;
import org.quasipot.experiments.internal.figure.Pen;
import org.quasipot.experiments.internal.figure.Scale;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.solve.ErrorFigure;

/** The three pictures of a landscape. */
final class LandscapeFigures {
    private static final String LABEL = "global quasipotential U";

    /** A part of the drift below this share is the mesh's error, and gets no arrow. */
    private static final double NEGLIGIBLE = 0.01;

    private final Model model;
    private final Landscape landscape;
    private final PhasePortrait portrait;

    LandscapeFigures(Model model, Landscape landscape) {
        this.model = model;
        this.landscape = landscape;
        portrait = landscape.portrait();
    }

    void addTo(Results results) {
        results.figure(
                        "landscape",
                        "The global quasipotential, with the boundaries of the basins and the most likely paths up to"
                                + " them. Beyond a boundary a path follows the noiseless flow.",
                        this::contours)
                .figure(
                        "surface",
                        "The wells as a surface. Above the vertical scale, the walls are pressed flat and made"
                                + " translucent.",
                        this::relief)
                .figure(
                        "drift",
                        "The drift as the sum of a part that runs downhill and a part that circulates along the contours."
                                + " An arrow is long where its part's share of the drift is large. A gradient system has"
                                + " only the first part.",
                        this::driftParts);
        landscape.errors().ifPresent(errors -> ErrorFigure.addTo(results, model, errors, portrait));
    }

    private Figure contours() {
        MapFigure map = shaded().boundaryLevel(landscape.u(), landscape.boundaryLevel(), Pen.thin(Pen.WHITE));
        addBasinBoundaries(map);
        map.equilibria(portrait);
        for (Barrier barrier : landscape.barriers()) {
            barrier.paths().forEach(path -> map.line(path, "most likely path", Pen.solid(Pen.ORANGE)));
        }
        for (int k = 0;
                k < landscape.attractors().size() && !landscape.barriers().isEmpty();
                k++) {
            map.label(landscape.attractors().get(k).at(), String.valueOf(k));
        }
        return map;
    }

    /** Stable manifolds are exact. Only where a boundary's saddle lies outside the domain must the labels show it. */
    private void addBasinBoundaries(MapFigure map) {
        String legend = "basin boundary";
        Pen pen = Pen.dashed(Pen.WHITE);
        if (landscape.barriers().stream().anyMatch(barrier -> barrier.at().isEmpty())) {
            for (int k = 1; k < landscape.attractors().size(); k++) {
                int own = k;
                MeshField inside = landscape.basin().map(label -> label == own ? 1 : 0);
                map.contour(inside, 0.5, legend, Pen.solid(Pen.WHITE));
            }
            return;
        }
        for (Equilibrium saddle : portrait.saddles()) {
            List<Attractor> beside = portrait.attractorsBeside(saddle);
            if (beside.size() == Set.copyOf(beside).size()) {
                map.line(portrait.stableManifold(saddle), legend, pen);
            }
        }
    }

    private Figure driftParts() {
        return shaded().arrows(at -> part(at, DriftSplit::potential), "downhill part", Pen.thin(Pen.WHITE))
                .arrows(at -> part(at, DriftSplit::rotational), "circulating part", Pen.thin(Pen.RED))
                .equilibria(portrait);
    }

    /** Returns a part relative to both, since the drift on the walls would otherwise dwarf that in the wells. */
    private Vec2 part(Vec2 at, Function<DriftSplit, Vec2> which) {
        DriftSplit split = landscape.driftSplitAt(at);
        Vec2 share = which.apply(split).times(1 / (size(split.potential()) + size(split.rotational())));
        return size(share) > NEGLIGIBLE ? share : Vec2.ZERO;
    }

    private double size(Vec2 vector) {
        return model.domain().relativeDistance(vector, Vec2.ZERO);
    }

    private Figure relief() {
        Relief relief = new Relief(model, new Terrain(landscape.u(), rim()));
        for (Barrier barrier : landscape.barriers()) {
            barrier.paths().forEach(path -> relief.line(path, Pen.solid(Pen.ORANGE)));
        }
        for (int k = 0; k < landscape.attractors().size(); k++) {
            Attractor attractor = landscape.attractors().get(k);
            if (attractor instanceof Cycle cycle) {
                relief.line(cycle.points(), Pen.solid(Pen.WHITE));
            } else {
                relief.ball(attractor.at());
            }
        }
        return relief;
    }

    private MapFigure shaded() {
        return MapFigure.of(model).filled(landscape.u(), LABEL, Scale.basins(lowestBarrier(), rim()));
    }

    private double lowestBarrier() {
        return landscape.barriers().stream().mapToDouble(Barrier::height).min().orElse(Double.NaN);
    }

    /** Returns the level of the highest pass; with a single attractor, that of the lowest saddle or summit. */
    private double rim() {
        double pass = landscape.barriers().stream()
                .mapToDouble(barrier -> landscape.depth(barrier.from()) + barrier.meshHeight())
                .max()
                .orElse(Double.NaN);
        if (pass > 0) {
            return pass;
        }
        double[] levels = Arrays.stream(landscape.u().toArray())
                .filter(level -> level > 0)
                .sorted()
                .toArray();
        return portrait.equilibria().stream()
                .filter(equilibrium -> !equilibrium.isStable())
                .mapToDouble(equilibrium -> landscape.valueAt(equilibrium.at()))
                .filter(level -> level > 0)
                .min()
                .orElse(levels.length == 0 ? 1 : levels[levels.length / 2]);
    }
}
