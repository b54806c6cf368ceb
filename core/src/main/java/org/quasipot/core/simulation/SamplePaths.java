package org.quasipot.core.simulation;

import java.util.List;
import java.util.Optional;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.regions.WindingShare;

/**
 * What a set of sample paths in any number of variables showed.
 *
 * @param timeStep the step before any halving; for reactions, the mean wait for one at the start
 * @param simulatedTime the summed duration of the paths
 * @param steps the steps or reactions of all paths, those of a second set included
 * @param series the first path at up to 20,001 nearly equally spaced times
 * @param marginals the density of each variable
 * @param density the joint density of the first two variables; empty if there is only one
 * @param transitionTime empty if no transitions were asked for
 * @param windings empty unless slips were counted
 */
public record SamplePaths(
        double timeStep,
        double simulatedTime,
        long steps,
        List<Sample> series,
        List<Marginal> marginals,
        Optional<MeshField> density,
        Optional<TransitionTime> transitionTime,
        List<WindingShare> windings,
        List<Notice> notices) {
    public SamplePaths {
        series = List.copyOf(series);
        marginals = List.copyOf(marginals);
        windings = List.copyOf(windings);
        notices = List.copyOf(notices);
    }

    /** A path's state at one time, not wrapped along periodic axes, and the transitions that it had made by then. */
    public record Sample(double time, List<Double> state, long transitions) {}

    /** The share of the time, per unit of length, that was spent in the cell around each of some values. */
    public record Marginal(List<Double> values, List<Double> density) {}
}
