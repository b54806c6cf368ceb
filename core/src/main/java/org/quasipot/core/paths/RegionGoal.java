package org.quasipot.core.paths;

import java.util.List;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.internal.Vectors;

/**
 * The boundary of the region where some inequalities all hold. A spring ties the path's end to each face that it falls
 * short of, and always to the one that it lies least within.
 */
final class RegionGoal implements Goal {
    /** The end may miss the boundary by this share of the path's extent. The action is corrected to first order in it. */
    private static final double REACHED = 0.01;

    private final Setting setting;
    private final List<Face> faces;

    /** Takes a point near the path's end, in the model's units. */
    RegionGoal(Setting setting, List<Inequality> sides, double[] near) {
        this.setting = setting;
        faces = sides.stream()
                .map(side -> new Face(side, setting.units, setting.noise, List.of(near)))
                .toList();
    }

    private double depth(double[] z) {
        return faces.stream().mapToDouble(face -> face.value(z)).min().orElseThrow();
    }

    private List<Face> active(double[] z) {
        double bound = Math.max(0, depth(z));
        return faces.stream().filter(face -> !(face.value(z) > bound)).toList();
    }

    private double stiffness(double dt) {
        return 1 / (dt * dt * setting.attractor.slowestRate());
    }

    @Override
    public double cost(double[] z, double dt, double delta) {
        return stiffness(dt)
                * active(z).stream()
                        .mapToDouble(face -> Math.pow(face.value(z), 2))
                        .sum()
                / 2;
    }

    @Override
    public void addDerivatives(double[] z, double dt, double delta, double[] gradient, double[][] hessian) {
        active(z).forEach(face -> face.addSpring(z, stiffness(dt), gradient, hessian));
    }

    /** Cuts a path where it first enters the region. */
    @Override
    public Polygon completed(Polygon path, double extent) {
        for (int k = 0; k < path.segments(); k++) {
            double after = depth(path.corner(k + 1));
            if (after > 0) {
                double before = depth(path.corner(k));
                double share = before < 0 ? Math.max(REACHED, before / (before - after)) : 1;
                return path.part(0, k)
                        .add(path.along(k, share), share * path.duration(k), path.momentum(k))
                        .build();
            }
        }
        return path;
    }

    @Override
    public boolean isReached(Polygon path, double extent) {
        return Dense.distance(path.end(), arrival(path)) < REACHED * extent;
    }

    @Override
    public double truncation(Polygon path, double action, double extent) {
        return 0;
    }

    @Override
    public boolean isCrossed() {
        return true;
    }

    @Override
    public double[] arrival(Polygon path) {
        double[] z = path.end();
        for (int k = 0; k < 8; k++) {
            for (Face face : active(z)) {
                double[] normal = face.gradient(z);
                z = Vectors.plus(z, -face.value(z) / Vectors.dot(normal, normal), normal);
            }
        }
        return z;
    }
}
