package org.quasipot.core.sde;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mat2;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;

class SdeBuilderTest {
    private static final Domain SQUARE = new Domain(-1, 1, -1, 1);

    private static Vec2 drift(double x, double y) {
        return new Vec2(Math.sin(3 * x) * y, Math.exp(x * y));
    }

    private static Mat2 jacobian(double x, double y) {
        return new Mat2(3 * Math.cos(3 * x) * y, Math.sin(3 * x), y * Math.exp(x * y), x * Math.exp(x * y));
    }

    @ParameterizedTest
    @CsvSource({"1, 1, 0", "1e-9, 1e7, 0", "1e12, 1e-3, 0", "1, 1, 1000"})
    void differencesAreAsGoodInAnyUnits(double unitX, double unitY, double origin) {
        Domain domain = new Domain(origin - unitX, origin + unitX, -unitY, unitY);
        Sde sde = SdeBuilder.drift(domain, (x, y) -> drift((x - origin) / unitX, y / unitY))
                .build();
        double[] actual = new double[12];
        double[] exact = new double[12];
        sde.drift().secondOrder(origin + 0.375 * unitX, -0.7 * unitY, actual);
        Model.ofFormulas("sin(3x)*y", "exp(x*y)", SQUARE).sde().drift().secondOrder(0.375, -0.7, exact);
        double[] units = {1, unitX, unitY, unitX * unitX, unitX * unitY, unitY * unitY};
        for (int i = 0; i < 12; i++) {
            // The errors that DifferencedMap states.
            assertThat(actual[i] * units[i / 2]).isCloseTo(exact[i], within(i < 6 ? 1e-11 : 1e-7));
        }
    }

    @Test
    void stepsShrinkBesideAnEdgeOfDefinition() {
        Sde sde = SdeBuilder.drift(SQUARE, (x, y) -> new Vec2(Math.sqrt(x), y)).build();
        // A step of x/25 leaves a relative error of about (1/25)^4 / 5.
        assertThat(sde.jacobianAt(new Vec2(1e-4, 0)).xx()).isCloseTo(50, within(1e-4));
        assertThat(sde.driftAt(new Vec2(-1, 0)).x()).isNaN();
    }

    @Test
    void usesAGivenJacobianAndRefusesAWrongOne() {
        SdeBuilder builder = SdeBuilder.drift(SQUARE, SdeBuilderTest::drift);
        assertThat(builder.jacobian(SdeBuilderTest::jacobian).build().jacobianAt(new Vec2(0.3, 0.4)))
                .isEqualTo(jacobian(0.3, 0.4));
        assertThatThrownBy(() -> builder.jacobian((x, y) -> jacobian(x, y).transpose()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("does not belong to the drift");
    }

    @Test
    void takesNoiseAsSigmaOrCovariance() {
        SdeBuilder builder = SdeBuilder.drift(SQUARE, SdeBuilderTest::drift);
        Sde constant = builder.sigma(new Mat2(1, 2, 0, 3)).build();
        Sde varying = builder.sigma((x, y) -> new Mat2(1, x, 0, y)).build();
        assertThat(constant.hasConstantNoise()).isTrue();
        assertThat(varying.hasConstantNoise()).isFalse();
        assertThat(varying.covarianceAt(new Vec2(2, 3)))
                .isEqualTo(constant.covarianceAt(Vec2.ZERO))
                .isEqualTo(Mat2.symmetric(5, 6, 9));
        assertThatThrownBy(() -> builder.covariance((x, y) -> new Mat2(1, x, 0, 1)))
                .hasMessageContaining("symmetric");
    }
}
