package org.quasipot.experiments.internal.tpt;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.cli.FromOption;
import org.quasipot.experiments.internal.cli.MeshOption;
import org.quasipot.experiments.internal.cli.ModelCommand;
import org.quasipot.experiments.internal.cli.Run;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.tpt.Scheme;
import org.quasipot.tpt.TransitionPathSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The command {@code tpt}. */
@Command(
        name = "tpt",
        description = "Invariant density, committors, currents and transition rates at a given noise level.",
        footer = {
            "  quasipot tpt maier-stein --eps 0.1,0.04,0.01",
            "  quasipot tpt toggle-switch --eps 0.03 --from 2,0",
            "  quasipot tpt rotational --eps 0.2 --a \"x^2 + y^2 < 0.01\" --b \"x < -0.8\""
        })
public final class TptCommand extends ModelCommand {
    @Option(
            names = "--eps",
            split = ",",
            paramLabel = "E",
            defaultValue = "0.1",
            description = "Noise levels, in dX = b dt + sqrt(eps) sigma dW. Default: ${DEFAULT-VALUE}.")
    private List<Double> levels = new ArrayList<>();

    @Mixin
    private RegionOptions regionOptions = new RegionOptions();

    @Mixin
    private FromOption from = new FromOption();

    @Option(
            names = "--scheme",
            paramLabel = "NAME",
            description = "The jump rates: fitted (the default) works at any noise level; central is the paper's.")
    private Scheme scheme = Scheme.FITTED;

    @Mixin
    private MeshOption meshOption = new MeshOption();

    @Override
    protected Results compute(Model model, Run run) {
        checkLevels();
        Mesh mesh = meshOption.on(model.domain());
        PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
        Regions regions = regionOptions.choose(model, portrait, from.point());
        TransitionPathSolver solver = new TransitionPathSolver(scheme, run.threads());
        TptStudy study = TptStudy.of(
                levels,
                mesh,
                eps -> solver.solve(
                        model.sde(), mesh, eps, regions.a(), regions.b(), run.progress("eps = " + Numbers.brief(eps))));
        return TptReport.of(study, new TptFigures(model, portrait, regions)).warnings(portrait.warnings());
    }

    /** Refuses a bad level before time is spent on those ahead of it. */
    private void checkLevels() {
        if (levels.isEmpty()) {
            throw new InvalidInputException("--eps needs at least one noise level");
        }
        Set<String> names = new HashSet<>();
        for (double eps : levels) {
            if (!(eps > 0)) {
                throw new InvalidInputException(
                        "eps is the strength of the noise and must be positive, not " + Numbers.brief(eps));
            }
            if (!names.add(Numbers.brief(eps))) {
                throw new InvalidInputException("--eps lists " + Numbers.brief(eps) + " twice. Leave one out");
            }
        }
    }
}
