package org.quasipot.core.simulation;

import java.util.List;
import org.quasipot.core.Progress;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.Region;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.regions.Transitions;
import org.quasipot.core.sde.Sde;

/** The {@link SystemSimulator} in the terms of the plane. */
public final class Simulator {
    private final SystemSimulator simulator;
    private final StateSpace space;

    /**
     * Prepares simulations.
     *
     * @param portrait the equation's phase portrait, from which the time step is chosen
     * @param mesh the cells of the density, over the portrait's domain
     */
    public Simulator(Sde sde, PhasePortrait portrait, Mesh mesh, Sampling sampling, int threads) {
        simulator = new SystemSimulator(sde, portrait, mesh, sampling, threads);
        space = sde.space(mesh.domain());
    }

    /** Returns a time series and a density. */
    public Simulation run(double eps, Vec2 start, Progress progress) {
        return planar(simulator.run(eps, start.toArray(), progress));
    }

    /**
     * Also times the transitions from {@code a} to {@code b}. If the paths stay in B, a second set is run whose paths
     * go back to their start on reaching it, which doubles the cost.
     *
     * @throws org.quasipot.core.InvalidInputException if a region is empty, or they overlap or touch
     */
    public Simulation run(double eps, Vec2 start, Region a, Region b, Progress progress) {
        return planar(simulator.run(eps, start.toArray(), Transitions.between(a, b), progress));
    }

    private Simulation planar(SamplePaths paths) {
        List<Simulation.Sample> series = paths.series().stream()
                .map(sample -> new Simulation.Sample(
                        sample.time(),
                        space.wrap(
                                new Vec2(sample.state().get(0), sample.state().get(1))),
                        sample.transitions()))
                .toList();
        return new Simulation(
                paths.timeStep(),
                paths.simulatedTime(),
                series,
                paths.density().orElseThrow(),
                paths.transitionTime(),
                Notice.warningsOf(paths.notices()),
                paths.notices());
    }
}
