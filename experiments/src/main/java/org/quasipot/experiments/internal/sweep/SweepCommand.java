package org.quasipot.experiments.internal.sweep;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.Stack;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.cli.CheckOption;
import org.quasipot.experiments.internal.cli.FromOption;
import org.quasipot.experiments.internal.cli.MeshOption;
import org.quasipot.experiments.internal.cli.ModelCommand;
import org.quasipot.experiments.internal.cli.Run;
import org.quasipot.experiments.internal.meshfree.MeshFreeCommands;
import org.quasipot.experiments.internal.output.Quoting;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.WholeFile;
import org.quasipot.experiments.internal.wiring.SolverOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code sweep} command. */
@Command(
        name = "sweep",
        description = "Follows an attractor along a parameter, and gives its barrier and prefactor. Each value is saved"
                + " when it is done, so repeating the command resumes it.",
        footer = {
            "  quasipot sweep maier-stein --vary beta=1:10:10",
            "  quasipot sweep consumer-resource --vary mu=0.116:0.111:11 --from 5,4",
            "  quasipot sweep fitzhugh-nagumo --vary tau=0.1:10:9:log --shard 2/3",
            "  quasipot sweep my-model.toml --vary k=0:1:500 --n 2049 --slurm 50"
        })
public final class SweepCommand extends ModelCommand {
    /** Well within {@link SlurmScript#USUAL_LIMIT}. */
    private static final String USUAL_TASKS = "100";

    /** The options that a task does not inherit: the model's copy holds the first five, and the script sets the rest. */
    private static final Set<String> NOT_FOR_TASKS =
            Set.of("--set", "--domain", "--dx", "--dy", "--langevin", "--out", "--threads", "--slurm", "--json");

    @Option(
            names = "--vary",
            required = true,
            paramLabel = "NAME=LOW:HIGH:COUNT",
            description = "The parameter and its COUNT values, ends included. The attractor is chosen at the end that"
                    + " is written first. Append :log for geometric steps.")
    private String vary = "";

    @Mixin
    private FromOption from = new FromOption();

    @Mixin
    private MeshOption mesh = new MeshOption();

    @Option(names = "--shard", paramLabel = "K/M", description = "Compute and save only share K of M, counted from 1.")
    private @Nullable String shard;

    @Option(
            names = "--slurm",
            arity = "0..1",
            preprocessor = OptionalCount.class,
            paramLabel = "M",
            description =
                    "Compute nothing, but write a Slurm job array of M shards. Default: one for each value, up to "
                            + USUAL_TASKS + ".")
    private @Nullable Integer slurm;

    @Option(names = "--merge", description = "Write the results from the saved points, and refuse if any is missing.")
    private boolean merge;

    @Mixin
    private CheckOption check = new CheckOption();

    @Mixin
    private SolverOptions solver = new SolverOptions();

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    protected Results compute(Model model, Run run) {
        if (Stream.of(shard != null, slurm != null, merge)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new InvalidInputException("--shard, --slurm and --merge are separate steps. Give one of them");
        }
        CommandSpec options = Objects.requireNonNull(spec);
        Shard share = shard == null ? Shard.WHOLE : Shard.parse(shard);
        List<Path> plugins = options.findOption("--plugin").getValue();
        if (model.dimension() != 2) {
            MeshFreeCommands.requireNoOtherSolver(solver);
        }
        Sweep sweep = Sweep.of(model, Range.parse(vary), from, mesh.size(), solver.build(), plugins);
        SweepFolder folder = new SweepFolder(run.folder(), sweep);
        SweepStudy study = new SweepStudy(sweep, folder, run.version(), check.isWanted());
        if (slurm != null) {
            if (slurm < 1) {
                throw new InvalidInputException("--slurm needs at least 1 task, not " + slurm);
            }
            study.checkStart();
            folder.create();
            return writeScript(sweep, Math.min(slurm, sweep.range().count()), taskArguments(options, folder, run), run);
        }
        SweepStudy.Outcome outcome =
                merge ? study.merge() : study.complete(share, run.threads(), run.progress("sweeping"));
        return shard == null ? SweepResults.ofWhole(sweep, outcome) : SweepResults.ofShard(sweep, outcome, share);
    }

    private static List<String> taskArguments(CommandSpec options, SweepFolder folder, Run run) {
        List<String> words = new ArrayList<>(
                List.of("sweep", folder.modelFile().toAbsolutePath().toString()));
        for (OptionSpec option : options.commandLine().getParseResult().matchedOptionsSet()) {
            String name = option.longestName();
            if (!NOT_FOR_TASKS.contains(name)) {
                option.originalStringValues()
                        .forEach(value -> words.add(option.arity().max() == 0 ? name : name + "=" + value));
            }
        }
        words.add("--out=" + run.folder().toAbsolutePath());
        return words;
    }

    private static Results writeScript(Sweep sweep, int tasks, List<String> arguments, Run run) {
        Path script = run.folder().resolve(SlurmScript.FILE);
        WholeFile.write(script, SlurmScript.of(sweep, tasks, arguments));
        String name = Quoting.shell(script.toString());
        return new Results()
                .notices(
                        tasks > SlurmScript.USUAL_LIMIT
                                ? List.of(SweepNotice.LARGE_JOB_ARRAY.note(SlurmScript.USUAL_LIMIT))
                                : List.of())
                .field("script", script.toString())
                .field("tasks", tasks)
                .finding("A job array of " + tasks + " tasks is ready. Submit it with: sbatch " + name)
                .finding("When it has finished, merge with: sh " + name + " merge")
                .printOnly();
    }

    /** Lets --slurm stand before the model, which would otherwise be taken for its number. */
    static final class OptionalCount implements IParameterPreprocessor {
        @Override
        @SuppressWarnings("JdkObsolete") // The stack is picocli's.
        public boolean preprocess(Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> info) {
            if (rest.isEmpty() || !rest.peek().matches("-?\\d+")) {
                rest.push(USUAL_TASKS);
            }
            return false;
        }
    }
}
