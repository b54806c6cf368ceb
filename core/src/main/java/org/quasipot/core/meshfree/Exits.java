package org.quasipot.core.meshfree;

import java.util.List;
import java.util.OptionalDouble;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.study.Effort;
import org.quasipot.core.study.EscapeTime;

/** The ways out of one basin, and the times that they give. */
interface Exits {
    /** Barriers that differ by less than this share are equal: eps would have to be a millionth of them to tell. */
    double TIED = 1e-7;

    /** A route within this many times eps of the cheapest may carry over 1% of the rate. */
    double RIVAL = 4.6;

    /** Returns the exits, lowest first. */
    List<WayOut> all();

    List<Notice> notices();

    /** Returns the natural logarithm of the weak-noise time, by the flux prefactors. */
    OptionalDouble logTime(double eps);

    /** Returns the time to quote at each noise level. There is at least one exit. */
    List<EscapeTime> times(List<Double> levels, Effort effort, HittingTimes jumps);

    /** Returns the exits that make up an escape: those that lead away, or if there are none the excursions. */
    default List<WayOut> counted() {
        List<WayOut> leaving =
                all().stream().filter(exit -> !exit.gate().returns()).toList();
        return leaving.isEmpty() ? all() : leaving;
    }

    /** Returns those of them that are as low as the lowest. */
    default List<WayOut> tied() {
        List<WayOut> counted = counted();
        return counted.stream()
                .filter(exit -> exit.barrier() - counted.get(0).barrier()
                        <= TIED * exit.barrier()
                                + exit.barrierError()
                                + counted.get(0).barrierError())
                .toList();
    }
}
