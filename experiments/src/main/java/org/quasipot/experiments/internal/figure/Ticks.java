package org.quasipot.experiments.internal.figure;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Round numbers for axes and colour bars, and their labels. */
public final class Ticks {
    /** Forgives rounding when a round number falls on the end of a range. */
    private static final double SLACK = 1e-9;

    /** Enough for any round number, and too few to show its rounding. */
    private static final int ALL_DIGITS = 12;

    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private Ticks() {}

    /** Returns the least of 1, 2, 2.5 and 5 times a power of ten that cuts a span into at most so many parts. */
    static double step(double span, int parts) {
        double rough = span / parts;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        return DoubleStream.of(1, 2, 2.5, 5, 10)
                .map(factor -> factor * power)
                .filter(step -> step >= rough * (1 - SLACK))
                .findFirst()
                .orElse(rough);
    }

    /** Returns the round numbers in a range that cut it into at most so many parts. */
    public static double[] within(double low, double high, int parts) {
        double step = step(high - low, parts);
        return multiples(step, Math.ceil(low / step - SLACK), Math.floor(high / step + SLACK));
    }

    /** Returns round numbers that start at or below a range and end at or above it. */
    static double[] covering(double low, double high, int parts) {
        double step = step(high - low, parts);
        return multiples(step, Math.floor(low / step + SLACK), Math.ceil(high / step - SLACK));
    }

    private static double[] multiples(double step, double first, double last) {
        return LongStream.rangeClosed((long) first, (long) last)
                .mapToDouble(k -> k * step)
                .toArray();
    }

    /** Returns round numbers in a positive range, about evenly spaced in their logarithm, and at most so many. */
    static double[] logarithmic(double low, double high, int most) {
        int first = (int) Math.floor(Math.log10(low));
        int last = (int) Math.ceil(Math.log10(high));
        double[] fine = decades(first, last, 1, low, high, 1, 2, 5);
        if (fine.length < 3) {
            return within(low, high, Math.min(most, 6));
        }
        if (fine.length <= most) {
            return fine;
        }
        double[] medium = decades(first, last, 1, low, high, 1, 3);
        int stride = (int) Math.max(1, step(Math.log10(high) - Math.log10(low), most - 1));
        return medium.length <= most ? medium : decades(first, last, stride, low, high, 1);
    }

    private static double[] decades(int first, int last, int stride, double low, double high, double... factors) {
        return IntStream.rangeClosed(first, last)
                .filter(exponent -> exponent % stride == 0)
                .mapToDouble(exponent -> Math.pow(10, exponent))
                .flatMap(power -> DoubleStream.of(factors).map(factor -> factor * power))
                .filter(value -> value >= low * (1 - SLACK) && value <= high * (1 + SLACK))
                .toArray();
    }

    /** Returns a round number as it is printed on an axis. */
    public static String label(double value) {
        return label(value, ALL_DIGITS);
    }

    /** Returns a number to so many digits, with a true minus sign, and as a power of ten where that is shorter. */
    static String label(double value, int digits) {
        return label(value, digits, -4);
    }

    /** Returns the label of one of the ticks of a linear axis, in the notation that suits the largest. */
    static String linearLabel(double value, double[] ticks) {
        double largest = Math.max(Math.abs(ticks[0]), Math.abs(ticks[ticks.length - 1]));
        return label(value, ALL_DIGITS, largest < 0.005 ? 0 : -5);
    }

    private static String label(double value, int digits, int leastPlainExponent) {
        if (!Double.isFinite(value)) {
            return "";
        }
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        int exponent = rounded.precision() - rounded.scale() - 1;
        if (exponent >= leastPlainExponent && (exponent < 5 || rounded.scale() > -4)) {
            return rounded.toPlainString().replace('-', '−');
        }
        String mantissa = rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString();
        return (mantissa.equals("1") ? "" : mantissa.replace('-', '−') + "×") + powerOfTen(exponent);
    }

    /** Returns the label of one of the ticks of a logarithmic axis: a power of ten if they all are, and some are long. */
    static String logLabel(double value, double[] ticks) {
        boolean arePowers = DoubleStream.of(ticks).map(Math::log10).allMatch(e -> Math.abs(e - Math.rint(e)) < SLACK);
        boolean areLong = ticks[0] < 0.005 || ticks[ticks.length - 1] > 5000;
        return arePowers && areLong ? powerOfTen((int) Math.rint(Math.log10(value))) : label(value);
    }

    private static String powerOfTen(int exponent) {
        StringBuilder text = new StringBuilder("10");
        Integer.toString(exponent).chars().forEach(c -> text.append(c == '-' ? '⁻' : SUPERSCRIPTS.charAt(c - '0')));
        return text.toString();
    }
}
