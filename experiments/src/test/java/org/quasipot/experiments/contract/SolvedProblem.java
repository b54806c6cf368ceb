package org.quasipot.experiments.contract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.ErrorNorms;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.Solver;
import org.quasipot.core.march.StopRule;
import org.quasipot.core.model.Model;

/** Problems with an exact solution. Each adds one thing that a solver could get wrong. */
@SuppressWarnings("ImmutableEnumChecker") // The fields are immutable, but carry no annotation that says so.
enum SolvedProblem {
    /** No polynomial reproduces U. */
    LOGARITHMIC(Model.example("logarithmic"), StopRule.boundary(), 1),

    /** The noise is correlated, and the attractor lies between nodes. */
    SHEARED(sheared(1, 1, 1, 1), StopRule.boundary(), 1),

    /** Cells are three times as high as wide. */
    THIN_CELLS(Model.example("rotational"), StopRule.boundary(), 3),

    /** The noise depends on the state. The exact U holds up to the saddle's level, 4. */
    POLAR_NOISE(Model.example("polar-noise"), StopRule.level(SolvedProblem.POLAR_LEVEL), 1);

    private static final double POLAR_LEVEL = 3;

    private final Model model;
    private final StopRule stop;
    private final int columnsPerRow;
    private final Attractor attractor;

    SolvedProblem(Model model, StopRule stop, int columnsPerRow) {
        this.model = model;
        this.stop = stop;
        this.columnsPerRow = columnsPerRow;
        attractor = PhasePortrait.of(model.sde(), model.domain()).firstAttractor();
    }

    /** Returns the errors on a mesh with this many cells along y. */
    ErrorNorms errors(Solver solver, int cells) {
        Mesh mesh = new Mesh(model.domain(), columnsPerRow * cells + 1, cells + 1);
        Solution solution = solver.solve(new Problem(model.sde(), mesh, attractor, stop));
        // A node without a value adds no error. Each of these marches covers over a twentieth of its mesh.
        assertThat(solution.accepted()).isGreaterThan(mesh.size() / 20);
        double highest = Arrays.stream(solution.u().toArray())
                .filter(u -> !Double.isNaN(u))
                .max()
                .orElseThrow();
        assertThat(solution.boundaryLevel().isPresent() || highest >= POLAR_LEVEL)
                .as("the march arrived")
                .isTrue();
        return ErrorNorms.of(solution, model.exact().orElseThrow());
    }

    /** Returns the march over a model's whole domain from its first attractor. */
    static Problem wholeDomain(Model model, int nx, int ny) {
        Attractor first = PhasePortrait.of(model.sde(), model.domain()).firstAttractor();
        return new Problem(model.sde(), new Mesh(model.domain(), nx, ny), first);
    }

    /**
     * Returns the paper's test problem in the coordinates S (u, v) + shift, with the noise S dW. Then x, y, the drift
     * and the covariance are multiplied by the given factors, which multiplies U by rate / noise.
     */
    static Model sheared(double perX, double perY, double rate, double noise) {
        return Model.parse(
                """
                [parameters]
                kx = %s
                ky = %s
                rate = %s
                noise = %s
                [definitions]
                v = "y/ky + 0.0271"
                u = "x/kx - 0.0137 - 0.6*v"
                du = "-(4*u + 3*u^2)/2 - v"
                dv = "-v + (4*u + 3*u^2)/2"
                [drift]
                x = "rate*kx*(du + 0.6*dv)"
                y = "rate*ky*dv"
                [noise]
                covariance = [["1.36*noise*kx^2", "0.6*noise*kx*ky"], ["0.6*noise*kx*ky", "noise*ky^2"]]
                [domain]
                x = [%s, %s]
                y = [%s, %s]
                [exact]
                U = "(2*u^2 + u^3 + v^2)*rate/noise"
                """.formatted(perX, perY, rate, noise, -0.75 * perX, 0.75 * perX, -perY, perY), "sheared.toml");
    }
}
