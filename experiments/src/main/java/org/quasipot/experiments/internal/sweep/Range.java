package org.quasipot.experiments.internal.sweep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.internal.Typography;
import org.quasipot.experiments.internal.cli.Converters;

/** The values that {@code --vary} gives a parameter, in the order in which the attractor is followed. */
record Range(String parameter, double first, double last, int count, boolean logarithmic) {
    private static final int MOST_VALUES = 10_000;

    private static final Pattern FORM = Pattern.compile("([^=]+)=([^:]+):([^:]+):\\s*(\\d{1,9})\\s*(:\\s*log)?");

    /** Geometric steps are rounded to these digits, so that a decade is exact. */
    private static final MathContext LOG_DIGITS = new MathContext(13);

    /** Reads {@code NAME=LOW:HIGH:COUNT}, with an optional {@code :log}. */
    static Range parse(String text) {
        Matcher parts = FORM.matcher(Typography.plain(text).strip());
        if (!parts.matches()) {
            throw new InvalidInputException("--vary takes NAME=LOW:HIGH:COUNT, such as beta=1:10:10, not "
                    + Typography.quote(text) + ". COUNT is the number of values, not a step");
        }
        Range range = new Range(
                parts.group(1).strip(),
                number(parts.group(2)),
                number(parts.group(3)),
                Integer.parseInt(parts.group(4)),
                parts.group(5) != null);
        range.check();
        return range;
    }

    private static double number(String text) {
        try {
            return Converters.number(text);
        } catch (InvalidInputException e) {
            throw new InvalidInputException("--vary: " + e.getMessage(), e);
        }
    }

    private void check() {
        if (count < 1 || count > MOST_VALUES) {
            throw new InvalidInputException("--vary: COUNT must be from 1 to " + MOST_VALUES + ", not " + count);
        }
        if ((count == 1) != (first == last)) {
            throw new InvalidInputException("--vary: both ends are among the COUNT values, so two different ends need"
                    + " a COUNT of 2 or more, and equal ends a COUNT of 1");
        }
        if (logarithmic && !(first > 0 && last > 0)) {
            throw new InvalidInputException("--vary: with :log both ends must be positive");
        }
    }

    /** Works in decimals, so that 0.1:0.5:5 holds 0.3 and not 0.30000000000000004, and alike on every machine. */
    double value(int index) {
        if (index == 0 || index == count - 1) {
            return index == 0 ? first : last;
        }
        if (logarithmic) {
            double share = index / (count - 1.0);
            double value = StrictMath.pow(first, 1 - share) * StrictMath.pow(last, share);
            return new BigDecimal(value, LOG_DIGITS).doubleValue();
        }
        return BigDecimal.valueOf(first)
                .multiply(BigDecimal.valueOf(count - 1L - index))
                .add(BigDecimal.valueOf(last).multiply(BigDecimal.valueOf(index)))
                .divide(BigDecimal.valueOf(count - 1L), MathContext.DECIMAL128)
                .doubleValue();
    }

    /** Returns "beta = 2.5". */
    String label(double value) {
        return parameter + " = " + Numbers.digits(value, 10);
    }
}
