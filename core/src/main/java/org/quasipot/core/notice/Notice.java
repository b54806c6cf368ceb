package org.quasipot.core.notice;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.quasipot.core.internal.Numbers;

/**
 * Something that the reader of a result should know. Programs go by its {@linkplain Code code} and values, and people by
 * its {@linkplain #message() message}, whose wording may change.
 *
 * @param values what fills the blanks of the code's pattern, in order
 */
public record Notice(Code code, Severity severity, List<Object> values) {
    /** How much a notice bears on the numbers. */
    public enum Severity {
        /** A reported number may be wrong beyond its stated error, or could not be given. */
        WARNING,
        /** All else. */
        NOTE
    }

    /** One cause. Each package that has something to say lists its causes in an enum. */
    public interface Code {
        /** Returns the enum constant's name. */
        String name();

        /** Returns a format with one {@code %s} for each value. It starts in lower case and has no final stop. */
        String pattern();

        /** Returns what a user can do about it. */
        Remedy remedy();

        /** Returns the name by which results know this cause, such as {@code mesh_error}. It never changes. */
        default String id() {
            return name().toLowerCase(Locale.ROOT);
        }

        default Notice warning(Object... values) {
            return new Notice(this, Severity.WARNING, List.of(values));
        }

        default Notice note(Object... values) {
            return new Notice(this, Severity.NOTE, List.of(values));
        }
    }

    public Notice {
        values = List.copyOf(values);
    }

    public boolean isWarning() {
        return severity == Severity.WARNING;
    }

    /** Returns this notice as a note, for a result on whose numbers it does not bear. */
    public Notice asNote() {
        return new Notice(code, Severity.NOTE, values);
    }

    /** Returns the cause in words, without advice. Numbers are given to six digits. */
    public String cause() {
        Object[] words = values.stream()
                .map(value -> value instanceof Double number ? Numbers.brief(number) : value)
                .toArray();
        return String.format(Locale.ROOT, code.pattern(), words);
    }

    /** Returns the cause, and what to do about it. */
    public String message() {
        return message(Remedy::advice);
    }

    /** Returns the same with the advice in a front end's own terms, such as its options. */
    public String message(Function<Remedy, String> advice) {
        return code.remedy() == Remedy.NONE ? cause() : cause() + ". " + advice.apply(code.remedy());
    }

    @Override
    public String toString() {
        return severity.name().toLowerCase(Locale.ROOT) + " " + code.id() + ": " + message();
    }

    /** Returns the messages of the warnings among some notices. */
    public static List<String> warningsOf(Collection<Notice> notices) {
        return notices.stream().filter(Notice::isWarning).map(Notice::message).toList();
    }

    /** Returns one notice for each cause: the first warning, or the first note if none is a warning. */
    public static List<Notice> onePerCause(Collection<Notice> notices) {
        Map<String, Notice> kept = new LinkedHashMap<>();
        for (Notice notice : notices) {
            kept.merge(
                    notice.code.id(), notice, (first, next) -> next.isWarning() && !first.isWarning() ? next : first);
        }
        return List.copyOf(kept.values());
    }
}
