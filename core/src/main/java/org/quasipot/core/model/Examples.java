package org.quasipot.core.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.internal.Spelling;
import org.quasipot.core.internal.Typography;

/** The model files that come with the library. */
public final class Examples {
    private static final List<String> NAMES = List.of(
            "amoc",
            "balanced-reactions",
            "brusselator",
            "budworm",
            "consumer-resource",
            "coral",
            "epidemic",
            "fitzhugh-nagumo",
            "gardner",
            "josephson",
            "kramers",
            "limit-cycle",
            "logarithmic",
            "lorenz",
            "maier-stein",
            "maier-stein-3d",
            "morris-lecar",
            "phase-cycle",
            "polar-noise",
            "ring",
            "rotational",
            "rotators",
            "schloegl",
            "three-hole",
            "toggle-reactions",
            "toggle-switch",
            "two-saddles");

    private Examples() {}

    /** Returns the names, in alphabetical order. */
    public static List<String> names() {
        return NAMES;
    }

    /**
     * Returns the text of an example's file.
     *
     * @throws InvalidInputException if there is no such example
     */
    public static String text(String name) {
        if (!NAMES.contains(name)) {
            throw new InvalidInputException(
                    "there is no example " + Typography.quote(name) + ". " + Spelling.advice(name, NAMES, "examples"));
        }
        try (InputStream in = Examples.class.getResourceAsStream("examples/" + name + ".toml")) {
            return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
