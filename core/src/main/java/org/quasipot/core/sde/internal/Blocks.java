package org.quasipot.core.sde.internal;

import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;

/** Reads the array that a drift or a covariance has written. Blocks 0 to 5 are f, f_x, f_y, f_xx, f_xy and f_yy. */
public final class Blocks {
    private Blocks() {}

    public static Vec2 vector(double[] drift, int block) {
        return new Vec2(drift[2 * block], drift[2 * block + 1]);
    }

    public static Mat2 jacobian(double[] drift) {
        return new Mat2(drift[2], drift[4], drift[3], drift[5]);
    }

    public static Mat2 matrix(double[] covariance, int block) {
        return Mat2.symmetric(covariance[3 * block], covariance[3 * block + 1], covariance[3 * block + 2]);
    }
}
