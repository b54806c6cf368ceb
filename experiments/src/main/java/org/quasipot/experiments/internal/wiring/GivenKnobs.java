package org.quasipot.experiments.internal.wiring;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.quasipot.core.InvalidInputException;
import org.quasipot.experiments.plugin.Knobs;

/** The knobs of one request, with a record of those that the parts asked for. */
final class GivenKnobs implements Knobs {
    private final Map<String, String> given;
    private final Set<String> asked = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, Object> inForce = new LinkedHashMap<>();

    /** Takes a map that ignores the case of its keys. */
    GivenKnobs(Map<String, String> given) {
        this.given = given;
    }

    @Override
    public boolean isGiven(String name) {
        asked.add(name);
        return given.containsKey(name);
    }

    @Override
    public int integer(String name, int fallback) {
        return read(name, fallback, "a whole number", Integer::valueOf);
    }

    @Override
    public double number(String name, double fallback) {
        return read(name, fallback, "a number such as 0.5", text -> new BigDecimal(text).doubleValue());
    }

    @Override
    public boolean isOn(String name, boolean fallback) {
        return read(name, fallback, "on or off", text -> isOn(name, text));
    }

    static boolean isOn(String name, String text) {
        return switch (Choices.plain(text)) {
            case "on", "true", "yes" -> true;
            case "off", "false", "no" -> false;
            default -> throw new InvalidInputException(name + " must be on or off, not '" + text + "'");
        };
    }

    private <T> T read(String name, T fallback, String kind, Function<String, T> parser) {
        asked.add(name);
        String text = given.get(name);
        try {
            T value = text == null ? fallback : parser.apply(text);
            inForce.put(name, value);
            return value;
        } catch (NumberFormatException e) {
            throw new InvalidInputException(name + " must be " + kind + ", not '" + text + "'", e);
        }
    }

    /** Returns the names that the parts asked for, given or not; the set ignores case. */
    Set<String> asked() {
        return Collections.unmodifiableSet(asked);
    }

    /** Returns the values that the parts read. */
    Map<String, Object> inForce() {
        return Collections.unmodifiableMap(inForce);
    }
}
