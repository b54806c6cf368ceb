package org.quasipot.core.formula.internal;

import java.util.ArrayList;
import java.util.List;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.internal.Typography;

/** Steps through the tokens of a formula, and maps the spellings of R, Python, MATLAB, Julia and print to one set. */
final class Lexer {
    enum Kind {
        NUMBER,
        NAME,
        SUPERSCRIPT,
        PLUS("+"),
        MINUS("-"),
        POWER("^", "**", ".^"),
        TIMES("*", ".*", "×", "·", "⋅", "∙", "∗"),
        DIVIDE("/", "./", "÷", "∕", "⁄"),
        OPEN("("),
        CLOSE(")"),
        COMMA(","),
        AT_MOST("<=", "≤", "⩽"),
        AT_LEAST(">=", "≥", "⩾"),
        EQUAL("=="),
        UNEQUAL("!=", "~=", "≠"),
        NOT("!", "~"),
        QUESTION("?"),
        COLON(":"),
        LESS("<"),
        GREATER(">"),
        AND("&&", "&"),
        OR("||", "|"),
        END;

        /** Separated by spaces. A spelling comes before any that is its beginning, here and among the constants. */
        private final String spellings;

        Kind(String... spellings) {
            this.spellings = String.join(" ", spellings);
        }
    }

    static final String MISSING_EXPONENT =
            "this is either a number whose exponent is missing, as in 1e-3, or a product. For a product, write *";

    private record Symbol(String spelling, Kind kind) {}

    private static final List<Symbol> SYMBOLS = symbols();
    private static final List<String> PREFIXES = List.of("np.", "numpy.", "math.", "Math.");
    private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
    private static final String ON_THE_LINE = "0123456789+-";

    private final Formula formula;
    private final String text;
    private Kind kind = Kind.END;
    private int start;
    private int end;
    private int prefix;

    /** Starts at the first token. */
    Lexer(Formula formula) {
        this.formula = formula;
        this.text = Typography.plain(formula.text());
        advance();
    }

    private static List<Symbol> symbols() {
        List<Symbol> symbols = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            for (String spelling : kind.spellings.split(" ", -1)) {
                if (!spelling.isEmpty()) {
                    symbols.add(new Symbol(spelling, kind));
                }
            }
        }
        return symbols;
    }

    static boolean isName(String text) {
        return !text.isEmpty()
                && startsName(text.codePointAt(0))
                && text.codePoints().allMatch(Lexer::continuesName);
    }

    private static boolean startsName(int c) {
        return Character.isLetter(c) || c == '_';
    }

    private static boolean continuesName(int c) {
        return startsName(c)
                || Character.isDigit(c)
                || (c >= '₀' && c <= '₉')
                || Character.getType(c) == Character.NON_SPACING_MARK;
    }

    Kind kind() {
        return kind;
    }

    int start() {
        return start;
    }

    /** Returns the token's text; for a name, without a prefix such as {@code np.}. */
    String token() {
        return text.substring(start + prefix, end);
    }

    boolean hasPrefix() {
        return prefix > 0;
    }

    /** Tells whether the token runs into a lone e that has no power. */
    boolean endsInBareE() {
        return charAt(end) == 'e'
                && !continuesName(charAt(end + 1))
                && !text.startsWith("^", end + 1)
                && !text.startsWith("**", end + 1);
    }

    /** Returns the value of a number or a superscript. */
    double number() {
        char[] digits = token().toCharArray();
        for (int i = 0; kind == Kind.SUPERSCRIPT && i < digits.length; i++) {
            digits[i] = ON_THE_LINE.charAt(SUPERSCRIPTS.indexOf(digits[i]));
        }
        try {
            return Double.parseDouble(new String(digits));
        } catch (NumberFormatException e) {
            throw fault("this superscript is not a whole number. Write the exponent with ^");
        }
    }

    InvalidInputException fault(String cause) {
        return formula.fault(start, cause);
    }

    void advance() {
        start = end;
        while (start < text.length() && Character.isWhitespace(text.charAt(start))) {
            start++;
        }
        end = start;
        prefix = 0;
        if (start == text.length()) {
            kind = Kind.END;
        } else if (isDigit(start) || (charAt(start) == '.' && isDigit(start + 1))) {
            scanNumber();
        } else if (startsName(text.codePointAt(start))) {
            scanName();
        } else if (SUPERSCRIPTS.indexOf(charAt(start)) >= 0) {
            kind = Kind.SUPERSCRIPT;
            while (SUPERSCRIPTS.indexOf(charAt(end)) >= 0) {
                end++;
            }
        } else {
            scanSymbol();
        }
    }

    private void scanNumber() {
        kind = Kind.NUMBER;
        skipDigits();
        if (charAt(end) == '.') {
            end++;
            skipDigits();
        }
        if (charAt(end) == 'e' || charAt(end) == 'E') {
            boolean signed = charAt(end + 1) == '+' || charAt(end + 1) == '-';
            if (isDigit(end + (signed ? 2 : 1))) {
                end += signed ? 2 : 1;
                skipDigits();
            } else if (signed) {
                throw fault(MISSING_EXPONENT);
            }
        }
    }

    private void scanName() {
        for (String module : PREFIXES) {
            if (text.startsWith(module, start) && startsName(charAt(start + module.length()))) {
                prefix = module.length();
            }
        }
        end += prefix;
        while (end < text.length() && continuesName(text.codePointAt(end))) {
            end += Character.charCount(text.codePointAt(end));
        }
        kind = switch (token()) {
            case "and" -> Kind.AND;
            case "or" -> Kind.OR;
            default -> Kind.NAME;
        };
    }

    private void scanSymbol() {
        for (Symbol symbol : SYMBOLS) {
            if (text.startsWith(symbol.spelling, start)) {
                kind = symbol.kind;
                end += symbol.spelling.length();
                return;
            }
        }
        int c = text.codePointAt(start);
        throw fault("a formula cannot contain " + Typography.describe(c) + ". " + adviceOn(c));
    }

    private static String adviceOn(int c) {
        return switch (c) {
            case '[', ']', '{', '}' -> "Group with round brackets, and call the variables by their names";
            case '=' -> "Give only the right-hand side of an equation; to compare, use <, <=, >, >= or ==";
            case '√' -> "Write sqrt(...)";
            case '\\' -> "Write plain text, not LaTeX: beta*x, a/b";
            default -> "The operators are + - * / and ^";
        };
    }

    private void skipDigits() {
        while (isDigit(end)) {
            end++;
        }
    }

    private boolean isDigit(int index) {
        return charAt(index) >= '0' && charAt(index) <= '9';
    }

    private char charAt(int index) {
        return index < text.length() ? text.charAt(index) : ' ';
    }
}
