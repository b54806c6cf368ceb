package org.quasipot.experiments.internal.sweep;

import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.notice.Notice;
import org.quasipot.experiments.internal.output.Advice;
import org.quasipot.experiments.internal.output.WordedNotice;

/**
 * The result at one value. Its components are saved under these names, so they are part of the format of {@link
 * SweepFolder}. Release 1.0 saved no notices, but only the words of the note and the warnings.
 *
 * @param attractor null where the attractor does not exist
 * @param note why a number is absent, in sentences; empty if there is nothing to say
 * @param noteCodes the codes of the notices that make up the note
 * @param refused whether the computation was refused; a later run tries again
 * @param unchecked whether the checks were skipped; a later run that wants them computes the point again
 */
record SweepPoint(
        double value,
        @Nullable Place attractor,
        @Nullable Double barrier,
        @Nullable Double barrierError,
        @Nullable Double prefactor,
        @Nullable Double fluxPrefactor,
        @Nullable Coordinates exit,
        String note,
        List<String> noteCodes,
        List<String> warnings,
        List<WordedNotice> notices,
        boolean refused,
        boolean unchecked) {
    /** An attractor as the summary gives it. */
    record Place(String kind, Coordinates at) {
        Place {
            Objects.requireNonNull(kind);
            Objects.requireNonNull(at);
        }
    }

    SweepPoint {
        Objects.requireNonNull(note);
        warnings = List.copyOf(warnings);
        noteCodes = Objects.requireNonNullElse(noteCodes, List.of());
        notices = notices != null
                ? List.copyOf(notices)
                : (refused ? List.of(note) : warnings)
                        .stream()
                                .map(words -> WordedNotice.of(SweepNotice.SAVED_WITHOUT_CODE.warning(words)))
                                .toList();
    }

    static SweepPoint of(double value, @Nullable Place attractor, LowestExit exit, boolean unchecked) {
        List<Notice> notices = Notice.onePerCause(
                Stream.concat(exit.remarks().stream(), exit.notices().stream()).toList());
        boolean refused = notices.stream().anyMatch(notice -> notice.code() == SweepNotice.VALUE_REFUSED);
        return new SweepPoint(
                value,
                attractor,
                boxed(exit.barrier()),
                boxed(exit.barrierError()),
                boxed(exit.prefactor()),
                boxed(exit.fluxPrefactor()),
                exit.at().orElse(null),
                exit.remarks().stream().map(Advice::sentence).collect(Collectors.joining(" ")),
                exit.remarks().stream().map(remark -> remark.code().id()).toList(),
                notices.stream().filter(Notice::isWarning).map(Advice::message).toList(),
                WordedNotice.of(notices),
                refused,
                unchecked);
    }

    /** Returns what this note has in common with those of other values that have the same causes. */
    String noteKind() {
        return noteCodes.isEmpty() ? note : String.join(" ", noteCodes);
    }

    private static @Nullable Double boxed(OptionalDouble number) {
        return number.isPresent() && Double.isFinite(number.getAsDouble()) ? number.getAsDouble() : null;
    }
}
