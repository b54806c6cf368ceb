package org.quasipot.experiments.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as a person reads them, the same in every locale. */
public final class Numbers {
    static final int BRIEF = 6;

    private Numbers() {}

    /** Returns a number to six significant digits. */
    public static String brief(double value) {
        return digits(value, BRIEF);
    }

    /** Returns a number to so many significant digits, without trailing zeros: 0.25, 1500, 2.5e-7. */
    public static String digits(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        return exponent >= -3 && exponent < BRIEF
                ? rounded.toPlainString()
                : rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }

    /** Returns printed numbers for LaTeX's math mode, with each exponent as a power of ten. */
    public static String latex(String printed) {
        return printed.replaceAll("e(-?\\d+)", " \\\\times 10^{$1}");
    }
}
