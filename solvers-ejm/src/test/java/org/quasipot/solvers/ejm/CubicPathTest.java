package org.quasipot.solvers.ejm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.dynamics.PointAttractor;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.march.Front;
import org.quasipot.core.march.Problem;
import org.quasipot.core.model.Model;

class CubicPathTest {
    private static final double STEP = 1e-5;

    /** Central differences with this step are good to about 1e-10; the cost and its derivatives are of order 1. */
    private static final double TOLERANCE = 1e-7;

    /** No derivative of the drift vanishes, nor any of the noise when {@code k} is not zero. The cells are oblong. */
    private static final Model GENERIC = Model.parse("""
            [parameters]
            k = 1
            [drift]
            x = "3 + sin(x + 2*y) - x*y^2"
            y = "-2 + cos(x*y + x) + x^2/3"
            [noise]
            covariance = [["2 + k*sin(x - y^2)", "0.4 + k*x*y*(x + y)/9"],
                          ["0.4 + k*x*y*(x + y)/9", "1 + k*(x + y)^2/2"]]
            [domain]
            x = [-1, 1]
            y = [-1, 1]
            """, "generic.toml");

    @ParameterizedTest
    @CsvSource({"0, false", "0, true", "1, false", "1, true"})
    void derivativesMatchDifferences(double noiseVariation, boolean slides) {
        Random random = new Random(7);
        for (int trial = 0; trial < 10; trial++) {
            CubicPath path = randomPath(GENERIC.with("k", noiseVariation), slides, random);
            double[] shape = {random.nextDouble() - 0.5, random.nextDouble() - 0.5, slides ? random.nextDouble() : 0};
            Expansion exact = expand(path, shape, 0, 0);
            int unknowns = slides ? 3 : 2;
            for (int k = 0; k < unknowns; k++) {
                Expansion above = expand(path, shape, k, STEP);
                Expansion below = expand(path, shape, k, -STEP);
                assertThat(gradient(exact)[k]).isCloseTo((above.value - below.value) / (2 * STEP), within(TOLERANCE));
                for (int l = 0; l < unknowns; l++) {
                    double difference = (gradient(above)[l] - gradient(below)[l]) / (2 * STEP);
                    assertThat(hessian(exact)[k][l]).isCloseTo(difference, within(TOLERANCE));
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"0", "1"})
    void theMinimisedCostIsSimpsonsRuleForTheAction(double noiseVariation) {
        CubicPath path = randomPath(GENERIC.with("k", noiseVariation), false, new Random(3));
        double cost = expand(path, new double[] {0.3, -0.1, 0}, 0, 0).value;

        // The same three points, summed in another order.
        assertThat(cost).isCloseTo(path.valueAtFoot() + path.action(2), within(1e-13));
    }

    @ParameterizedTest
    @CsvSource({"0", "1"})
    void quadratureIsFourthOrder(double noiseVariation) {
        CubicPath path = randomPath(GENERIC.with("k", noiseVariation), true, new Random(5));
        path.shape(0.3, -0.1, 0.4);
        double limit = path.action(1024);

        // Halving the step of Simpson's rule divides its error by 2^4, up to the next term.
        assertThat((path.action(16) - limit) / (path.action(32) - limit)).isCloseTo(16, within(1.0));
    }

    private static CubicPath randomPath(Model model, boolean slides, Random random) {
        Mesh mesh = new Mesh(model.domain(), 17, 11);
        Front front = new Front(new Problem(model.sde(), mesh, new PointAttractor(Vec2.ZERO)));
        int base = mesh.node(10, 6);
        int partner = mesh.node(11, 5 + random.nextInt(3));
        front.plant(base, 1 + random.nextDouble(), random.nextDouble(), random.nextDouble());
        front.plant(partner, 1 + random.nextDouble(), random.nextDouble(), random.nextDouble());
        CubicPath path = new CubicPath(front.sde());
        path.endAt(7 + random.nextInt(3), 7 + random.nextInt(2));
        path.startOn(new BaseCache(front).get(base), new BaseCache(front).get(slides ? partner : base));
        return path;
    }

    private static Expansion expand(CubicPath path, double[] shape, int unknown, double change) {
        double[] moved = shape.clone();
        moved[unknown] += change;
        path.shape(moved[0], moved[1], moved[2]);
        Expansion out = new Expansion();
        path.expand(out);
        return out;
    }

    private static double[] gradient(Expansion e) {
        return new double[] {e.entry, e.exit, e.foot};
    }

    private static double[][] hessian(Expansion e) {
        return new double[][] {
            {e.entryEntry, e.entryExit, e.entryFoot},
            {e.entryExit, e.exitExit, e.exitFoot},
            {e.entryFoot, e.exitFoot, e.footFoot}
        };
    }
}
