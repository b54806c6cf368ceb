package org.quasipot.experiments.campaign;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The coordinates in which a model is written: x = M z + offset for its natural variables z, mostly with odd units of
 * length, time and U. They change the barrier and the times by known factors.
 */
final class Frame {
    /** Rates are multiplied by this. */
    final double pace;

    /** U is multiplied by this. */
    final double height;

    private final int n;
    private final RealMatrix forth;
    private final RealMatrix back;
    private final double[] offset;

    /** Draws the units and, if the axes may be turned, a rotation. */
    Frame(Draw draw, int n, boolean turned) {
        this.n = n;
        boolean odd = draw.chance(0.6);
        double[] units = DoubleStream.generate(() -> odd ? draw.scale(1e-3, 1e3) : 1)
                .limit(n)
                .toArray();
        RealMatrix matrix = MatrixUtils.createRealDiagonalMatrix(units);
        for (int i = 0; turned && i < n; i++) {
            for (int j = 0; j < i; j++) {
                matrix = matrix.multiply(rotation(i, j, draw.between(0, 2 * Math.PI)));
            }
        }
        forth = matrix;
        back = MatrixUtils.inverse(matrix, 0);
        offset = new double[n];
        offset[0] = odd ? units[0] * draw.between(-30, 30) : 0;
        pace = odd ? draw.scale(1e-3, 1e3) : 1;
        height = odd ? draw.scale(1e-3, 1e3) : 1;
    }

    private RealMatrix rotation(int i, int j, double angle) {
        RealMatrix rotation = MatrixUtils.createRealIdentityMatrix(n);
        rotation.setEntry(i, i, Math.cos(angle));
        rotation.setEntry(j, j, Math.cos(angle));
        rotation.setEntry(i, j, Math.sin(angle));
        rotation.setEntry(j, i, -Math.sin(angle));
        return rotation;
    }

    double[] written(double[] z) {
        double[] x = forth.operate(z);
        Arrays.setAll(x, i -> x[i] + offset[i]);
        return x;
    }

    double[] natural(double[] x) {
        return back.operate(
                IntStream.range(0, n).mapToDouble(i -> x[i] - offset[i]).toArray());
    }

    /**
     * Returns a model file in the variables x0, x1 and so on.
     *
     * @param names of the natural variables
     * @param definitions further lines of that section
     * @param drift the formula of each natural variable
     * @param sigma the noise on the natural variables, by rows
     * @param outline natural points, around which the domain is the least box
     */
    String toml(
            List<String> names,
            String definitions,
            List<String> drift,
            List<List<String>> sigma,
            List<double[]> outline) {
        StringBuilder text = new StringBuilder("[definitions]\n");
        for (int i = 0; i < n; i++) {
            text.append("%s = '%s'\n"
                    .formatted(names.get(i), sum(1, back.getRow(i), j -> Draw.fill("x" + j + " - %s", offset[j]))));
        }
        text.append(definitions).append("[drift]\n");
        for (int i = 0; i < n; i++) {
            text.append("x%d = '%s'\n".formatted(i, sum(pace, forth.getRow(i), drift::get)));
        }
        text.append("[noise]\nsigma = [\n");
        for (double[] row : forth.getData()) {
            text.append(IntStream.range(0, sigma.get(0).size())
                    .mapToObj(source ->
                            sum(Math.sqrt(pace / height), row, j -> sigma.get(j).get(source)))
                    .collect(Collectors.joining("', '", "['", "'],\n")));
        }
        text.append("]\n[domain]\n");
        List<double[]> points = outline.stream().map(this::written).toList();
        for (int i = 0; i < n; i++) {
            int axis = i;
            var range = points.stream().mapToDouble(x -> x[axis]).summaryStatistics();
            text.append(Draw.fill("x" + i + " = ['%s', '%s']\n", range.getMin(), range.getMax()));
        }
        return text.toString();
    }

    private static String sum(double factor, double[] weights, IntFunction<String> terms) {
        return IntStream.range(0, weights.length)
                .mapToObj(j -> Draw.fill("%s*(", factor * weights[j]) + terms.apply(j) + ")")
                .collect(Collectors.joining(" + "));
    }
}
