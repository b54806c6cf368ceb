package org.quasipot.experiments.internal.output;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.notice.Remedy;

/**
 * A notice as a summary gives it, in the form that can be saved or sent to another process.
 *
 * @param code the cause's {@linkplain Notice.Code#id id}
 * @param message with the command line's advice
 */
public record WordedNotice(String code, String severity, String message) implements Serializable {
    private static final String WARNING = "warning";

    /** A cause that is known only by its id. Its values are the words. */
    private record Relayed(String name) implements Notice.Code {
        @Override
        public String pattern() {
            return "%s";
        }

        @Override
        public Remedy remedy() {
            return Remedy.NONE;
        }
    }

    public WordedNotice {
        Objects.requireNonNull(code);
        Objects.requireNonNull(severity);
        Objects.requireNonNull(message);
    }

    public static WordedNotice of(Notice notice) {
        return new WordedNotice(notice.code().id(), notice.isWarning() ? WARNING : "note", Advice.message(notice));
    }

    public static List<WordedNotice> of(Collection<Notice> notices) {
        return notices.stream().map(WordedNotice::of).toList();
    }

    /** Returns notices about one of several cases, each with the case's name before it. */
    public static List<Notice> about(String subject, Collection<Notice> notices) {
        return notices.stream().map(notice -> of(notice).about(subject)).toList();
    }

    public boolean isWarning() {
        return severity.equals(WARNING);
    }

    /** Returns the notice with the same code and severity, and with the name of a case, if any, before its message. */
    public Notice about(String subject) {
        String words = subject.isEmpty() ? message : subject + ": " + message;
        return isWarning() ? new Relayed(code).warning(words) : new Relayed(code).note(words);
    }
}
