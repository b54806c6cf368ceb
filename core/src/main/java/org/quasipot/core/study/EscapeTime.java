package org.quasipot.core.study;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.quasipot.core.notice.Notice;

/**
 * The mean transition time to quote at one noise level.
 *
 * @param best the most accurate value; absent, with a warning, if no method is good to 25%
 * @param notices what bears on that value, or why there is none
 */
public record EscapeTime(double eps, Optional<Estimate> best, List<Notice> notices) {
    /** How a time was found. */
    public enum Method {
        /** The weak-noise formula. */
        ASYMPTOTIC,
        /** Transition path theory: on a mesh, or by quadrature in one variable. */
        TPT,
        MASTER_EQUATION
    }

    /**
     * A time by one method.
     *
     * @param log10 its decimal logarithm, since the time itself may overflow
     * @param error its estimated relative error
     * @param notices the method's own
     */
    public record Estimate(Method method, double log10, double error, List<Notice> notices) {
        public Estimate {
            notices = List.copyOf(notices);
        }

        /** Returns the time: infinity if it overflows. */
        public double time() {
            return Math.pow(10, log10);
        }

        /** Returns this estimate with a larger error. */
        public Estimate widenedBy(double more) {
            return new Estimate(method, log10, error + more, notices);
        }

        /** Tells whether a notice says that the time may be wrong beyond its error. */
        public boolean isWarnedOf() {
            return notices.stream().anyMatch(Notice::isWarning);
        }
    }

    public EscapeTime {
        notices = List.copyOf(notices);
    }

    /** Returns the notices of several times and some others: one for each cause, and one for each time that is absent. */
    public static List<Notice> noticesOf(List<EscapeTime> times, List<Notice> others) {
        List<Notice> all = Stream.concat(times.stream().flatMap(time -> time.notices().stream()), others.stream())
                .toList();
        return Stream.concat(
                        Notice.onePerCause(all).stream(),
                        all.stream().filter(notice -> notice.code() == StudyNotice.NO_TIME))
                .distinct()
                .toList();
    }
}
