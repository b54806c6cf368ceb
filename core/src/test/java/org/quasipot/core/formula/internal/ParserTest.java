package org.quasipot.core.formula.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.InvalidInputException;

class ParserTest {
    /** A few roundings of numbers below 1000. */
    private static final double ROUNDING = 1e-12;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1 + 2*3 - 4/8; 6.5
            8/4/2 - 1 - 1; -1
            -x^2; -4
            -2^2; -4
            2*-x^2; -8
            2^-x; 0.25
            2^-x^2; 0.0625
            2^-x*y; 0.75
            2^3^2; 512
            x**y + x.^y; 16
            x.*y + y./x; 7.5
            2.*x + 2./x + 2.^x; 9
            .5 + 2. + 1e-3 + 1.E+1; 12.501
            x - -y + +-+x; 3
            2x + 2(x + 1); 10
            2x^2; 8
            3x/2; 3
            1/2*3x; 3
            2e1x; 40
            2exp(0); 2
            (x + 1)(y - 1) + (x - 1)y; 9
            x²y − y⁻¹ × 3 + x¹⁰ · 0.5; 523
            -x²; -4
            μ + µ; 10
            cos(pi) + cos(π) + cos(np.pi) + log(e); -2
            np.exp(0) + numpy.sqrt(8x) + math.fabs(-y); 8
            log10(50x) + log2(4x) + ln(exp(y)); 8
            sign(-x) + abs(x - y) + sign(x - 2); 0
            np.power(x, y) + pow(y, x); 17
            np.minimum(x, y) + max(x, y, 7) + pmin(x, 0); 9
            (atan2(x, -2) + np.arctan(x/2) + atan(x, 2) + np.arctan2(0, -x))/pi; 2.25
            (asin(x/4) + np.arccos(x/4))/pi + tan(pi/x^2); 1.5
            cosh(x)^2 - sinh(x)^2 + tanh(0*x); 1
            (-x)^n + (-x)^-n; -8.125
            (2x)^2.5 + (2x)^-1.5 + (8x)^0.25; 34.125
            x + 1/(1 + exp(1000)); 2
            ifelse(x > 1, y, 0) + np.where(x > y, 100, 10) + if_else(x, 1, 5); 14
            x > y ? 1 : y > 5 ? 2 : 3; 3
            2 if x < 1 else 4 if 1 < x < y and not y == 2 else 5; 4
            2*(x >= 2) + (x != 2) + (x ~= y) + (!(x > 1 || y > 1)); 3
            (x > 5)*log(x - 5) + (sqrt(x - 5) if x > 5 else 1); 1
            heaviside(x - 2) + np.heaviside(x - 2, 0.25) + heav(x - 2) + step(-x) + Heaviside(y); 2.75
            log1p(expm1(x)) + expm1(x/4) - exp(x/4) + erf(x/4); 1.5204998778130465
            ifelse(beta == 3, x, x/(beta - 3)) + (log(-beta) if beta < 0 else 1) + (beta < 3 ? 1/0 : 1); 4
            """)
    void readsFormulasAsPeopleTypeThem(String text, double atTwoThree) {
        assertThat(Formulas.jet(Formulas.compile(text), 2, 3)[0]).isCloseTo(atTwoThree, within(ROUNDING));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            1/2x; 4; ambiguous
            1/2(x + 1); 4; ambiguous
            1/-2x; 5; ambiguous
            1/(x + 1)(y + 1); 10; ambiguous
            x^2y; 4; ambiguous
            e^-2x; 5; ambiguous
            1e-x; 1; exponent is missing
            2*1.5e; 3; exponent is missing
            x + bta; 5; Did you mean 'beta'?
            X + 1; 1; Did you mean 'x'?
            2xy; 2; Did you mean 'x*y'?
            sin(t); 5; cannot depend on time
            np.beta; 1; without the prefix
            sqr(x); 1; Did you mean 'sqrt'?
            besselj(x); 1; The functions are exp, log
            x(1 - x); 1; write * before the bracket
            sin x; 1; sin(...)
            x y; 3; operator is missing
            1 000; 3; operator is missing
            1.2.3; 4; operator is missing
            0,5*x; 2; Decimals take a point
            2*(x + 1; 3; never closed
            x + 1); 6; closes nothing
            x +; 4; ends too soon
            x * / y; 5; not '/'
            " "; 2; empty
            log(x, 2); 1; log(x)/log(b)
            max(x); 1; two or more
            x[1]; 2; round brackets
            |x|; 1; abs(x)
            x % 2; 3; cannot contain '%'
            x > 0 ? 1; 7; has no :
            x : 1; 3; follows no ?
            1 if x > 0; 3; has no else
            1 else 2; 3; follows no if
            ifelse(x > 0, 1); 1; three arguments
            ifelse(beta > 0, x/(beta - 3), 1); 19; divides by zero
            x/(beta - 3) if x > 0 else 1; 2; divides by zero
            x/(beta - 3); 2; divides by zero
            x*sqrt(-beta); 3; no real value
            x*log(0); 2; infinite
            1e999; 1; infinite
            """)
    void refusesWithThePlaceAndTheCause(String text, int column, String cause) {
        assertThatThrownBy(() -> Formulas.compile(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("f, column " + column + ": ")
                .hasMessageContaining(cause);
    }

    @Test
    void usersNamesComeBeforeBuiltInOnes() {
        Scope scope = new Scope(
                List.of("x", "y"),
                List.of(
                        Formulas.named("e", "log(np.e) + 4"),
                        Formulas.named("pi", "3"),
                        Formulas.named("max", "max(e, pi)")));
        assertThat(scope.parse(Formulas.of("2e + pi + max")).value()).isEqualTo(18);
    }

    @ParameterizedTest
    @CsvSource({"(, )", "sin(, )", "-(1 + x*, )", "x^(, )", "x^, ''"})
    void nestsTwoHundredDeepAndNoDeeper(String open, String close) {
        assertThat(Formulas.jet(Formulas.compile(open.repeat(200) + "x" + close.repeat(200)), 0.5, 0)[1])
                .isFinite();
        for (int depth : List.of(201, 100_000)) {
            assertThatThrownBy(() -> Formulas.compile(open.repeat(depth) + "x" + close.repeat(depth)))
                    .hasMessageContaining("limit of 200");
        }
    }

    @Test
    void randomInputIsReadOrRefused() {
        String[] pieces =
                "x y beta 2 0 .5 1e e 1e308 + - * / ^ ** . ( ) ( ) , sin( max( log( np. ² ⁻ π < & ? : if else == ! ifelse( and [ \\ 𝛽 \ud835 \n"
                        .split(" ", -1);
        Random random = new Random(1);
        int read = 0;
        for (int trial = 0; trial < 20_000; trial++) {
            StringBuilder text = new StringBuilder();
            for (int i = random.nextInt(9); i >= 0; i--) {
                text.append(pieces[random.nextInt(pieces.length)]);
            }
            try {
                if (trial % 4 == 0) {
                    Formulas.scope().parseCondition(Formulas.of(text.toString()), "a region");
                } else {
                    Formulas.jet(Formulas.compile(text.toString()), 0.5, 2);
                }
                read++;
            } catch (InvalidInputException e) {
                assertThat(e.getMessage()).startsWith("f, column ");
            }
        }
        assertThat(read).as("inputs that got past the parser").isGreaterThan(300);
    }
}
