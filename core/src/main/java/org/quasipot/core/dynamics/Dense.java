package org.quasipot.core.dynamics;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.util.MathArrays;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;

/** Vectors, and square matrices by rows, as plain arrays. */
final class Dense {
    private Dense() {}

    static double[] times(double[] matrix, double[] vector) {
        int n = vector.length;
        double[] product = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                product[i] += matrix[i * n + j] * vector[j];
            }
        }
        return product;
    }

    /** Returns the vector of {@linkplain UnitDrift#length length} 1 along a given one. */
    static double[] unit(double[] vector) {
        return MathArrays.scale(1 / UnitDrift.length(vector), vector);
    }

    /** Returns a fixed vector, one for each seed, that no symmetry of a model is likely to share. */
    static double[] generic(int n, int seed) {
        Random random = new Random(7919L * (seed + 1));
        return DoubleStream.generate(random::nextGaussian).limit(n).toArray();
    }

    static boolean isFinite(double[] numbers) {
        double sum = 0;
        for (double number : numbers) {
            sum += number;
        }
        return Double.isFinite(sum);
    }

    static RealMatrix matrix(double[] entries, int n) {
        double[][] rows = new double[n][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(entries, i * n, (i + 1) * n));
        return new Array2DRowRealMatrix(rows, false);
    }

    static Mat2 planar(double[] entries) {
        return new Mat2(entries[0], entries[1], entries[2], entries[3]);
    }

    static Vec2 point(double[] x) {
        return new Vec2(x[0], x[1]);
    }
}
