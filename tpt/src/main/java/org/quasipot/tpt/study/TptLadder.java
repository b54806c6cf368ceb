package org.quasipot.tpt.study;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.march.Problem;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.regions.Transitions;
import org.quasipot.core.study.DirectMethod;
import org.quasipot.core.study.Effort;
import org.quasipot.core.study.EscapeTime;
import org.quasipot.core.study.EscapeTime.Estimate;
import org.quasipot.core.study.TimeChoice;
import org.quasipot.tpt.MeanTime;
import org.quasipot.tpt.Scheme;
import org.quasipot.tpt.TptNotice;
import org.quasipot.tpt.TransitionPathSolver;
import org.quasipot.tpt.WindingTime;

/** Finds a mean time by transition path theory on ever finer meshes, until its error is small or cannot become so. */
final class TptLadder implements DirectMethod {
    /** The cells along a side of the first mesh, which takes a fraction of a second. */
    private static final int FIRST_CELLS = 128;

    /** The last mesh takes several seconds. It is finer only if the march's mesh is. */
    private static final int LAST_CELLS = 512;

    /** A time this good is not refined. */
    private static final double GOAL = 0.05;

    /** Halving the spacing divides the error of the logarithm by at most about this. */
    private static final double BEST_GAIN = 10;

    private final Problem problem;
    private final Ends ends;
    private final Effort effort;
    private final Map<Double, List<WindingTime>> windings = new HashMap<>();
    private final Map<Double, Double> seconds = new HashMap<>();

    TptLadder(Problem problem, Ends ends, Effort effort) {
        this.problem = problem;
        this.ends = ends;
        this.effort = effort;
    }

    @Override
    public Estimate at(double eps, double useful) {
        long start = System.nanoTime();
        try {
            return isExact()
                    ? onLattice(eps, useful)
                    : closeUp(eps, useful).orElseGet(() -> climb(problem.mesh().domain(), eps, useful));
        } finally {
            seconds.put(eps, (System.nanoTime() - start) / 1e9);
        }
    }

    /** For reactions the solver takes the master equation, which has no mesh. */
    @Override
    public boolean isExact() {
        return problem.sde().reactions().isPresent();
    }

    /** Returns the times by winding at each eps at which slips were timed. */
    Map<Double, List<WindingTime>> windings() {
        return Map.copyOf(windings);
    }

    /** Returns the time spent on noise levels other than those whose quoted time this method gave. */
    double secondsExceptAt(List<EscapeTime> times) {
        Map<Double, Double> others = new HashMap<>(seconds);
        times.stream()
                .filter(time -> time.best()
                        .filter(best -> best.method() != EscapeTime.Method.ASYMPTOTIC)
                        .isPresent())
                .forEach(time -> others.remove(time.eps()));
        return others.values().stream().mapToDouble(each -> each).sum();
    }

    /** A lattice has no spacing to refine, so a part of it serves only if the whole is refused. */
    private Estimate onLattice(double eps, double useful) {
        try {
            return climb(problem.mesh().domain(), eps, useful);
        } catch (InvalidInputException refusal) {
            return closeUp(eps, useful).orElseThrow(() -> refusal);
        }
    }

    /** The new edges are none of the user's, so a time that depends on them, or is refused, is sought on the whole. */
    private Optional<Estimate> closeUp(double eps, double useful) {
        try {
            return ends.closeUp(eps).map(part -> climb(part, eps, useful)).filter(time -> !time.isWarnedOf());
        } catch (InvalidInputException refusal) {
            return Optional.empty();
        }
    }

    private Estimate climb(Domain domain, double eps, double useful) {
        Transitions transitions = ends.transitions();
        if (ends.error(eps) > TimeChoice.GOOD_ENOUGH) {
            throw new InvalidInputException(
                    "the domain ends so soon behind the exit that paths would still turn back from its edge, so transition path theory needs a wider one");
        }
        TransitionPathSolver solver = new TransitionPathSolver(Scheme.AUTO, effort.threads());
        Mesh own = problem.mesh();
        double ownCells = Math.sqrt((own.nx() - 1.0) * (own.ny() - 1.0));
        int rungs = 1
                + (int) (Math.log(Math.max(LAST_CELLS, Math.min(2 * LAST_CELLS, ownCells + 1)) / FIRST_CELLS)
                                / Math.log(2)
                        + 1e-9);
        Progress progress = effort.progress().apply("eps = " + Numbers.brief(eps));
        Optional<MeanTime> found = Optional.empty();
        for (int rung = 0; rung < rungs; rung++) {
            progress.report(Math.pow(4, rung - rungs));
            double scale = (FIRST_CELLS << rung) / ownCells;
            Mesh mesh = new Mesh(domain, nodes(own.nx(), scale), nodes(own.ny(), scale));
            try {
                found = Optional.of(solver.meanTime(problem.sde(), mesh, eps, transitions));
            } catch (InvalidInputException refusal) {
                // Small regions and steep densities may need a finer mesh.
                if (found.isPresent()) {
                    break;
                } else if (rung == rungs - 1 || isExact()) {
                    throw refusal;
                }
                continue;
            }
            double error = found.get().error();
            boolean hopeless =
                    Double.isFinite(error) && Math.log1p(error) > useful * Math.pow(BEST_GAIN, rungs - 1 - rung);
            if (error <= GOAL || hopeless || isExact()) {
                break;
            }
        }
        MeanTime time = found.orElseThrow();
        windings.put(eps, time.windings());
        return estimate(
                time.scheme(),
                time.time(),
                time.error() + ends.error(eps),
                Stream.concat(time.notices().stream(), ends.notices().stream()).toList());
    }

    /** The mesh's coarseness is in the error, so it needs no notice as well. */
    static Estimate estimate(Scheme scheme, double time, double error, List<Notice> notices) {
        return new Estimate(
                scheme == Scheme.MASTER_EQUATION ? EscapeTime.Method.MASTER_EQUATION : EscapeTime.Method.TPT,
                Math.log10(time),
                error,
                notices.stream()
                        .filter(notice -> notice.code() != TptNotice.TPT_MESH_COARSE)
                        .toList());
    }

    /** Keeps the shape of the march's cells, and a count that can be halved twice. */
    private static int nodes(int own, double scale) {
        return 4 * (int) Math.max(4, Math.round(scale * (own - 1) / 4)) + 1;
    }
}
