package org.quasipot.experiments.internal.reproduce;

import java.util.ArrayList;
import java.util.List;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.cli.Run;
import org.quasipot.experiments.internal.cli.Stop;
import org.quasipot.experiments.internal.figure.ColorMap;
import org.quasipot.experiments.internal.figure.MapFigure;
import org.quasipot.experiments.internal.figure.Pen;
import org.quasipot.experiments.internal.figure.Scale;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.WordedNotice;
import org.quasipot.tpt.Scheme;
import org.quasipot.tpt.TransitionPathSolver;
import org.quasipot.tpt.TransitionPaths;

/** Maier-Stein's reactive current at finite noise, under the paths that it follows as the noise vanishes. */
final class ReactiveCurrents {
    private static final double EPS = 0.04;

    private ReactiveCurrents() {}

    static void addTo(Results results, Plan plan, Run run) {
        List<Object> fluxes = new ArrayList<>();
        for (int beta : Plan.BETAS) {
            Model model = Model.example("maier-stein").with("beta", beta);
            Solved solved = Solved.of(model, plan.tptNodes(), Stop.SADDLE, run.progress("marching"));
            Exit exit = Escape.of(solved.solution(), solved.portrait()).lowest().orElseThrow();
            Mesh mesh = solved.solution().mesh();
            TransitionPaths tpt = new TransitionPathSolver(Scheme.FITTED, run.threads())
                    .solve(
                            model.sde(),
                            mesh,
                            EPS,
                            model.region(Plan.REGION_A),
                            model.region(Plan.REGION_B),
                            run.progress("transition paths"));
            MeshField alongX = tpt.reactiveCurrentX();
            MeshField alongY = tpt.reactiveCurrentY();
            MeshField size = new MeshField(mesh, node -> Math.hypot(alongX.at(node), alongY.at(node)));
            fluxes.add(Fields.of("beta", beta, "eps", EPS, "flux", tpt.flux(), "flux_error", tpt.fluxError()));
            results.arrays("current-beta-" + beta, mesh).add("Jx", alongX).add("Jy", alongY);
            results.notices(WordedNotice.about("at beta = " + beta, tpt.notices()))
                    .finding("At beta = " + beta + " the flux from A to B is " + Numbers.brief(tpt.flux()) + ".")
                    .figure(
                            "current-beta-" + beta,
                            "The size of the reactive current at β = " + beta + " and ε = " + EPS + ".",
                            () -> draw(solved, "Maier-Stein, β = " + beta + ", ε = " + EPS, size, exit));
        }
        results.field("fluxes", fluxes);
    }

    private static MapFigure draw(Solved solved, String title, MeshField size, Exit exit) {
        MapFigure map = solved.map(title)
                .colors(ColorMap.MAGMA)
                .raster(size, "reactive current", Scale.linear())
                .region(solved.model().region(Plan.REGION_A), "A")
                .region(solved.model().region(Plan.REGION_B), "B");
        Pen pen = Pen.solid(Pen.color(5));
        exit.paths().forEach(path -> map.line(path, "minimum action path", pen));
        // Beyond the saddle the path costs nothing, and follows the flow.
        List<Vec2> descent = solved
                .portrait()
                .unstableManifold(solved.portrait().saddles().get(0))
                .stream()
                .filter(point -> point.x() >= exit.at().x())
                .toList();
        return map.line(descent, "", pen);
    }
}
