package org.quasipot.experiments.internal.escape;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.escape.WkbDensity;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.internal.Numbers;
import org.quasipot.experiments.internal.tpt.Regions;
import org.quasipot.tpt.TransitionPaths;

/** What transition path theory, which shares no method with the asymptotics, gives at a study's noise levels. */
final class TptCheck {
    private final Regions regions;
    private final Map<Double, Level> levels = new HashMap<>();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Densities densities;

    /**
     * The results at one noise level. A number that does not exist is NaN.
     *
     * @param error the estimated relative error of the time
     * @param wkbDistance the total variation distance of the WKB density from that of transition path theory
     * @param plainDistance the same for exp(-U / eps)
     */
    record Level(double time, double error, double wkbDistance, double plainDistance) {
        static final Level ABSENT = new Level(Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    /** Three densities on the nodes that have a C, each with the integral 1 there. */
    record Densities(double eps, MeshField wkb, MeshField plain, MeshField tpt) {}

    private TptCheck(Regions regions) {
        this.regions = regions;
    }

    /**
     * Solves each noise level. One that the solver refuses, as when the flux underflows, becomes a warning.
     *
     * @throws InvalidInputException if there is no level, or the solver refuses all of them
     */
    static TptCheck of(EscapeStudy study, Regions regions, DoubleFunction<TransitionPaths> solver) {
        TptCheck check = new TptCheck(regions);
        InvalidInputException refusal = new InvalidInputException(
                "there is no barrier from which to choose noise levels for --tpt. Give --eps");
        for (double eps : study.levels()) {
            try {
                check.add(solver.apply(eps), study.wkb());
            } catch (InvalidInputException e) {
                refusal = e;
                check.warnings.add("there is no TPT time at eps = " + Numbers.brief(eps) + ": " + e.getMessage());
            }
        }
        if (check.levels.isEmpty()) {
            throw refusal;
        }
        return check;
    }

    Regions regions() {
        return regions;
    }

    Level at(double eps) {
        return levels.getOrDefault(eps, Level.ABSENT);
    }

    /** Returns the densities at the first noise level. The others' are not kept, to save memory. */
    Optional<Densities> densities() {
        return Optional.ofNullable(densities);
    }

    List<String> warnings() {
        return warnings;
    }

    private void add(TransitionPaths paths, Optional<WkbDensity> wkb) {
        double eps = paths.eps();
        Optional<Densities> found = wkb.map(theory -> new Densities(
                eps, theory.density(eps), theory.plainDensity(eps), restricted(paths.density(), theory.prefactor())));
        levels.put(
                eps,
                new Level(
                        paths.meanTransitionTime(),
                        paths.timeError().orElse(Double.NaN),
                        found.map(all -> distance(all.wkb(), all.tpt())).orElse(Double.NaN),
                        found.map(all -> distance(all.plain(), all.tpt())).orElse(Double.NaN)));
        warnings.addAll(paths.timeWarnings());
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
