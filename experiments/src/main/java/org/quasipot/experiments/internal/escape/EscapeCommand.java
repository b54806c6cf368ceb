package org.quasipot.experiments.internal.escape;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.escape.internal.MeshCheck;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.cli.FromOption;
import org.quasipot.experiments.internal.cli.MeshOption;
import org.quasipot.experiments.internal.cli.ModelCommand;
import org.quasipot.experiments.internal.cli.NoiseLevels;
import org.quasipot.experiments.internal.cli.Run;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.tpt.RegionOptions;
import org.quasipot.experiments.internal.tpt.Regions;
import org.quasipot.experiments.internal.wiring.SolverOptions;
import org.quasipot.experiments.internal.wiring.WiredSolver;
import org.quasipot.tpt.Scheme;
import org.quasipot.tpt.TransitionPathSolver;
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
            description = "Also compute each time and the density by transition path theory, which holds at any eps.")
    private boolean tpt;

    @Mixin
    private RegionOptions regionOptions = new RegionOptions();

    @Mixin
    private SolverOptions solver = new SolverOptions();

    @Override
    protected Results compute(Model model, Run run) {
        List<Double> checked = NoiseLevels.checked(levels);
        if (regionOptions.isAnyGiven() && !tpt) {
            throw new InvalidInputException("--a and --b are the regions of transition path theory. Add --tpt");
        }
        Mesh mesh = size.on(model.domain());
        WiredSolver wired = solver.build();
        long start = System.nanoTime();
        PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
        Attractor attractor = from.choose(portrait);
        Optional<Regions> regions = tpt
                ? Optional.of(regionOptions.choose(model, portrait, Optional.of(attractor.at())))
                : Optional.empty();
        Solution solution = wired.solver().solve(new Problem(model.sde(), mesh, attractor), run.progress("marching"));
        EscapeStudy study = EscapeStudy.of(model, portrait, solution, checked);
        Optional<TptCheck> check = regions.map(ends -> TptCheck.of(
                study,
                ends,
                eps -> new TransitionPathSolver(Scheme.FITTED, run.threads())
                        .solve(
                                model.sde(),
                                mesh,
                                eps,
                                ends.a(),
                                ends.b(),
                                run.progress("eps = " + Numbers.brief(eps)))));
        double seconds = (System.nanoTime() - start) / 1e9;
        return new EscapeResults(study, check)
                .describe(wired)
                .warnings(MeshCheck.atLowestExit(wired.solver(), solution, study.escape()))
                .seconds(seconds);
    }
}
