package org.quasipot.core.study;

import java.util.List;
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
 * The marches on fewer nodes by which a solution's error is estimated.
 *
 * @param failure why there are no solutions, if there are none
 */
record SecondMarch(List<Solution> solutions, Optional<Notice> failure, double seconds) {
    static SecondMarch of(Problem problem, Solver solver) {
        try {
            Timed<List<Solution>> marches = Timed.of(() -> ErrorMap.checkMeshes(problem.mesh()).stream()
                    .map(mesh -> new Problem(problem.sde(), mesh, problem.attractor(), problem.stop()))
                    .map(coarser -> solver.solve(coarser, fraction -> Workers.stopIfAbandoned()))
                    .toList());
            return new SecondMarch(marches.result(), Optional.empty(), marches.seconds());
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
        return new SecondMarch(List.of(), Optional.of(why), 0);
    }
}
