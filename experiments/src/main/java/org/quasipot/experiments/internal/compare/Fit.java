package org.quasipot.experiments.internal.compare;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.quasipot.core.internal.Numbers;
import org.quasipot.experiments.internal.output.Table;

/** The law error = constant x N^-order. */
public record Fit(double constant, double order) {
    /** Returns the law as the paper prints it. */
    public Table.Formula formula() {
        String factor = Numbers.digits(constant, 3);
        String power = String.format(Locale.ROOT, "%.2f", -order);
        return Table.math(factor + " N^" + power, Table.withPowersOfTen(factor) + " \\cdot N^{" + power + "}");
    }

    /** Fits a line to the logarithms by least squares. It needs positive errors on two different meshes. */
    static Optional<Fit> of(List<Measurement> runs, Quantity quantity) {
        List<Measurement> usable = runs.stream()
                .filter(run -> run.size().isPresent() && quantity.of(run.errors()) > 0)
                .toList();
        if (usable.stream().map(Measurement::n).distinct().count() < 2) {
            return Optional.empty();
        }
        double[] x = usable.stream().mapToDouble(run -> Math.log(run.nodes())).toArray();
        double[] y = usable.stream()
                .mapToDouble(run -> Math.log(quantity.of(run.errors())))
                .toArray();
        double meanX = Arrays.stream(x).sum() / x.length;
        double meanY = Arrays.stream(y).sum() / y.length;
        double covariance = 0;
        double variance = 0;
        for (int k = 0; k < x.length; k++) {
            covariance += (x[k] - meanX) * (y[k] - meanY);
            variance += (x[k] - meanX) * (x[k] - meanX);
        }
        double order = -covariance / variance;
        return Optional.of(new Fit(Math.exp(meanY + order * meanX), order));
    }
}
