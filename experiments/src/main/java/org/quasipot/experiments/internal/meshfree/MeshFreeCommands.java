package org.quasipot.experiments.internal.meshfree;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.geometry.StateRegion;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.internal.Numbers;
import org.quasipot.core.line.Line;
import org.quasipot.core.line.LineSolution;
import org.quasipot.core.line.LineTransitions;
import org.quasipot.core.meshfree.HittingTimes;
import org.quasipot.core.meshfree.MeshFreeEscape;
import org.quasipot.core.meshfree.MeshFreeLandscape;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.study.Effort;
import org.quasipot.core.study.EscapeTime;
import org.quasipot.experiments.internal.cli.Converters;
import org.quasipot.experiments.internal.cli.FromOption;
import org.quasipot.experiments.internal.cli.MeshSize;
import org.quasipot.experiments.internal.cli.Stop;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.wiring.SolverOptions;
import org.quasipot.tpt.study.MasterEquationTimes;

/** The bodies of the commands for a model that is not planar. With one variable, the mesh only sets where arrays have values. */
public final class MeshFreeCommands {
    /** Each node is an edge of a panel of the quadrature, which then takes up to 200 MB. */
    private static final int MOST_NODES = 32_769;

    private MeshFreeCommands() {}

    /**
     * Refuses a model of three or more variables, for a command that needs values everywhere.
     *
     * @throws InvalidInputException naming the commands that do apply
     */
    public static void requireAtMostTwoVariables(Model model, String command) {
        if (model.dimension() > 2) {
            throw new InvalidInputException(command
                    + " needs a mesh, and so a model of one or two variables; this one has "
                    + model.dimension() + ". Use escape for barriers, paths and times, landscape for depths, sweep to"
                    + " vary a parameter, or simulate");
        }
    }

    /** Refuses a choice of solver, which would have no effect. */
    public static void requireNoOtherSolver(SolverOptions solver) {
        String name = solver.build().name();
        if (!name.equals(new SolverOptions().build().name())) {
            throw new InvalidInputException(
                    "the solver " + name + " marches on a mesh of two variables. One variable is"
                            + " solved by quadrature, and three or more by relaxing paths: leave the solver's options out");
        }
    }

    public static Results solve(Model model, FromOption from, MeshSize size, Stop stop, Effort effort) {
        requireAtMostTwoVariables(model, "solve");
        double[] nodes = nodes(model, size);
        Line line = Line.of(model.system());
        LineSolution whole = LineSolution.of(line, start(line.survey(), from));
        return new LineSolveResults(model, whole.upTo(level(whole, stop)), nodes, effort.checks()).results();
    }

    /** Takes the region of {@code --to}, if any, as the user wrote it. */
    public static Results escape(
            Model model, FromOption from, List<Double> levels, Optional<String> to, Effort effort) {
        Optional<StateRegion> region = to.map(model::stateRegion);
        FlowSurvey survey = FlowSurvey.of(model.system());
        FixedPoint attractor = start(survey, from);
        MeshFreeEscape escape = region.map(target -> MeshFreeEscape.toRegion(survey, attractor, target, effort))
                .orElseGet(() -> MeshFreeEscape.of(survey, attractor, effort));
        HittingTimes jumps = new MasterEquationTimes(effort.threads());
        List<EscapeTime> times =
                levels.isEmpty() ? escape.usualTimes(effort, jumps) : escape.times(levels, effort, jumps);
        Results results = new MeshFreeEscapeResults(model, escape, times, effort.checks()).results();
        if (model.system().reactions().isPresent()) {
            OptionalDouble langevin = escape.langevinBarrier(region, effort);
            results.field("langevin_barrier", langevin);
            langevin.ifPresent(barrier -> results.finding(
                    "The diffusion approximation would give the barrier " + Numbers.brief(barrier) + "."));
        }
        return results;
    }

    public static Results landscape(Model model, MeshSize size, Effort effort) {
        Optional<double[]> nodes = model.dimension() == 1 ? Optional.of(nodes(model, size)) : Optional.empty();
        MeshFreeLandscape landscape = MeshFreeLandscape.of(FlowSurvey.of(model.system()), effort);
        return new MeshFreeLandscapeResults(model, landscape, effort.checks()).results(nodes);
    }

    /** Takes the regions A and B, where they are given, as the user wrote them. The model is a diffusion. */
    public static Results tpt(
            Model model, FromOption from, List<Double> levels, Optional<String> a, Optional<String> b, MeshSize size) {
        requireAtMostTwoVariables(model, "tpt");
        double[] nodes = nodes(model, size);
        Line line = Line.of(model.system());
        LineRegions regions = LineRegions.choose(model, line, a, b, from.coordinates(1));
        List<LineTransitions> solved = levels.stream()
                .map(eps -> LineTransitions.of(line, eps, regions.a(), regions.b(), nodes))
                .toList();
        return LineTptResults.of(model, regions, solved, nodes)
                .notices(line.survey().notices().stream().map(Notice::asNote).toList());
    }

    /** Returns the attractor that {@code --from} chooses. */
    public static FixedPoint start(FlowSurvey survey, FromOption from) {
        return from.coordinates(survey.system().dimension())
                .map(survey::attractorFrom)
                .orElseGet(survey::firstAttractor);
    }

    /** Returns the nodes of {@code --n} along the one variable. */
    public static double[] nodes(Model model, MeshSize size) {
        if (size.nx() != size.ny() || size.nx() < 2 || size.nx() > MOST_NODES) {
            throw new InvalidInputException("with one variable, --n is one number from 2 to " + MOST_NODES + ", not "
                    + size + ". It sets only where the arrays have values, and not their accuracy");
        }
        StateSpace space = model.system().space();
        int last = size.nx() - 1;
        return IntStream.rangeClosed(0, last)
                .mapToDouble(k -> k == last ? space.high(0) : space.low(0) + space.width(0) * k / last)
                .toArray();
    }

    private static double level(LineSolution solution, Stop stop) {
        if (stop.equals(Stop.SADDLE)) {
            return solution.saddles().stream()
                    .mapToDouble(saddle -> solution.valueAt(saddle.at()[0]))
                    .filter(Double::isFinite)
                    .findFirst()
                    .orElseThrow(
                            () -> new InvalidInputException("--stop saddle needs a saddle that the noise can reach,"
                                    + " and the domain holds none. Widen the domain, or use --stop boundary"));
        }
        if (stop.equals(Stop.BOUNDARY)) {
            return solution.boundaryLevel().orElse(Double.POSITIVE_INFINITY);
        }
        return stop.equals(Stop.NEVER) ? Double.POSITIVE_INFINITY : Converters.number(stop.toString());
    }
}
