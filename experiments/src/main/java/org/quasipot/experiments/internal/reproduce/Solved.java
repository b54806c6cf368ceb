package org.quasipot.experiments.internal.reproduce;

import java.util.List;
import java.util.stream.IntStream;
import org.quasipot.core.Progress;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.cli.Stop;
import org.quasipot.experiments.internal.figure.MapFigure;
import org.quasipot.solvers.ejm.guided.GuidedMarcher;

/** A model with its quasipotential from the first attractor, by the guided marcher. */
record Solved(Model model, PhasePortrait portrait, Solution solution) {
    static Solved of(Model model, int nodes, Stop stop, Progress progress) {
        PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
        Problem problem = new Problem(
                model.sde(), Mesh.of(model.domain(), nodes), portrait.firstAttractor(), stop.rule(portrait));
        return new Solved(model, portrait, GuidedMarcher.solver().solve(problem, progress));
    }

    MapFigure map(String title) {
        return map(title, model.domain());
    }

    MapFigure map(String title, Domain view) {
        return MapFigure.of(model, view).title(title).equilibria(portrait);
    }

    /** Returns the last points below a level of U on evenly spread rays from the attractor. */
    List<Vec2> rim(double level, int rays) {
        Vec2 centre = solution.problem().attractor().at();
        return IntStream.range(0, rays)
                .mapToObj(ray -> {
                    double angle = 2 * Math.PI * (ray + 0.5) / rays;
                    Vec2 step = new Vec2(Math.cos(angle), Math.sin(angle))
                            .times(solution.mesh().hx());
                    Vec2 point = centre;
                    while (solution.valueAt(point.plus(step)) < level) {
                        point = point.plus(step);
                    }
                    return point;
                })
                .toList();
    }
}
