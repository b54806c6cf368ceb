package org.quasipot.experiments.campaign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/**
 * The quasipotential U = W(s) + the sum of k_i u_i^2 / 2 of the variables s, t1, t2 and so on: a well along the curved
 * valley u_i = t_i - bend_i f(s) - slant_i g(s) = 0. On a line f = s^2 and g = s; on a circle they are cos s and sin s.
 * Arrays go by variable, and their first entry is unused.
 */
final class Valley {
    final Well well;
    final int n;
    final double[] k;

    private final boolean periodic;
    private final double[] bend;
    private final double[] slant;

    Valley(Draw draw, Well well, int n) {
        this.well = well;
        this.n = n;
        this.periodic = well instanceof Well.Washboard;
        k = DoubleStream.generate(() -> draw.scale(0.7, 6)).limit(n).toArray();
        bend = DoubleStream.generate(() -> draw.between(-0.45, 0.45)).limit(n).toArray();
        slant = DoubleStream.generate(() -> draw.between(-0.3, 0.3)).limit(n).toArray();
    }

    List<String> names() {
        return IntStream.range(0, n).mapToObj(i -> i == 0 ? "s" : "t" + i).toList();
    }

    /** Defines Ws, the valley's slopes lean1, lean2 and so on, and the gradient of U as U0, U1 and so on. */
    String definitions() {
        StringBuilder text = new StringBuilder("Ws = '" + well.slope() + "'\n");
        StringBuilder alongS = new StringBuilder("Ws");
        String lines = periodic
                ? "U# = '%s*(t# - %s*cos(s) - %s*sin(s))'\nlean# = '-%s*sin(s) + %s*cos(s)'\n"
                : "U# = '%s*(t# - %s*s^2 - %s*s)'\nlean# = '2*%s*s + %s'\n";
        for (int i = 1; i < n; i++) {
            text.append(Draw.fill(lines.replace("#", "" + i), k[i], bend[i], slant[i], bend[i], slant[i]));
            alongS.append(" - U%d*lean%d".formatted(i, i));
        }
        return text + "U0 = '" + alongS + "'\n";
    }

    /** Returns the point on the valley's floor at s. */
    double[] floor(double s) {
        double[] z = new double[n];
        Arrays.setAll(
                z,
                i -> i == 0
                        ? s
                        : periodic ? bend[i] * Math.cos(s) + slant[i] * Math.sin(s) : s * (bend[i] * s + slant[i]));
        return z;
    }

    /** Returns U, which is zero at the well's start. */
    double value(double[] z) {
        double[] floor = floor(z[0]);
        double u = well.value(z[0]) - well.value(well.start());
        for (int i = 1; i < n; i++) {
            u += k[i] * Math.pow(z[i] - floor[i], 2) / 2;
        }
        return u;
    }

    RealMatrix hessianAtSaddle() {
        double s = well.saddle();
        RealMatrix hessian = MatrixUtils.createRealDiagonalMatrix(k);
        hessian.setEntry(0, 0, well.curvature(s));
        for (int i = 1; i < n; i++) {
            double lean = periodic ? slant[i] * Math.cos(s) - bend[i] * Math.sin(s) : 2 * bend[i] * s + slant[i];
            hessian.addToEntry(0, 0, k[i] * lean * lean);
            hessian.setEntry(0, i, -k[i] * lean);
            hessian.setEntry(i, 0, -k[i] * lean);
        }
        return hessian;
    }

    /** Returns points around a level set of U, for s between two values. On a circle they span all of that range. */
    List<double[]> outline(double level, double from, double to) {
        List<double[]> points = new ArrayList<>();
        for (int step = 0; step <= 500; step++) {
            double s = from + (to - from) * step / 500;
            double room = periodic ? level : level - value(floor(s));
            for (int corner = 0; room > 0 && corner < 1 << (n - 1); corner++) {
                double[] z = floor(s);
                for (int i = 1; i < n; i++) {
                    z[i] += (((corner >> (i - 1)) & 1) * 2 - 1) * Math.sqrt(2 * room / k[i]);
                }
                points.add(z);
            }
        }
        return points;
    }
}
