package org.quasipot.experiments.internal.wiring;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.quasipot.core.InvalidInputException;

/** The named choices of one kind, in the order of their registration. Names are kept in lower case. */
final class Choices<T> {
    private static final Pattern NAME = Pattern.compile("[\\w-]+");

    private final String kind;
    private final Map<String, T> choices = new LinkedHashMap<>();

    Choices(String kind) {
        this.kind = kind;
    }

    static String plain(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    void add(String name, T choice) {
        if (!NAME.matcher(name).matches()) {
            throw new InvalidInputException(
                    "the " + kind + " name '" + name + "' may hold only letters, digits, hyphens and underscores");
        }
        if (choices.putIfAbsent(plain(name), choice) != null) {
            throw new InvalidInputException("the " + kind + " name '" + name + "' is taken. Choose another");
        }
    }

    T get(String name) {
        T choice = choices.get(name);
        if (choice == null) {
            throw new InvalidInputException(
                    "unknown " + kind + " '" + name + "'. The known ones are " + String.join(", ", choices.keySet()));
        }
        return choice;
    }

    Map<String, T> all() {
        return Collections.unmodifiableMap(choices);
    }
}
