package org.quasipot.experiments.internal.sweep;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.escape.Exit;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.experiments.internal.output.Attractors;

/**
 * The result at one value. Its components are saved under these names, so they are part of the format of {@link
 * SweepFolder}.
 *
 * @param attractor null where the attractor does not exist
 * @param fluxPrefactor as {@link Escape#fluxPrefactor}, which may exist where the prefactor does not
 * @param exit the saddle, or a point of the unstable cycle, that gives the barrier
 * @param note empty if there is nothing to say
 * @param refused whether the computation was refused, as for a singular covariance; a later run tries again
 */
record SweepPoint(
        double value,
        @Nullable Place attractor,
        @Nullable Double barrier,
        @Nullable Double prefactor,
        @Nullable Double fluxPrefactor,
        @Nullable Vec2 exit,
        String note,
        List<String> warnings,
        boolean refused) {
    /** An attractor as the summary gives it. */
    record Place(String kind, Vec2 at) {
        Place {
            Objects.requireNonNull(kind);
            Objects.requireNonNull(at);
        }

        static Place of(Attractor attractor) {
            return new Place(Attractors.kind(attractor), attractor.at());
        }
    }

    SweepPoint {
        Objects.requireNonNull(note);
        warnings = List.copyOf(warnings);
    }

    static SweepPoint without(double value, String note) {
        return new SweepPoint(value, null, null, null, null, null, note, List.of(), false);
    }

    static SweepPoint refused(double value, @Nullable Attractor attractor, InvalidInputException refusal) {
        Place place = attractor == null ? null : Place.of(attractor);
        return new SweepPoint(value, place, null, null, null, null, noteOn(refusal), List.of(), true);
    }

    static SweepPoint of(double value, Attractor attractor, Escape escape, List<String> warnings) {
        return new SweepPoint(
                value,
                Place.of(attractor),
                boxed(escape.barrier()),
                boxed(escape.prefactor()),
                boxed(escape.fluxPrefactor()),
                escape.lowest().map(Exit::at).orElse(null),
                escape.note().replace("(--tpt)", "(escape --tpt)"),
                warnings,
                false);
    }

    /** Returns the cause of a refusal as a sentence, without a place in the model file, which shards name differently. */
    static String noteOn(InvalidInputException refusal) {
        String line = String.valueOf(refusal.getMessage()).lines().findFirst().orElse("");
        String cause = line.replaceFirst("^.*, column \\d+: ", "the model is undefined at this value: ");
        return cause.isEmpty() ? cause : Character.toUpperCase(cause.charAt(0)) + cause.substring(1) + ".";
    }

    private static @Nullable Double boxed(OptionalDouble number) {
        return number.isPresent() && Double.isFinite(number.getAsDouble()) ? number.getAsDouble() : null;
    }
}
