package org.quasipot.core.study;

import java.util.Optional;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.internal.HeapLimit;
import org.quasipot.core.internal.Workers;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.march.Solver;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.study.internal.Footprint;
import org.quasipot.core.study.internal.Timed;

/**
 * The march on fewer nodes by which a solution's error is estimated.
 *
 * @param failure why there is no solution, if there is none
 */
record SecondMarch(Optional<Solution> solution, Optional<Notice> failure, double seconds) {
    static SecondMarch of(Problem problem, Solver solver) {
        try {
            Problem coarser = new Problem(
                    problem.sde(), ErrorMap.secondMesh(problem.mesh()), problem.attractor(), problem.stop());
            Timed<Solution> march = Timed.of(() -> solver.solve(coarser, fraction -> Workers.stopIfAbandoned()));
            return new SecondMarch(Optional.of(march.result()), Optional.empty(), march.seconds());
        } catch (InvalidInputException tooCoarse) {
            return failed(StudyNotice.UNCHECKED.warning(String.valueOf(tooCoarse.getMessage())));
        }
    }

    /** Runs it beside a solution that is kept, if the heap has room for both. */
    static SecondMarch after(Solution solution, Solver solver) {
        return fits(solution.mesh(), Footprint.KEPT_BYTES, solver)
                ? of(solution.problem(), solver)
                : failed(StudyNotice.UNCHECKED.note("the Java heap has no room for it"));
    }

    /** Tells whether the heap holds it beside so many bytes for each node of the finer mesh. */
    static boolean fits(Mesh mesh, int bytesPerNode, Solver solver) {
        return mesh.size() * (bytesPerNode + Footprint.ofCheck(solver)) <= HeapLimit.usableBytes();
    }

    private static SecondMarch failed(Notice why) {
        return new SecondMarch(Optional.empty(), Optional.of(why), 0);
    }
}
