package org.quasipot.core.march;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.internal.Counts;

class InterpolantTest {
    private static final Domain DOMAIN = new Domain(-1, 2, 0, 1);

    @Test
    void valuesConvergeAtFourthOrderAndSlopesAtThird() {
        Vec2 coarse = worstErrors(new Mesh(DOMAIN, 33, 17));
        Vec2 fine = worstErrors(new Mesh(DOMAIN, 65, 33));
        // Halving the cells divides the errors by 16 and 8 in the limit; 12 and 6 exclude the next lower orders.
        assertThat(coarse.x() / fine.x()).isFinite().isGreaterThan(12);
        assertThat(coarse.y() / fine.y()).isFinite().isGreaterThan(6);
    }

    @Test
    void aNodeWithoutValueBlanksOnlyThePointsNearestToIt() {
        Mesh mesh = new Mesh(DOMAIN, 33, 17);
        double[] jets = jets(mesh);
        Arrays.fill(jets, 3 * mesh.node(10, 8), 3 * mesh.node(11, 8), Double.NaN);
        Interpolant interpolant = new Interpolant(MeshSpace.plain(mesh), Counts.NONE, jets);
        assertThat(interpolant.at(new Vec2(mesh.x(10.2), mesh.y(8.2))).value()).isNaN();
        Vec2 beside = new Vec2(mesh.x(10.7), mesh.y(8.2));
        // A second-order Taylor polynomial with first-order coefficients: h^3 = 8e-4, times a third of a cell squared.
        assertThat(interpolant.at(beside).value()).isCloseTo(value(beside), within(1e-4));
    }

    @Test
    void theDomainEndsAtItsEdge() {
        Mesh mesh = new Mesh(DOMAIN, 33, 17);
        Interpolant interpolant = new Interpolant(MeshSpace.plain(mesh), Counts.NONE, jets(mesh));
        Vec2 corner = new Vec2(2, 1);
        // A node's own value, up to rounding.
        assertThat(interpolant.at(corner).value()).isCloseTo(value(corner), within(1e-14));
        assertThat(interpolant.at(new Vec2(2.01, 1)).value()).isNaN();
        assertThat(interpolant.at(new Vec2(Double.NaN, 1)).value()).isNaN();
    }

    /** Returns the largest errors of the value and of the gradient, away from the one-sided differences at the edge. */
    private static Vec2 worstErrors(Mesh mesh) {
        Interpolant interpolant = new Interpolant(MeshSpace.plain(mesh), Counts.NONE, jets(mesh));
        Random random = new Random(1);
        double value = 0;
        double slope = 0;
        for (int k = 0; k < 2000; k++) {
            Vec2 point = new Vec2(random.nextDouble(-0.8, 1.8), random.nextDouble(0.1, 0.9));
            Interpolant.Jet jet = interpolant.at(point);
            Vec2 gradient = new Vec2(jet.slopeX() / mesh.hx(), jet.slopeY() / mesh.hy());
            value = Math.max(value, Math.abs(jet.value() - value(point)));
            slope = Math.max(slope, gradient.minus(gradient(point)).norm());
        }
        return new Vec2(value, slope);
    }

    private static double[] jets(Mesh mesh) {
        double[] jets = new double[3 * mesh.size()];
        for (int node = 0; node < mesh.size(); node++) {
            Vec2 point = mesh.position(node);
            jets[3 * node] = value(point);
            jets[3 * node + 1] = gradient(point).x() * mesh.hx();
            jets[3 * node + 2] = gradient(point).y() * mesh.hy();
        }
        return jets;
    }

    private static double value(Vec2 z) {
        return Math.sin(z.x() + 2 * z.y());
    }

    private static Vec2 gradient(Vec2 z) {
        return new Vec2(1, 2).times(Math.cos(z.x() + 2 * z.y()));
    }
}
