package org.quasipot.core.internal;

/** Arithmetic on vectors of any length, as plain arrays. */
public final class Vectors {
    private Vectors() {}

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /** Returns a + factor b. */
    public static double[] plus(double[] a, double factor, double[] b) {
        double[] sum = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            sum[i] = a[i] + factor * b[i];
        }
        return sum;
    }

    /** Returns the point a share of the way from a to b. */
    public static double[] between(double[] a, double[] b, double share) {
        double[] point = new double[a.length];
        for (int i = 0; i < a.length; i++) {
            point[i] = a[i] + share * (b[i] - a[i]);
        }
        return point;
    }
}
