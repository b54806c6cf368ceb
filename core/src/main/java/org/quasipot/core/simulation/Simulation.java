package org.quasipot.core.simulation;

import java.util.List;
import java.util.Optional;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.notice.Notice;

/**
 * What a set of sample paths showed.
 *
 * @param timeStep the step, before it was shortened in stiff places and next to a region
 * @param simulatedTime the summed duration of the paths
 * @param series the first path at up to 20,001 nearly equally spaced times
 * @param density the share of the time spent in each node's cell, per area
 * @param transitionTime empty if no regions were given
 * @param warnings the messages of the warnings among the notices
 * @param notices what limits these results, one for each cause
 */
public record Simulation(
        double timeStep,
        double simulatedTime,
        List<Sample> series,
        MeshField density,
        Optional<TransitionTime> transitionTime,
        List<String> warnings,
        List<Notice> notices) {
    public Simulation {
        series = List.copyOf(series);
        warnings = List.copyOf(warnings);
        notices = List.copyOf(notices);
    }

    /** Creates a simulation without notices. */
    public Simulation(
            double timeStep,
            double simulatedTime,
            List<Sample> series,
            MeshField density,
            Optional<TransitionTime> transitionTime,
            List<String> warnings) {
        this(timeStep, simulatedTime, series, density, transitionTime, warnings, List.of());
    }

    /** A path's position at one time, and the number of transitions that it had made by then. */
    public record Sample(double time, Vec2 at, long transitions) {}
}
