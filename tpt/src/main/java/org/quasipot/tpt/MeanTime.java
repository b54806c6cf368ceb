package org.quasipot.tpt;

import java.util.List;
import org.quasipot.core.notice.Notice;

/**
 * The mean time from A to B at one noise level, without the fields that go with it.
 *
 * @param error the estimated relative error; infinite, with a warning, if there is no estimate
 * @param scheme the scheme that gave it
 * @param windings empty unless slips were counted
 * @param notices all that bears on the time
 */
public record MeanTime(double time, double error, Scheme scheme, List<WindingTime> windings, List<Notice> notices) {
    public MeanTime {
        windings = List.copyOf(windings);
        notices = List.copyOf(notices);
    }

    static MeanTime of(Solved solved) {
        double error = MeshError.relative(solved.error().time());
        return new MeanTime(
                solved.totals().time(),
                Double.isNaN(error) ? Double.POSITIVE_INFINITY : error,
                solved.problem().process.scheme(),
                solved.windings(),
                new Checks(solved).timeNotices());
    }
}
