package org.quasipot.core.escape.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.Solver;
import org.quasipot.core.march.StopRule;
import org.quasipot.core.march.internal.SingularNoise;

/**
 * Checks a barrier that was read off the mesh, by marching again with twice the spacing. That shows errors which gather
 * over many cells, as on the long spiral out of a weakly damped focus, and which no single node betrays.
 */
public final class MeshCheck {
    /** A solver of first order is off by about the change, and one of third order by a seventh of it. */
    private static final double SETTLED = 0.03;

    /** The second march ends at this multiple of the barrier. */
    private static final double REACH = 1.5;

    /** A larger mesh may have filled the heap. */
    private static final int MOST_NODES = 1025 * 1025;

    private MeshCheck() {}

    /** Returns a warning if U at a saddle, which the solution has reached, depends on the mesh. */
    public static List<String> atSaddle(Solver solver, Solution solution, Vec2 saddle) {
        ToDoubleFunction<Solution> reading =
                any -> any.valueAtEquilibrium(saddle).orElse(Double.NaN);
        return check(solver, solution.problem(), saddle, reading.applyAsDouble(solution), reading);
    }

    /** Returns a warning if the lowest exit has no relaxed path, and its barrier depends on the mesh. */
    public static List<String> atLowestExit(Solver solver, Solution solution, Escape escape) {
        return escape.lowest()
                .filter(exit -> exit.barrierError().isEmpty())
                .map(exit -> exit.kind() == Exit.Kind.UNSTABLE_CYCLE
                        ? check(solver, solution.problem(), exit.at(), exit.barrier(), any -> any.valueAt(exit.at()))
                        : atSaddle(solver, solution, exit.at()))
                .orElse(List.of());
    }

    private static List<String> check(
            Solver solver, Problem problem, Vec2 exit, double barrier, ToDoubleFunction<Solution> reading) {
        Mesh mesh = problem.mesh();
        if (mesh.size() > MOST_NODES || SingularNoise.isAt(problem.sde(), exit)) {
            return List.of();
        }
        double coarse;
        try {
            Mesh half = new Mesh(mesh.domain(), (mesh.nx() + 1) / 2, (mesh.ny() + 1) / 2);
            coarse = reading.applyAsDouble(solver.solve(
                    new Problem(problem.sde(), half, problem.attractor(), StopRule.level(REACH * barrier))));
        } catch (InvalidInputException tooFewNodes) {
            // A mesh that cannot be halved is coarse enough for the solver to say so itself.
            return List.of();
        }
        if (Math.abs(coarse - barrier) <= SETTLED * barrier) {
            return List.of();
        }
        return List.of("the barrier " + Numbers.digits(barrier, 3) + " at " + exit + " has not settled: with half as"
                + " many nodes a side it is "
                + (Double.isNaN(coarse) ? "far higher" : Numbers.digits(coarse, 3))
                + ". Use more nodes (--n) or a smaller domain (--domain)");
    }
}
