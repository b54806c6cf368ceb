package org.quasipot.core.formula.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.sde.SmoothMap;

class DerivativeTest {
    private static final String[] FORMS = {
        "(A + B)",
        "(A - B)",
        "(A*B)",
        "(A/(2 + B^2))",
        "-A",
        "(3*A)",
        "(A/7)",
        "(A)^2",
        "(A)^3",
        "(2 + sin(A))^-2",
        "(2 + sin(A))^2.7",
        "(2 + sin(A))^1.5",
        "(2 + sin(A))^0.3",
        "(2 + sin(A))^cos(B)",
        "2^sin(A)",
        "sqrt(1 + (A)^2)",
        "exp(sin(A))",
        "log(2 + cos(A))",
        "log10(2 + cos(A))",
        "log2(2 + cos(A))",
        "tan(sin(A))",
        "asin(sin(A)/2)",
        "acos(sin(A)/2)",
        "atan(A)",
        "atan2(A, 2 + sin(B))",
        "sinh(sin(A))",
        "cosh(sin(A))",
        "tanh(A)",
        "expm1(sin(A))",
        "log1p((A)^2)",
        "erf(A)",
        "ifelse(x < 2, A, log(-x))",
        "abs(sin(A) - 2)",
        "min(sin(A), 3 + sin(B))",
        "max(sin(A), 3 + sin(B))",
        "(sign(x + 2)*A)"
    };

    private static String randomFormula(Random random, int depth) {
        if (depth == 0) {
            return List.of("x", "y", "(x*y)", "(x - y)", "0.7").get(random.nextInt(5));
        }
        return FORMS[random.nextInt(FORMS.length)]
                .replace("A", randomFormula(random, depth - 1))
                .replace("B", randomFormula(random, depth - 1));
    }

    @Test
    void derivativesOfRandomFormulasMatchDifferences() {
        Random random = new Random(2);
        for (int trial = 0; trial < 400; trial++) {
            String text = randomFormula(random, 1 + trial % 3);
            assertMatchesDifferences(Formulas.compile(text), text, random.nextDouble(-1, 1), random.nextDouble(-1, 1));
        }
    }

    /** Central differences with h = 1e-6 err by h^2 f''' + 1e-16 f / h, well below 1e-7 of the largest entry. */
    private static void assertMatchesDifferences(SmoothMap map, String text, double x, double y) {
        double h = 1e-6;
        double[] jet = Formulas.jet(map, x, y);
        double[] expected = new double[6];
        double[] east = new double[3];
        double[] west = new double[3];
        double[] north = new double[3];
        double[] south = new double[3];
        map.values(x, y, expected);
        map.firstOrder(x + h, y, east);
        map.firstOrder(x - h, y, west);
        map.firstOrder(x, y + h, north);
        map.firstOrder(x, y - h, south);
        expected[1] = (east[0] - west[0]) / (2 * h);
        expected[2] = (north[0] - south[0]) / (2 * h);
        expected[3] = (east[1] - west[1]) / (2 * h);
        expected[4] = (east[2] - west[2]) / (2 * h);
        expected[5] = (north[2] - south[2]) / (2 * h);
        assertThat(size(jet)).isFinite();
        assertThat(jet).as(text).containsExactly(expected, within(1e-7 * size(jet)));
    }

    private static double size(double[] jet) {
        return 1 + Arrays.stream(jet).map(Math::abs).max().orElseThrow();
    }

    @Test
    void theInterpreterAgreesWithCompiledCode() {
        Random random = new Random(3);
        for (int trial = 0; trial < 100; trial++) {
            String text = randomFormula(random, 3);
            double[] compiled = Formulas.jet(Formulas.compile(text), -0.3, 0.8);
            assertThat(Formulas.jet(Formulas.interpret(text), -0.3, 0.8))
                    .as(text)
                    .containsExactly(compiled, within(1e-12 * size(compiled))); // Rounding alone.
            assertMatchesDifferences(Formulas.interpret(text), text, -0.3, 0.8);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x^2; 0; 0 0 0 2 0 0
            x^1 + x^0; 0; 1 1 0 0 0 0
            x^2.5 + x^2.7 + x^100; 0; 0 0 0 0 0 0
            x^n; -2; -8 12 0 -12 0 0
            pow(x, -n); -1; -1 -3 0 -12 0 0
            x^101; -1; -1 101 0 -10100 0 0
            x + (beta - 3)*log(x)/y; 0; 0 1 0 0 0 0
            sqrt(x^2 + y^2)^2; 0; 0 0 0 2 0 2
            sqrt(x^2 + y^2)*sqrt(y^2 + x^2); 0; 0 0 0 2 0 2
            sqrt(x^2 + y^2)^3 + (x^2 + y^2)^1.7; 0; 0 0 0 0 0 0
            abs(x)^2 + sqrt(y^4); 0; 0 0 0 2 0 2
            sqrt(max(0, x)) + max(x, 0)^0.3 + max(x, 0)^1.2; -1; 0 0 0 0 0 0
            min(1, 1/x^2); 0; 1 0 0 0 0 0
            1/(1 + exp(-1000*x)); -1; 0 0 0 0 0 0
            1/(1 + exp(-1000*x)); -0.709; 0 0 0 0 0 0
            1/(1 + exp(-1000*x)); -0.7; 0 0 0 0 0 0
            (1 + exp(-1000*x))^-2 + 1/cosh(1000*x)^2; -1; 0 0 0 0 0 0
            tanh(1000*x); -1; -1 0 0 0 0 0
            x^(3 + y); 0; 0 0 0 0 0 0
            """)
    void derivativesAreFiniteWhereTheFunctionIsSmooth(String text, double x, String jetAtYZero) {
        double[] expected = Arrays.stream(jetAtYZero.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        // All results are exact but for exp(-700).
        assertThat(Formulas.jet(Formulas.compile(text), x, 0)).containsExactly(expected, within(1e-250));
        assertThat(Formulas.jet(Formulas.interpret(text), x, 0)).containsExactly(expected, within(1e-250));
    }

    @Test
    void aDriftInTermsOfTheRadiusHasAJacobianAtTheOrigin() {
        assertThat(Formulas.jet(Formulas.compile("x*(1 - sqrt(x^2 + y^2)) - 2*y"), 0, 0))
                .startsWith(new double[] {0, 1, -2}, within(0.0));
    }

    @ParameterizedTest
    @CsvSource({
        "sqrt(x)^2, -1, 0",
        "x^2.7, -1, 0",
        "x^1.5, -1, 0",
        "x/sqrt(x^2 + y^2), 0, 0",
        "sqrt(x), 0, 1",
        "x^0.3, 0, 1",
        "x^1.3, 0, 3"
    })
    void whatIsUndefinedStaysSo(String text, double x, int entry) {
        assertThat(Formulas.jet(Formulas.compile(text), x, 0)[entry]).isNotFinite();
    }

    @Test
    void hyperbolicFunctionsKeepTheirRelativeAccuracy() {
        Random random = new Random(4);
        for (int trial = 0; trial < 5000; trial++) {
            double x = Math.exp(random.nextDouble(-8, 4)) * (trial % 2 == 0 ? 1 : -1);
            // The bound that Kernels promises.
            assertThat(Kernels.tanh(x) / Math.tanh(x)).isCloseTo(1, within(1e-15));
            assertThat(Kernels.sinh(x) / Math.sinh(x)).isCloseTo(1, within(1e-15));
            assertThat(Kernels.cosh(x) / Math.cosh(x)).isCloseTo(1, within(1e-15));
        }
        assertThat(Kernels.tanh(Double.NaN)).isNaN();
    }
}
