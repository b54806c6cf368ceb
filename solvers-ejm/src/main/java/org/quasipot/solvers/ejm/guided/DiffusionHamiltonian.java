package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.march.Front;
import org.quasipot.core.march.MeshSde;

/** H = b . p + p . A p / 2. */
final class DiffusionHamiltonian extends LocalHamiltonian {
    private final MeshSde sde;
    private final boolean noiseVaries;
    private final boolean singular;
    private final double perSquaredExtent;

    /** b, b_x and b_y. */
    private final double[] b = new double[6];

    /** The entries xx, xy and yy of A, A_x and A_y. */
    private final double[] a = new double[9];

    private final double[] nearby = new double[3];
    private double x;
    private double y;

    DiffusionHamiltonian(Front front) {
        sde = front.sde();
        noiseVaries = !sde.hasConstantNoise();
        singular = front.problem().sde().singularNoise();
        double extent = Math.max(front.mesh().nx(), front.mesh().ny());
        perSquaredExtent = 1 / (extent * extent);
        sde.covarianceFirstOrder(0, 0, a);
        takeNoise();
    }

    @Override
    void moveTo(double x, double y) {
        sde.driftFirstOrder(x, y, b);
        if (noiseVaries) {
            this.x = x;
            this.y = y;
            sde.covarianceFirstOrder(x, y, a);
            takeNoise();
        }
    }

    @Override
    void copy(LocalHamiltonian other) {
        DiffusionHamiltonian source = (DiffusionHamiltonian) other;
        System.arraycopy(source.b, 0, b, 0, 6);
        if (noiseVaries) {
            System.arraycopy(source.a, 0, a, 0, 9);
            takeNoise();
        }
    }

    @Override
    void average(LocalHamiltonian first, LocalHamiltonian second) {
        DiffusionHamiltonian one = (DiffusionHamiltonian) first;
        DiffusionHamiltonian other = (DiffusionHamiltonian) second;
        for (int k = 0; k < b.length; k++) {
            b[k] = (one.b[k] + other.b[k]) / 2;
        }
        if (noiseVaries) {
            for (int k = 0; k < a.length; k++) {
                a[k] = (one.a[k] + other.a[k]) / 2;
            }
            takeNoise();
        }
    }

    private void takeNoise() {
        kxx = singular || (a[0] > 0 && a[0] * a[2] > a[1] * a[1]) ? a[0] : Double.NaN;
        kxy = a[1];
        kyy = a[2];
    }

    @Override
    double setMomentum(double px, double py) {
        double pushX = kxx * px + kxy * py;
        double pushY = kxy * px + kyy * py;
        vx = b[0] + pushX;
        vy = b[1] + pushY;
        lagrangian = (px * pushX + py * pushY) / 2;
        jxx = b[2];
        jyx = b[3];
        jxy = b[4];
        jyy = b[5];
        forceX = -(jxx * px + jyx * py);
        forceY = -(jxy * px + jyy * py);
        if (noiseVaries) {
            jxx += a[3] * px + a[4] * py;
            jyx += a[4] * px + a[5] * py;
            jxy += a[6] * px + a[7] * py;
            jyy += a[7] * px + a[8] * py;
            forceX = (forceX - jxx * px - jyx * py) / 2;
            forceY = (forceY - jxy * px - jyy * py) / 2;
        }
        return b[0] * px + b[1] * py + lagrangian;
    }

    @Override
    double trust(double stepX, double stepY) {
        return 1;
    }

    @Override
    boolean isQuadraticOver(double stepX, double stepY) {
        return true;
    }

    @Override
    void measure(Scales scales) {
        // The drift's speed over the mesh's extent, and over the distance in which the noise changes, keep the rate
        // positive where the drift is uniform.
        double variation = perSquaredExtent;
        if (singular) {
            variation += measureSingularNoise(scales);
        } else {
            scales.setNoise(kxx, kxy, kyy);
            if (noiseVaries) {
                variation += (a[3] * a[3] + a[6] * a[6]) / (a[0] * a[0]) + (a[5] * a[5] + a[8] * a[8]) / (a[2] * a[2]);
            }
        }
        scales.setJacobian(b[2], b[4], b[3], b[5], variation * (b[0] * b[0] + b[1] * b[1]));
    }

    /** Gives the scales the noise, or where it vanishes that within the cell, and returns its squared change per cell. */
    private double measureSingularNoise(Scales scales) {
        double size = kxx + kyy;
        double squaredChange = (a[3] + a[5]) * (a[3] + a[5]) + (a[6] + a[8]) * (a[6] + a[8]);
        if (squaredChange < size * size) {
            scales.setSingularNoise(kxx, kxy, kyy);
            return squaredChange / (size * size);
        }
        sde.covariance(x + 0.5, y + 0.25, nearby);
        scales.setSingularNoise(kxx + nearby[0], kxy + nearby[1], kyy + nearby[2]);
        return 1;
    }

    @Override
    double pace(Scales scales) {
        return scales.rate();
    }
}
