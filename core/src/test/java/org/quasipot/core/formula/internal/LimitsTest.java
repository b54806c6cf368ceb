package org.quasipot.core.formula.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.sde.SmoothMap;

class LimitsTest {
    /** Each formula is 0/0 at the given x and at y = 2, and agrees with the polynomial in d = x - x0 to third order. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            0.1*(x + 40)/(1 - exp(-(x + 40)/10)); -40; 1 + d/20 + d^2/1200
            (2.5 - 0.1*x)/(exp(2.5 - 0.1*x) - 1); 25; 1 + d/20 + d^2/1200
            (0.01*x + 0.55)/(1 - np.exp(-0.1*x - 5.5)); -55; 0.1 + d/200 + d^2/12000
            3/expm1((x - 7)/3)*y*(x - 7)/18; 7; 1 - d/6 + d^2/108
            x*(3 - exp(-x))/(1 - exp(-x)); 0; 2 + 2*d + d^2/6
            (3*x - y - 1)/(1 - exp(-(3*x - y - 1)/3)); 1; 3 + 1.5*d + d^2/4
            (1 - exp(-x*y))/x; 0; 2 - 2*d + 4*d^2/3 - 2*d^3/3
            (exp(x) - exp(y))/(x - y)/exp(y); 2; 1 + d/2 + d^2/6 + d^3/24
            (2^x - 1)/x/log(2); 0; 1 + log(2)*d/2 + (log(2)*d)^2/6 + (log(2)*d)^3/24
            sin(x)/x; 0; 1 - d^2/6
            (sin(x - 3)/(x - 3))^2; 3; 1 - d^2/3
            (1 - cos(x))/x^2; 0; 1/2 - d^2/24
            tan(x)/x; 0; 1 + d^2/3
            x/tanh(x); 0; 1 + d^2/3
            x/sinh(x); 0; 1 - d^2/6
            log(1 + x)/x; 0; 1 - d/2 + d^2/3 - d^3/4
            (x - 1)/log(x); 1; 1 + d/2 - d^2/12 + d^3/24
            (x^3 - 1)/(x - 1); 1; 3 + 3*d + d^2
            (x - x^3)/x; 0; 1 - d^2
            (sqrt(1 + x) - 1)/x; 0; 1/2 - d/8 + d^2/16 - 5*d^3/128
            (1 - (1 + x)^-1.5)/x; 0; 1.5 - 15*d/8 + 35*d^2/16 - 315*d^3/128
            """)
    void aRemovableZeroOverZeroTakesItsLimitWithoutCancellation(String text, double x0, String series) {
        SmoothMap map = Formulas.compile(text);
        SmoothMap expected = Formulas.compile(series.replace("d", "(x - " + x0 + ")"));
        for (double d : new double[] {0, 1e-14, -1e-11, 1e-8, -1e-7}) {
            double[] jet = Formulas.jet(map, x0 + d, 2);
            double[] exact = Formulas.jet(expected, x0 + d, 2);
            for (int alongX : new int[] {0, 1, 3}) {
                // The next term of the series adds up to 30 d^2 to the second derivative.
                assertThat(jet[alongX]).as("entry %d at %s", alongX, d).isCloseTo(exact[alongX], within(1e-12));
            }
            assertThat(Arrays.stream(jet)).allMatch(Double::isFinite);
        }
        // A kink that is nowhere near hides the common zero, which leaves the quotient as it was written.
        SmoothMap plain = Formulas.compile(text.replaceFirst("\\bx\\b", "min(x, 1000)"));
        for (double d : new double[] {-0.7, 0.9, 1.3, 4}) {
            // The plain quotient loses a few digits in its derivatives.
            assertThat(Formulas.jet(map, x0 + d, 2)).containsExactly(Formulas.jet(plain, x0 + d, 2), within(1e-11));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x/abs(x)",
                "x/(x + y)",
                "x*y/(x^2 + y^2)",
                "x/x^2",
                "(x + max(y - 5, 0))/x",
                "sqrt(x)/x",
                "(x + 1e-20)/x"
            })
    void noOtherQuotientGetsAValue(String text) {
        assertThat(Formulas.jet(Formulas.compile(text), 0, 0)[0]).isNotFinite();
    }

    @ParameterizedTest
    @CsvSource({
        "x/(x + 1e-20), 0, 0",
        "x*log(x), 0, 0",
        "x/(1 - exp(-x)), -800, 0",
        "x/(1 - exp(-x)), 800, 800",
        "x/tanh(x), -800, 800"
    })
    void extremeArgumentsKeepTheirValues(String text, double x, double value) {
        assertThat(Formulas.jet(Formulas.compile(text), x, 0)[0]).isCloseTo(value, within(1e-12)); // Rounding.
    }

    @Test
    void derivativesSurviveAnOverflow() {
        assertThat(Formulas.jet(Formulas.compile("x/(1 - exp(-x))"), -800, 0))
                .containsOnly(new double[] {0}, within(0.0));
    }
}
