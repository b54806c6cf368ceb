package org.quasipot.core.dynamics;

/** A vector field in the units of {@link UnitDrift}. It owns scratch space, and serves one thread. */
interface Field {
    void values(double[] x, double[] b);

    /** Writes the field and its Jacobian, by rows. */
    void firstOrder(double[] x, double[] b, double[] jacobian);

    default double[] at(double[] x) {
        double[] b = new double[x.length];
        values(x, b);
        return b;
    }

    default double[] jacobianAt(double[] x) {
        double[] jacobian = new double[x.length * x.length];
        firstOrder(x, new double[x.length], jacobian);
        return jacobian;
    }
}
