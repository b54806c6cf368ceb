package org.quasipot.experiments.internal.reproduce;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.escape.MinimumActionPath;
import org.quasipot.core.escape.WkbDensity;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Solution;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.cli.Run;
import org.quasipot.experiments.internal.cli.Stop;
import org.quasipot.experiments.internal.figure.MapFigure;
import org.quasipot.experiments.internal.figure.Pen;
import org.quasipot.experiments.internal.figure.Scale;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;
import org.quasipot.experiments.internal.output.WordedNotice;
import org.quasipot.solvers.ejm.EfficientJetMarcher;

/** Maier-Stein's quasipotential and WKB prefactor in the paper's box, marched up to the saddle on its edge. */
final class MaierSteinFields {
    private static final Domain BOX = new Domain(-2, 0, -1, 1);

    /** U at the saddle by beta, as the paper prints it for EJM with 2049 nodes a side. */
    private static final Map<Integer, Double> PUBLISHED = Map.of(3, 0.5, 10, 0.340039);

    /** The part of the box that the march reaches. */
    private static final Domain VIEW = new Domain(-1.5, 0, -0.6, 0.6);

    private static final double BELOW_BARRIER = 0.98;
    private static final int RAYS = 32;

    private MaierSteinFields() {}

    static void addTo(Results results, Plan plan, Run run) {
        int nodes = plan.maierSteinNodes();
        Table table = new Table(
                        "barriers", "U at the saddle, N = " + nodes, "beta", "paper", "ejm", "guided", "relaxed path")
                .digits(10);
        List<Object> barriers = new ArrayList<>();
        for (int beta : Plan.BETAS) {
            Model model = Model.example("maier-stein").with("beta", beta).withDomain(BOX);
            Solved solved = Solved.of(model, nodes, Stop.SADDLE, run.progress("marching"));
            Solution solution = solved.solution();
            OptionalDouble guided = solution.valueAtEquilibrium(Vec2.ZERO);
            OptionalDouble ejm = EfficientJetMarcher.solver()
                    .solve(solution.problem(), run.progress("marching with ejm"))
                    .valueAtEquilibrium(Vec2.ZERO);
            Escape escape = Escape.of(solution, solved.portrait());
            table.row(beta, PUBLISHED.get(beta), ejm, guided, escape.barrier());
            barriers.add(Fields.of("beta", beta, "ejm", ejm, "guided", guided, "relaxed", escape.barrier()));
            addFields(results, beta, solved, escape);
        }
        results.field("barriers", barriers).table(table);
    }

    private static void addFields(Results results, int beta, Solved solved, Escape escape) {
        Solution solution = solved.solution();
        WkbDensity wkb = WkbDensity.of(solution, escape);
        String title = "Maier-Stein, β = " + beta;
        double barrier = solution.valueAtEquilibrium(Vec2.ZERO).orElseThrow();
        results.notices(WordedNotice.about("at beta = " + beta, wkb.notices()));
        results.arrays("wkb-beta-" + beta, solution.mesh())
                .add("U", solution.u())
                .add("C", wkb.prefactor());
        results.figure(
                "level-sets-beta-" + beta,
                "Level sets of U up to the barrier, at β = " + beta + ".",
                () -> solved.map(title, VIEW)
                        .filled(solution.u(), "quasipotential U", Scale.linear(0, BELOW_BARRIER * barrier)));
        results.figure(
                "prefactor-beta-" + beta,
                "The WKB prefactor C and minimum action paths, at β = " + beta + ". C grows without bound where paths"
                        + " begin to meet; they are drawn only as far as they are the cheapest.",
                () -> prefactorMap(solved, title, wkb.prefactor(), barrier));
    }

    private static MapFigure prefactorMap(Solved solved, String title, MeshField prefactor, double barrier) {
        MapFigure map = solved.map(title, VIEW).raster(prefactor, "prefactor C", Scale.log());
        List<Vec2> ends = new ArrayList<>(solved.rim(BELOW_BARRIER * barrier, RAYS));
        // Paths that end just off the axis show whether they run along it or come down on it.
        double offAxis = 2 * solved.solution().mesh().hy();
        for (double x : new double[] {-0.55, -0.45, -0.35, -0.25}) {
            ends.addAll(List.of(new Vec2(x, offAxis), new Vec2(x, -offAxis)));
        }
        for (Vec2 end : ends) {
            map.line(MinimumActionPath.to(solved.solution(), end), "minimum action path", Pen.thin(Pen.WHITE));
        }
        return map;
    }
}
