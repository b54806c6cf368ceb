package org.quasipot.tpt.study;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.escape.WkbDensity;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.march.Problem;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.regions.Transitions;
import org.quasipot.core.study.Effort;
import org.quasipot.core.study.EscapeTime;
import org.quasipot.core.study.StudyNotice;
import org.quasipot.tpt.Scheme;
import org.quasipot.tpt.TransitionPathSolver;
import org.quasipot.tpt.TransitionPaths;

/** What transition path theory, which shares no method with the asymptotics, gives at a study's noise levels. */
public final class TptComparison {
    private final Map<Double, Level> levels = new HashMap<>();
    private final List<Notice> notices = new ArrayList<>();
    private @Nullable Densities densities;

    /**
     * The results at one noise level. A number that does not exist is NaN.
     *
     * @param estimate the time with its error
     * @param wkbDistance the total variation distance of the WKB density from that of transition path theory
     * @param plainDistance the same for exp(-U / eps)
     */
    public record Level(double time, EscapeTime.Estimate estimate, double wkbDistance, double plainDistance) {}

    /** Three densities on the nodes that have a C, each with the integral 1 there. */
    public record Densities(double eps, MeshField wkb, MeshField plain, MeshField tpt) {}

    private TptComparison() {}

    /**
     * Solves each noise level. One that the solver refuses, as when the flux underflows, becomes a warning.
     *
     * @throws InvalidInputException if there is no level, or the solver refuses all of them
     */
    static TptComparison of(
            Problem problem, Transitions transitions, List<Double> levels, Optional<WkbDensity> wkb, Effort effort) {
        TptComparison comparison = new TptComparison();
        TransitionPathSolver solver = new TransitionPathSolver(Scheme.AUTO, effort.threads());
        InvalidInputException refusal = new InvalidInputException(
                "there is no barrier from which to choose noise levels for transition path theory. Give --eps");
        for (double eps : levels) {
            try {
                Progress progress = effort.progress().apply("eps = " + Numbers.brief(eps));
                comparison.add(solver.solve(problem.sde(), problem.mesh(), eps, transitions, progress), wkb);
            } catch (InvalidInputException e) {
                refusal = e;
                comparison.notices.add(StudyNotice.NO_TPT_TIME.warning(eps, String.valueOf(e.getMessage())));
            }
        }
        if (comparison.levels.isEmpty()) {
            throw refusal;
        }
        return comparison;
    }

    /** Returns the results at one of the study's noise levels, unless the solver refused it. */
    public Optional<Level> at(double eps) {
        return Optional.ofNullable(levels.get(eps));
    }

    /** Returns the densities at the first noise level. The others' are not kept, to save memory. */
    public Optional<Densities> densities() {
        return Optional.ofNullable(densities);
    }

    List<Notice> notices() {
        return notices;
    }

    private void add(TransitionPaths paths, Optional<WkbDensity> wkb) {
        double eps = paths.eps();
        // Slips and the master equation have their densities on other nodes.
        Optional<Densities> found = wkb.filter(theory ->
                        theory.prefactor().mesh().equals(paths.density().mesh()))
                .map(theory -> new Densities(
                        eps,
                        theory.density(eps),
                        theory.plainDensity(eps),
                        restricted(paths.density(), theory.prefactor())));
        levels.put(
                eps,
                new Level(
                        paths.meanTransitionTime(),
                        TptLadder.estimate(
                                paths.scheme(),
                                paths.meanTransitionTime(),
                                paths.timeError().orElse(Double.POSITIVE_INFINITY),
                                paths.timeNotices()),
                        found.map(all -> distance(all.wkb(), all.tpt())).orElse(Double.NaN),
                        found.map(all -> distance(all.plain(), all.tpt())).orElse(Double.NaN)));
        notices.addAll(paths.timeNotices());
        densities = densities == null ? found.orElse(null) : densities;
    }

    private static MeshField restricted(MeshField density, MeshField support) {
        Mesh mesh = density.mesh();
        double[] values =
                new MeshField(mesh, node -> Double.isNaN(support.at(node)) ? Double.NaN : density.at(node)).toArray();
        MeshField copy = new MeshField(mesh, node -> values[node]);
        double mass = integral(copy);
        return copy.map(value -> value / mass);
    }

    private static double distance(MeshField a, MeshField b) {
        return integral(new MeshField(a.mesh(), node -> Math.abs(a.at(node) - b.at(node)))) / 2;
    }

    /** Returns the integral over the nodes that have a value: NaN if none has. */
    private static double integral(MeshField field) {
        Mesh mesh = field.mesh();
        return IntStream.range(0, mesh.size())
                        .mapToDouble(field::at)
                        .filter(Double::isFinite)
                        .reduce(Double::sum)
                        .orElse(Double.NaN)
                * mesh.hx()
                * mesh.hy();
    }
}
