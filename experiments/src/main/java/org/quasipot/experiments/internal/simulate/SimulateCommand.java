package org.quasipot.experiments.internal.simulate;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.regions.RegionChoice;
import org.quasipot.core.simulation.SamplePaths;
import org.quasipot.core.simulation.Sampling;
import org.quasipot.core.simulation.SystemSimulator;
import org.quasipot.experiments.internal.cli.FromOption;
import org.quasipot.experiments.internal.cli.MeshOption;
import org.quasipot.experiments.internal.cli.ModelCommand;
import org.quasipot.experiments.internal.cli.NoiseLevels;
import org.quasipot.experiments.internal.cli.Run;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.tpt.ChosenTransitions;
import org.quasipot.experiments.internal.tpt.TransitionOptions;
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

    @Mixin
    private FromOption from = new FromOption();

    @Mixin
    private TransitionOptions transitionOptions = new TransitionOptions();

    @Option(names = "--seed", paramLabel = "S", description = "Fixes the random numbers. Default: ${DEFAULT-VALUE}.")
    private long seed = Sampling.DEFAULT.seed();

    @Option(names = "--paths", paramLabel = "K", description = "Independent paths. Default: ${DEFAULT-VALUE}.")
    private int paths = Sampling.DEFAULT.paths();

    @Option(
            names = "--steps",
            paramLabel = "COUNT",
            description =
                    "The budget of time steps or reactions for all paths together. Default: 1e8, which takes seconds; with n > 2 variables, 2e8/n.")
    private @Nullable Double steps;

    @Option(names = "--time", paramLabel = "T", description = "End each path at this time, if the budget lasts.")
    private @Nullable Double duration;

    @Option(names = "--dt", paramLabel = "DT", description = "The time step. Default: chosen from the model's rates.")
    private @Nullable Double timeStep;

    @Mixin
    private MeshOption meshOption = new MeshOption(DENSITY_NODES);

    @Override
    protected Results compute(Model model, Run run) {
        NoiseLevels.check(eps);
        if (steps == null) {
            // The summary's options then show the budget that was used.
            steps = 2.0 * Sampling.DEFAULT.steps() / Math.max(2, model.dimension());
        }
        Sampling sampling = new Sampling(seed, paths, steps.longValue(), optional(duration), optional(timeStep));
        Setting setting = model.dimension() == 2 ? inPlane(model, sampling, run) : inSpace(model, sampling, run);
        if (setting.chosen.isEmpty() && transitionOptions.isAnyGiven()) {
            throw TransitionOptions.noTarget(model);
        }
        Progress progress = run.progress("simulating");
        double[] start = setting.start.get();
        SamplePaths sample = setting.chosen
                .map(chosen -> setting.simulator.run(eps, start, chosen.transitions(), progress))
                .orElseGet(() -> setting.simulator.run(eps, start, progress));
        SimulationFigures figures = new SimulationFigures(model, setting.portrait, setting.chosen, eps, sample);
        return new SimulationResults(model, setting.chosen, eps, sample)
                .results(sampling, figures)
                .notices(setting.notices.stream().map(Notice::asNote).toList());
    }

    /** What the noiseless flow settles about a run. */
    private record Setting(
            SystemSimulator simulator,
            Optional<ChosenTransitions> chosen,
            Supplier<double[]> start,
            Optional<PhasePortrait> portrait,
            List<Notice> notices) {}

    private Setting inPlane(Model model, Sampling sampling, Run run) {
        PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
        boolean attracts = !portrait.attractors().isEmpty();
        Optional<ChosenTransitions> chosen = attracts || transitionOptions.isAnyGiven()
                ? transitionOptions.choose(model, portrait, from.point())
                : Optional.empty();
        Supplier<double[]> onAttractor = () -> from.point()
                .map(point -> portrait.attractorFrom(point).at())
                .or(() -> chosen.stream()
                        .flatMap(each -> portrait.attractors().stream()
                                .flatMap(attractor ->
                                        RegionChoice.pointIn(
                                                portrait, each.transitions().a().planar(), attractor)
                                                .stream()))
                        .findFirst())
                .orElseGet(() -> portrait.firstAttractor().at())
                .toArray();
        SystemSimulator simulator =
                new SystemSimulator(model.sde(), portrait, meshOption.on(model.domain()), sampling, run.threads());
        return new Setting(
                simulator,
                chosen,
                attracts ? onAttractor : () -> givenStart(model),
                Optional.of(portrait),
                portrait.notices());
    }

    /** Beyond the plane only stable points are known. A start that leads to none, as on a chaotic attractor, is kept. */
    private Setting inSpace(Model model, Sampling sampling, Run run) {
        if (meshOption.size().nx() != meshOption.size().ny()) {
            throw new InvalidInputException("unless a model has two variables, --n is one number");
        }
        FlowSurvey survey = FlowSurvey.of(model.system());
        Optional<double[]> given = from.coordinates(model.dimension());
        boolean attracts = given.map(point -> survey.destinationOf(point).isPresent())
                .orElse(!survey.attractors().isEmpty());
        Optional<ChosenTransitions> chosen = attracts || transitionOptions.isAnyGiven()
                ? transitionOptions.choose(model, survey, given, eps)
                : Optional.empty();
        Supplier<double[]> onAttractor =
                () -> given.map(point -> survey.attractorFrom(point).at())
                        .or(() -> chosen.flatMap(each -> survey.attractors().stream()
                                .map(FixedPoint::at)
                                .filter(each.transitions().a()::contains)
                                .findFirst()))
                        .orElseGet(() -> survey.firstAttractor().at());
        List<double[]> equilibria = survey.fixedPoints().stream()
                .filter(point -> point.isStable() || point.isPass())
                .map(FixedPoint::at)
                .toList();
        SystemSimulator simulator = new SystemSimulator(
                model.system(), equilibria, meshOption.size().nx(), sampling, run.threads());
        return new Setting(
                simulator,
                chosen,
                attracts ? onAttractor : () -> givenStart(model),
                Optional.empty(),
                survey.notices());
    }

    private double[] givenStart(Model model) {
        return from.coordinates(model.dimension())
                .orElseThrow(() -> new InvalidInputException(
                        "the domain has no attractor to start from. Give a starting point with --from"));
    }

    private static OptionalDouble optional(@Nullable Double value) {
        return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
    }
}
