package org.quasipot.core.march;

import java.util.ArrayList;
import java.util.List;
import org.quasipot.core.dynamics.Cycle;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.sde.internal.Blocks;

/**
 * The equation at one point of a cycle, in mesh units. Near the cycle, a point is the station at time t plus z times its
 * unit normal, and the flow is dz/dt = growth z + bend z^2 while t advances at the rate 1 + shear z.
 *
 * @param turning the rate at which the tangent turns towards the normal
 * @param noise the covariance in the normal direction
 * @param noiseSlope its derivative in that direction
 * @param skewness the third derivative of H by the normal momentum, which only reactions have
 * @param crossNoise the covariance between the normal and the tangent
 */
record CycleStation(
        double time,
        Vec2 at,
        Vec2 velocity,
        double speed,
        double turning,
        double growth,
        double bend,
        double shear,
        double noise,
        double noiseSlope,
        double skewness,
        double crossNoise) {
    /** The longest gap between stations, in cells. */
    private static final double SPACING = 0.5;

    /** Returns stations all round a cycle. The last is the first again, one period later. They run on across a seam. */
    static List<CycleStation> along(Cycle cycle, MeshSde sde, MeshSpace space) {
        Mesh mesh = space.mesh();
        List<Vec2> points = cycle.points();
        List<CycleStation> stations = new ArrayList<>();
        CycleStation from = of(sde, mesh.toMeshUnits(cycle.at()), 0);
        for (int k = 1; k <= points.size(); k++) {
            double time = k == points.size() ? cycle.period() : cycle.timeAt(k);
            Vec2 chord = mesh.toMeshUnits(points.get(k % points.size())).minus(from.at);
            CycleStation to =
                    of(sde, from.at.plus(new Vec2(space.columnOffset(chord.x()), space.rowOffset(chord.y()))), time);
            stations.add(from);
            double pieces = Math.ceil(to.at.minus(from.at).norm() / SPACING);
            for (int piece = 1; piece < pieces; piece++) {
                double share = piece / pieces;
                stations.add(of(sde, from.towards(to, share), from.time + share * (time - from.time)));
            }
            from = to;
        }
        stations.add(from);
        return stations;
    }

    private static CycleStation of(MeshSde sde, Vec2 at, double time) {
        double[] b = new double[12];
        double[] a = new double[9];
        sde.driftSecondOrder(at.x(), at.y(), b);
        sde.covarianceFirstOrder(at.x(), at.y(), a);
        Vec2 velocity = new Vec2(b[0], b[1]);
        double speed = Math.sqrt(velocity.dot(velocity));
        Vec2 tangent = velocity.times(1 / speed);
        Vec2 normal = tangent.perpendicular();
        Mat2 jacobian = Blocks.jacobian(b);
        double turning = normal.dot(jacobian.times(tangent));
        Mat2 normalHessian = Mat2.symmetric(b[6], b[8], b[10])
                .times(normal.x())
                .plus(Mat2.symmetric(b[7], b[9], b[11]).times(normal.y()));
        Mat2 covariance = Blocks.matrix(a, 0);
        Mat2 covarianceSlope =
                Blocks.matrix(a, 1).times(normal.x()).plus(Blocks.matrix(a, 2).times(normal.y()));
        return new CycleStation(
                time,
                at,
                velocity,
                speed,
                turning,
                jacobian.quadraticForm(normal),
                normalHessian.quadraticForm(normal) / 2,
                (tangent.dot(jacobian.times(normal)) + turning) / speed,
                covariance.quadraticForm(normal),
                covarianceSlope.quadraticForm(normal),
                sde.skewness(at, normal),
                tangent.dot(covariance.times(normal)));
    }

    /** Returns how far a point lies ahead of this station's normal line. */
    double lead(double x, double y) {
        return ((x - at.x()) * velocity.x() + (y - at.y()) * velocity.y()) / speed;
    }

    /** Returns the cycle's point a share of the time from here to the next station, by cubic Hermite interpolation. */
    Vec2 towards(CycleStation next, double share) {
        double rest = 1 - share;
        Vec2 bulge = velocity.times(rest).minus(next.velocity.times(share)).times(share * rest * (next.time - time));
        return at.plus(next.at.minus(at).times(share * share * (3 - 2 * share))).plus(bulge);
    }
}
