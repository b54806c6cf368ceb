package org.quasipot.experiments.internal.solve;

import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.march.Problem;
import org.quasipot.core.model.Model;
import org.quasipot.core.study.MarchStudy;
import org.quasipot.core.study.internal.Timed;
import org.quasipot.experiments.internal.cli.CheckOption;
import org.quasipot.experiments.internal.cli.FromOption;
import org.quasipot.experiments.internal.cli.MeshOption;
import org.quasipot.experiments.internal.cli.ModelCommand;
import org.quasipot.experiments.internal.cli.Run;
import org.quasipot.experiments.internal.cli.Stop;
import org.quasipot.experiments.internal.meshfree.MeshFreeCommands;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.wiring.SolverOptions;
import org.quasipot.experiments.internal.wiring.WiredSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code solve} command. */
@Command(
        name = "solve",
        description = "Computes the quasipotential U and its gradient from one attractor.",
        footer = {
            "  quasipot solve maier-stein",
            "  quasipot solve my-model.toml --from 1,0 --set beta=10 --n 1025 --stop saddle",
            "  quasipot solve rotational --solver ejm --stop boundary --json",
            "  quasipot solve --dx \"x - x^3\" --dy \"-y\" --domain -2,2,-1,1"
        })
public final class SolveCommand extends ModelCommand {
    @Mixin
    private MeshOption size = new MeshOption();

    @Mixin
    private FromOption from = new FromOption();

    @Option(
            names = "--stop",
            paramLabel = "WHEN",
            description = "End the march: never (the default), at the domain's boundary, at the first saddle, or at a"
                    + " level of U, given as a number.")
    private Stop stop = Stop.NEVER;

    @Mixin
    private CheckOption check = new CheckOption();

    @Mixin
    private SolverOptions solver = new SolverOptions();

    @Override
    protected Results compute(Model model, Run run) {
        if (model.dimension() != 2) {
            MeshFreeCommands.requireNoOtherSolver(solver);
            return MeshFreeCommands.solve(model, from, size.size(), stop, check.effort(run));
        }
        Mesh mesh = size.on(model.domain());
        WiredSolver wired = solver.build();
        Timed<PhasePortrait> survey = Timed.of(() -> PhasePortrait.of(model.sde(), model.domain()));
        PhasePortrait portrait = survey.result();
        Problem problem = new Problem(model.sde(), mesh, from.choose(portrait), stop.rule(portrait));
        MarchStudy study = MarchStudy.of(problem, portrait, wired.solver(), check.effort(run));
        return new SolveResults(model, study).describe(wired).seconds(survey.seconds() + study.seconds());
    }
}
