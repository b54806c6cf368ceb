package org.quasipot.core.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Numbers as a person reads them, the same in every locale. */
public final class Numbers {
    public static final int BRIEF = 6;

    private Numbers() {}

    /** Returns a number to six significant digits. */
    public static String brief(double value) {
        return digits(value, BRIEF);
    }

    /** Returns a point as {@code (x, y, z)}, to six significant digits. */
    public static String point(double[] x) {
        return Arrays.stream(x).mapToObj(Numbers::brief).collect(Collectors.joining(", ", "(", ")"));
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
}
