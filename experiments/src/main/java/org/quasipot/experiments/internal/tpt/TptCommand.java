package org.quasipot.experiments.internal.tpt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.regions.Transitions;
import org.quasipot.experiments.internal.cli.FromOption;
import org.quasipot.experiments.internal.cli.MeshOption;
import org.quasipot.experiments.internal.cli.ModelCommand;
import org.quasipot.experiments.internal.cli.NoiseLevels;
import org.quasipot.experiments.internal.cli.Run;
import org.quasipot.experiments.internal.meshfree.MeshFreeCommands;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.tpt.MasterEquation;
import org.quasipot.tpt.Scheme;
import org.quasipot.tpt.TransitionPathSolver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code tpt} command. */
@Command(
        name = "tpt",
        description = "Computes the invariant density, committors, currents and rates at given noise levels.",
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
    private TransitionOptions transitionOptions = new TransitionOptions();

    @Mixin
    private FromOption from = new FromOption();

    @Option(
            names = "--scheme",
            paramLabel = "NAME",
            converter = SchemeName.class,
            completionCandidates = SchemeName.class,
            description =
                    "The jump rates: fitted works at any noise level; high-order suits fast rotation and noise in"
                            + " one variable; central is the paper's. Default: auto, which takes the better of the first two, or for reactions the master equation.")
    private Scheme scheme = Scheme.AUTO;

    @Mixin
    private MeshOption meshOption = new MeshOption();

    @Override
    protected Results compute(Model model, Run run) {
        if (levels.isEmpty()) {
            throw new InvalidInputException("--eps needs at least one noise level");
        }
        List<Double> checked = NoiseLevels.checked(levels);
        MeshFreeCommands.requireAtMostTwoVariables(model, "tpt");
        return model.dimension() == 1 ? onLine(model, checked, run) : inPlane(model, checked, run);
    }

    private Results inPlane(Model model, List<Double> checked, Run run) {
        Mesh mesh = meshOption.on(model.domain());
        PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
        ChosenTransitions chosen = transitionOptions
                .choose(model, portrait, from.point())
                .orElseThrow(() -> TransitionOptions.noTarget(model));
        TransitionPathSolver solver = new TransitionPathSolver(scheme, run.threads());
        TptStudy study = TptStudy.of(
                checked,
                eps -> solver.solve(
                        model.sde(), mesh, eps, chosen.transitions(), run.progress("eps = " + Numbers.brief(eps))));
        return TptResults.inPlane(study, new TptFigures(model, portrait, chosen))
                .notices(portrait.notices().stream().map(Notice::asNote).toList());
    }

    private Results onLine(Model model, List<Double> checked, Run run) {
        boolean jumps = model.system().reactions().isPresent();
        if (scheme != Scheme.AUTO && !(jumps && scheme == Scheme.MASTER_EQUATION)) {
            throw new InvalidInputException("with one variable there is no scheme to choose, so leave --scheme out");
        }
        RegionOptions given = transitionOptions.regions();
        if (!jumps) {
            return MeshFreeCommands.tpt(model, from, checked, given.a(), given.b(), meshOption.size());
        }
        ChosenTransitions chosen = transitionOptions
                .choose(model, FlowSurvey.of(model.system()), from.coordinates(1), Collections.max(checked))
                .orElseThrow(() -> TransitionOptions.noTarget(model));
        Transitions transitions = chosen.transitions();
        transitions.requirePossibleIn(model.system().space());
        MasterEquation solver = new MasterEquation(run.threads());
        TptStudy study = TptStudy.of(
                checked,
                eps -> solver.solve(
                        model.system(),
                        eps,
                        transitions.a()::contains,
                        transitions.b().orElseThrow()::contains));
        return TptResults.onLine(study, model, chosen);
    }
}
