package org.quasipot.core.regions;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.quasipot.core.geometry.Region;

/** The neighbourhood of one attractor. */
interface Patch extends Region {
    /** Says exactly which points belong to it. */
    String describe(List<String> variables);

    /** Rounds a length to two digits, so that the region in use is the one that is printed. */
    static BigDecimal rounded(double length) {
        return new BigDecimal(length, new MathContext(2, RoundingMode.HALF_UP));
    }

    /** Writes a number as a formula would have it, with an exponent only if that saves many zeros. */
    static String text(BigDecimal number) {
        BigDecimal digits = number.stripTrailingZeros();
        return digits.scale() < 0 && digits.scale() > -6 ? digits.toPlainString() : digits.toString();
    }
}
