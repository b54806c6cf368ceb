package org.quasipot.experiments.benchmarks;

import java.util.Locale;
import java.util.stream.IntStream;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.ErrorNorms;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.StopRule;
import org.quasipot.core.model.Model;
import org.quasipot.solvers.ejm.guided.GuidedMarcher;

/** The errors that go with the default solver's times. They need meshes too fine for a test. */
final class Accuracy {
    private static final int NODES = 513;
    private static final int FINER = 4;

    private Accuracy() {}

    static void print() {
        System.out.printf("%nLargest error of U, to the boundary%n");
        largest("rotational", 1, NODES);
        largest("rotational", 10, NODES);
        largest("logarithmic", 1, NODES);
        largest("rotational", 1, 4097);
        System.out.printf("%nMean error below the boundary level, over the larger of U and the barrier%n");
        mean(Model.example("maier-stein").with("beta", 10), new Vec2(-1, 0));
        mean(Model.example("fitzhugh-nagumo").with("tau", 0.1), new Vec2(-0.8, -0.3));
        mean(Model.example("consumer-resource"), new Vec2(1.4, 2.8));
        mean(Model.example("two-saddles"), new Vec2(0, -1.7));
        mean(Model.example("amoc"), new Vec2(35.3, 36.4));
    }

    private static void largest(String name, double a, int n) {
        Model model = Model.example(name).with("a", a);
        Solution solution = GuidedMarcher.solver()
                .solve(Problem.of(model.sde(), Mesh.of(model.domain(), n)).until(StopRule.boundary()));
        double error = ErrorNorms.of(solution, model.exact().orElseThrow()).supU();
        System.out.printf(Locale.ROOT, "%-40s %.2g%n", name + " a=" + a + " N=" + n, error);
    }

    /** The reference is the march with four times as many cells along each side. */
    private static void mean(Model model, Vec2 from) {
        PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
        Solution coarse = solve(model, portrait, from, NODES);
        Solution fine = solve(model, portrait, from, FINER * (NODES - 1) + 1);
        double barrier = portrait.saddles().stream()
                .flatMapToDouble(saddle -> fine.valueAtEquilibrium(saddle.at()).stream())
                .min()
                .orElseThrow();
        double level = coarse.boundaryLevel().orElseThrow();
        double mean = IntStream.range(0, NODES * NODES)
                .filter(node -> coarse.u().at(node) < level)
                .mapToDouble(node -> {
                    double reference = fine.u().at(FINER * (node % NODES), FINER * (node / NODES));
                    return Math.abs(coarse.u().at(node) - reference) / Math.max(reference, barrier);
                })
                .average()
                .orElseThrow();
        System.out.printf(Locale.ROOT, "%-40s %.2g%n", model.name(), mean);
    }

    private static Solution solve(Model model, PhasePortrait portrait, Vec2 from, int n) {
        return GuidedMarcher.solver()
                .solve(new Problem(model.sde(), Mesh.of(model.domain(), n), portrait.attractorFrom(from)));
    }
}
