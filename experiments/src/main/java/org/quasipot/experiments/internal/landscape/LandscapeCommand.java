package org.quasipot.experiments.internal.landscape;

import org.quasipot.core.landscape.Landscape;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.cli.CheckOption;
import org.quasipot.experiments.internal.cli.MeshOption;
import org.quasipot.experiments.internal.cli.ModelCommand;
import org.quasipot.experiments.internal.cli.Run;
import org.quasipot.experiments.internal.meshfree.MeshFreeCommands;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.wiring.SolverOptions;
import org.quasipot.experiments.internal.wiring.WiredSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Joins the quasipotentials from all attractors in one surface. */
@Command(
        name = "landscape",
        description = "Solves from every attractor, and gives the barriers between them, their depths and one global"
                + " surface.",
        footer = {
            "  quasipot landscape toggle-switch",
            "  quasipot landscape brusselator --set b=2.5 --n 1025",
            "  quasipot landscape --dx \"x - x^3 + 0.1\" --dy \"-y\" --domain -2,2,-1,1"
        })
public final class LandscapeCommand extends ModelCommand {
    @Mixin
    private MeshOption mesh = new MeshOption();

    @Mixin
    private CheckOption check = new CheckOption();

    @Mixin
    private SolverOptions solver = new SolverOptions();

    @Override
    protected Results compute(Model model, Run run) {
        if (model.dimension() != 2) {
            MeshFreeCommands.requireNoOtherSolver(solver);
            return MeshFreeCommands.landscape(model, mesh.size(), check.effort(run));
        }
        WiredSolver wired = solver.build();
        long start = System.nanoTime();
        Landscape landscape = Landscape.of(model.sde(), mesh.on(model.domain()), wired.solver(), check.effort(run));
        double seconds = (System.nanoTime() - start) / 1e9;
        return new LandscapeResults(model, landscape).results(wired).seconds(seconds);
    }
}
