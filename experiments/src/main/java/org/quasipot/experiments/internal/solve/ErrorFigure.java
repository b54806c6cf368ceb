package org.quasipot.experiments.internal.solve;

import java.util.stream.IntStream;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.figure.ColorMap;
import org.quasipot.experiments.internal.figure.MapFigure;
import org.quasipot.experiments.internal.figure.Scale;
import org.quasipot.experiments.internal.output.Results;

/** The picture of {@code U_error}. */
public final class ErrorFigure {
    /** A few nodes have next to no error. This share of them does not count for the colours. */
    private static final double LOWEST = 0.05;

    private ErrorFigure() {}

    public static void addTo(Results results, Model model, MeshField errors, PhasePortrait portrait) {
        results.figure(
                "error",
                "The estimated error of U, from a second march on fewer nodes. Light grey has no estimate.",
                () -> MapFigure.of(model)
                        .colors(ColorMap.MAGMA)
                        .raster(errors, "estimated error of U", scale(errors))
                        .equilibria(portrait));
    }

    private static Scale scale(MeshField errors) {
        double[] sorted = IntStream.range(0, errors.mesh().size())
                .mapToDouble(errors::at)
                .filter(error -> error > 0)
                .sorted()
                .toArray();
        return sorted.length == 0
                ? Scale.linear()
                : Scale.log(sorted[(int) (LOWEST * sorted.length)], sorted[sorted.length - 1]);
    }
}
