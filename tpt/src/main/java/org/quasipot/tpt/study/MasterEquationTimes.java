package org.quasipot.tpt.study;

import java.util.function.Predicate;
import org.quasipot.core.meshfree.HittingTimes;
import org.quasipot.core.sde.StochasticSystem;
import org.quasipot.core.study.EscapeTime;
import org.quasipot.tpt.MasterEquation;
import org.quasipot.tpt.MeanTime;

/** The master equation as the source of exact times for an escape without a mesh. */
public record MasterEquationTimes(int threads) implements HittingTimes {
    @Override
    public EscapeTime.Estimate until(StochasticSystem system, double eps, double[] start, Predicate<double[]> target) {
        MeanTime time = new MasterEquation(threads).hittingTime(system, eps, start, target);
        return new EscapeTime.Estimate(
                EscapeTime.Method.MASTER_EQUATION, Math.log10(time.time()), time.error(), time.notices());
    }
}
