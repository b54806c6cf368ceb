package org.quasipot.experiments.internal.cli;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Typography;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options. */
public final class Converters {
    /** Java itself would also take NaN, Infinity, 1f and 0x1p3. */
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

    private Converters() {}

    static void register(CommandLine line) {
        register(line, double.class, Converters::number);
        register(line, Double.class, Converters::number);
        register(line, int.class, text -> whole(text, BigDecimal::intValueExact));
        register(line, Integer.class, text -> whole(text, BigDecimal::intValueExact));
        register(line, long.class, text -> whole(text, BigDecimal::longValueExact));
        register(line, Vec2.class, Converters::point);
        register(line, ModelOptions.Ends.class, Converters::ends);
        register(line, MeshSize.class, MeshSize::parse);
        register(line, Stop.class, Stop::parse);
        for (OptionSpec option : line.getCommandSpec().options()) {
            if (option.type().isEnum()) {
                registerChoices(line, option.type());
            }
        }
    }

    private static <T> void registerChoices(CommandLine line, Class<T> type) {
        Map<String, T> choices = new LinkedHashMap<>();
        for (T choice : type.getEnumConstants()) {
            choices.put(spelling(choice.toString()), choice);
        }
        register(
                line,
                type,
                text -> Optional.ofNullable(choices.get(spelling(text)))
                        .orElseThrow(() -> new InvalidInputException(
                                "'" + text + "' is not one of " + String.join(", ", choices.keySet()))));
    }

    private static String spelling(String choice) {
        return plain(choice).toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Picocli puts the option's name before the message of its own exception, and a class name before any other. */
    private static <T> void register(CommandLine line, Class<T> type, Function<String, T> parser) {
        line.registerConverter(type, text -> {
            try {
                return parser.apply(text);
            } catch (InvalidInputException e) {
                throw new TypeConversionException(e.getMessage());
            }
        });
    }

    static boolean isNumber(String text) {
        return DECIMAL.matcher(plain(text)).matches() && Double.isFinite(Double.parseDouble(plain(text)));
    }

    /** Reads a finite decimal number. */
    public static double number(String text) {
        if (!isNumber(text)) {
            throw new InvalidInputException("'" + text + "' is not a finite number, such as 0.05 or -1e-3");
        }
        return Double.parseDouble(plain(text));
    }

    private static <T> T whole(String text, Function<BigDecimal, T> exactly) {
        try {
            return exactly.apply(new BigDecimal(plain(text)));
        } catch (NumberFormatException | ArithmeticException e) {
            throw new InvalidInputException("'" + text + "' is not a whole number, or is too large", e);
        }
    }

    private static String plain(String text) {
        return Typography.plain(text).strip();
    }

    private static Vec2 point(String text) {
        return Vec2.of(numbers(text, count -> count == 2, "X,Y, such as -1,0"));
    }

    private static ModelOptions.Ends ends(String text) {
        double[] ends = numbers(
                text, count -> count % 2 == 0, "X0,X1,Y0,Y1, with two numbers for each variable, such as -2,2,-1,1");
        return new ModelOptions.Ends(Arrays.stream(ends).boxed().toList());
    }

    /** Takes a list in brackets too, since that is how points are printed. */
    private static double[] numbers(String text, IntPredicate isCount, String form) {
        String[] parts = text.replaceAll("[()\\[\\]]", "").split(",", -1);
        if (!isCount.test(parts.length)) {
            throw new InvalidInputException("'" + text + "' is not of the form " + form);
        }
        return Arrays.stream(parts).mapToDouble(Converters::number).toArray();
    }
}
