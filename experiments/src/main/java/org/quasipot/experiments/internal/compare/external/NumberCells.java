package org.quasipot.experiments.internal.compare.external;

import java.util.Optional;
import java.util.regex.Pattern;
import org.quasipot.core.internal.Typography;

/** Reads the numbers of one table, and checks that they agree on the decimal mark. */
final class NumberCells {
    /** Fortran writes its exponents with a D. */
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eEdD][+-]?\\d++)?");

    /** Programs mark a node that their march did not reach as missing, or as infinite. */
    private static final Pattern MISSING =
            Pattern.compile("(?i)|-|\\.|#?n/?a|<na>|null|none|missing|[+-]?(nan|inf|infinity)");

    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    private String withPoint = "";
    private String withComma = "";
    private boolean isCommaDecimal;

    static boolean isNumberOrMissing(String cell) {
        return NUMBER.matcher(cell).matches() || MISSING.matcher(cell).matches();
    }

    /**
     * Returns a cell's number: NaN if it is missing.
     *
     * @throws NumberFormatException with the reason, as a user should read it
     */
    double read(String cell) {
        if (!NUMBER.matcher(cell).matches()) {
            if (MISSING.matcher(cell).matches()) {
                return Double.NaN;
            }
            throw new NumberFormatException(Typography.quote(cell)
                    + " is not a number. Write numbers without units or thousands separators, and NA for no value");
        }
        if (cell.indexOf(',') >= 0) {
            withComma = cell;
            isCommaDecimal = isCommaDecimal || !THOUSANDS.matcher(cell).matches();
        } else if (cell.indexOf('.') >= 0) {
            withPoint = cell;
        }
        if (!withComma.isEmpty() && !withPoint.isEmpty()) {
            throw new NumberFormatException("the table has both " + Typography.quote(withPoint) + " and "
                    + Typography.quote(withComma) + ". Use one decimal mark, and no thousands separators");
        }
        double value =
                Double.parseDouble(cell.replace(',', '.').replace('d', 'e').replace('D', 'e'));
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Returns a cell such as 1,234 if no other in the table shows whether its comma marks decimals or thousands. */
    Optional<String> ambiguous() {
        return withComma.isEmpty() || isCommaDecimal ? Optional.empty() : Optional.of(withComma);
    }
}
