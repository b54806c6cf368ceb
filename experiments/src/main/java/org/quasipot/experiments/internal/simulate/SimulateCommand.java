package org.quasipot.experiments.internal.simulate;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;
import org.quasipot.core.regions.RegionChoice;
import org.quasipot.core.simulation.Sampling;
import org.quasipot.core.simulation.Simulation;
import org.quasipot.core.simulation.Simulator;
import org.quasipot.experiments.internal.cli.MeshOption;
import org.quasipot.experiments.internal.cli.ModelCommand;
import org.quasipot.experiments.internal.cli.NoiseLevels;
import org.quasipot.experiments.internal.cli.Run;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.tpt.RegionOptions;
import org.quasipot.experiments.internal.tpt.Regions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code simulate} command. */
@Command(
        name = "simulate",
        description =
                "Draws sample paths, and gives their density and the mean transition time with a confidence interval.",
        footer = {
            "  quasipot simulate maier-stein --eps 0.15",
            "  quasipot simulate toggle-switch --eps 0.1 --from 2,0 --seed 7 --steps 1e9",
            "  quasipot simulate brusselator --eps 0.01 --paths 1 --time 100"
        })
public final class SimulateCommand extends ModelCommand {
    private static final int DENSITY_NODES = 129;

    @Option(
            names = "--eps",
            paramLabel = "E",
            description = "The noise level, in dX = b dt + sqrt(eps) sigma dW. Default: ${DEFAULT-VALUE}.")
    private double eps = 0.1;

    @Option(
            names = "--from",
            paramLabel = "X,Y",
            description = "Start from the attractor that the flow reaches from this point, or from the point itself if"
                    + " the domain has no attractor. Default: the first by x, then y.")
    private @Nullable Vec2 from;

    @Mixin
    private RegionOptions regionOptions = new RegionOptions();

    @Option(names = "--seed", paramLabel = "S", description = "Fixes the random numbers. Default: ${DEFAULT-VALUE}.")
    private long seed = Sampling.DEFAULT.seed();

    @Option(names = "--paths", paramLabel = "K", description = "Independent paths. Default: ${DEFAULT-VALUE}.")
    private int paths = Sampling.DEFAULT.paths();

    @Option(
            names = "--steps",
            paramLabel = "COUNT",
            description = "The budget of time steps for all paths together. Default: 1e8, which takes seconds.")
    private double steps = (double) Sampling.DEFAULT.steps();

    @Option(names = "--time", paramLabel = "T", description = "End each path at this time, if the budget lasts.")
    private @Nullable Double duration;

    @Option(names = "--dt", paramLabel = "DT", description = "The time step. Default: chosen from the model's rates.")
    private @Nullable Double timeStep;

    @Mixin
    private MeshOption meshOption = new MeshOption(DENSITY_NODES);

    @Override
    protected Results compute(Model model, Run run) {
        NoiseLevels.check(eps);
        Sampling sampling = new Sampling(seed, paths, (long) steps, optional(duration), optional(timeStep));
        PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
        Simulator simulator =
                new Simulator(model.sde(), portrait, meshOption.on(model.domain()), sampling, run.threads());
        Optional<Regions> regions =
                regionOptions.isAnyGiven() || portrait.attractors().size() > 1
                        ? Optional.of(regionOptions.choose(model, portrait, Optional.ofNullable(from)))
                        : Optional.empty();
        Vec2 start = start(portrait, regions);
        Progress progress = run.progress("simulating");
        Simulation simulation = regions.map(between -> simulator.run(eps, start, between.a(), between.b(), progress))
                .orElseGet(() -> simulator.run(eps, start, progress));
        return new SimulationResults(model, portrait, regions, eps, simulation).results(sampling);
    }

    private Vec2 start(PhasePortrait portrait, Optional<Regions> regions) {
        if (portrait.attractors().isEmpty()) {
            if (from == null) {
                throw new InvalidInputException(
                        "the domain has no attractor to start from. Give a starting point with --from X,Y");
            }
            return from;
        }
        if (from != null) {
            return portrait.attractorFrom(from).at();
        }
        return regions.stream()
                .flatMap(between -> portrait.attractors().stream()
                        .flatMap(attractor -> RegionChoice.pointIn(portrait, between.a(), attractor).stream()))
                .findFirst()
                .orElseGet(() -> portrait.firstAttractor().at());
    }

    private static OptionalDouble optional(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
