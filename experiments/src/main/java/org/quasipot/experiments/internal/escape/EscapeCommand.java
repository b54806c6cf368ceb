package org.quasipot.experiments.internal.escape;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.march.Problem;
import org.quasipot.core.model.Model;
import org.quasipot.core.study.BarrierStudy;
import org.quasipot.core.study.Effort;
import org.quasipot.core.study.internal.Timed;
import org.quasipot.experiments.internal.cli.CheckOption;
import org.quasipot.experiments.internal.cli.FromOption;
import org.quasipot.experiments.internal.cli.MeshOption;
import org.quasipot.experiments.internal.cli.ModelCommand;
import org.quasipot.experiments.internal.cli.NoiseLevels;
import org.quasipot.experiments.internal.cli.Run;
import org.quasipot.experiments.internal.meshfree.MeshFreeCommands;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.tpt.RegionOptions;
import org.quasipot.experiments.internal.wiring.SolverOptions;
import org.quasipot.experiments.internal.wiring.WiredSolver;
import org.quasipot.tpt.study.EscapeStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code escape} command. */
@Command(
        name = "escape",
        description = "Finds the ways out of a basin: paths, barriers, prefactors and mean times.",
        footer = {
            "  quasipot escape maier-stein",
            "  quasipot escape toggle-switch --from 2,0 --eps 0.05,0.02,0.0001",
            "  quasipot escape maier-stein --set beta=10 --tpt --eps 0.1,0.04,0.02"
        })
public final class EscapeCommand extends ModelCommand {
    @Mixin
    private MeshOption size = new MeshOption();

    @Mixin
    private FromOption from = new FromOption();

    @Option(
            names = "--eps",
            split = ",",
            paramLabel = "E",
            description = "Noise levels, in dX = b dt + sqrt(eps) sigma dW. Default: about a fifth, a tenth and a"
                    + " twentieth of the barrier.")
    private List<Double> levels = new ArrayList<>();

    @Option(
            names = "--tpt",
            description =
                    "Compare every time, and the density, with transition path theory on the same mesh. Without it, that runs only where the weak-noise formula is doubtful.")
    private boolean tpt;

    @Option(
            names = "--to",
            paramLabel = "REGION",
            description =
                    "Give the barrier, path and time to a region, such as \"x > 0.6\", in place of the basin's exits.")
    private @Nullable String target;

    @Mixin
    private RegionOptions regionOptions = new RegionOptions();

    @Mixin
    private CheckOption check = new CheckOption();

    @Mixin
    private SolverOptions solver = new SolverOptions();

    @Override
    protected Results compute(Model model, Run run) {
        List<Double> checked = NoiseLevels.checked(levels);
        if (model.dimension() != 2) {
            return withoutMesh(model, checked, check.effort(run));
        }

        if (regionOptions.isAnyGiven() && !tpt) {
            throw new InvalidInputException("--a and --b are the regions of transition path theory. Add --tpt");
        }
        Mesh mesh = size.on(model.domain());
        WiredSolver wired = solver.build();
        Timed<PhasePortrait> survey = Timed.of(() -> PhasePortrait.of(model.sde(), model.domain()));
        PhasePortrait portrait = survey.result();
        Attractor attractor = from.choose(portrait);
        if (target != null && regionOptions.b().isPresent()) {
            throw new InvalidInputException("--to and --b both give the region to be reached. Leave one out");
        }
        Optional<StateRegion> to = Optional.ofNullable(target).map(model::stateRegion);
        Optional<String> b = Optional.ofNullable(target).or(regionOptions::b);
        if (tpt
                && b.isEmpty()
                && portrait.attractors().size() == 1
                && portrait.saddles().isEmpty()
                && portrait.unstableCycles().isEmpty()) {
            throw new InvalidInputException(
                    "the domain holds no other attractor and no saddle, so --tpt has nothing to time. Give the region to be reached with --to or --b");
        }
        EscapeStudy.Request request =
                new EscapeStudy.Request(checked, regionOptions.a().map(model::region), b.map(model::region), tpt);
        Effort effort = check.effort(run);
        BarrierStudy barriers = BarrierStudy.of(
                new Problem(model.sde(), mesh, attractor),
                portrait,
                wired.solver(),
                effort,
                (solution, flow) ->
                        to.map(region -> Escape.to(solution, flow, region)).orElseGet(() -> Escape.of(solution, flow)));
        EscapeStudy study = EscapeStudy.of(barriers, request, effort);
        Results results = new EscapeResults(model, study).describe(wired).seconds(survey.seconds() + study.seconds());
        List<String> usual = study.describeRegions(model.variables());
        if (!usual.isEmpty()) {
            results.regions(regionOptions.a().orElse(usual.get(0)), b.orElse(usual.get(1)));
        }
        return results;
    }

    /** With one variable every time is that of transition path theory already. */
    private Results withoutMesh(Model model, List<Double> checked, Effort effort) {
        MeshFreeCommands.requireNoOtherSolver(solver);
        if (tpt) {
            MeshFreeCommands.requireAtMostTwoVariables(model, "--tpt");
        }
        if (regionOptions.isAnyGiven()) {
            throw new InvalidInputException(
                    "escape takes --a and --b only for a model of two variables. Give a target with --to");
        }
        return MeshFreeCommands.escape(model, from, checked, Optional.ofNullable(target), effort);
    }
}
