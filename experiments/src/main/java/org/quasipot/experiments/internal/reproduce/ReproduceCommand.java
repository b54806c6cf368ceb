package org.quasipot.experiments.internal.reproduce;

import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.experiments.internal.cli.ResultCommand;
import org.quasipot.experiments.internal.cli.Run;
import org.quasipot.experiments.internal.output.Results;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The {@code reproduce} command. */
@Command(
        name = "reproduce",
        description = {
            "Computes the tables and data figures of Paskal and Cameron (arXiv:2109.03424).",
            "report.html is the index. An interrupted run goes on where it stopped when it is started again."
        },
        footer = {
            "  quasipot reproduce",
            "  quasipot reproduce --full",
            "  quasipot reproduce --only stencils --out stencils"
        })
public final class ReproduceCommand extends ResultCommand {
    private static final int USUAL_LARGEST = 513;

    @Option(names = "--full", description = "Use the paper's meshes, of up to 4097 nodes a side.")
    private boolean full;

    @Option(names = "--n", paramLabel = "N", description = "The most nodes a side, from 65 to 4097. Default: 513.")
    private @Nullable Integer largest;

    @Option(names = "--only", paramLabel = "STUDY", description = "Compute only one of ${COMPLETION-CANDIDATES}.")
    private @Nullable Study only;

    @Override
    protected Results compute(Run run) {
        if (full && largest != null) {
            throw new InvalidInputException("--full sets the mesh sizes. Give either it or --n");
        }
        int nodes = largest != null ? largest : full ? Plan.PAPER_LARGEST : USUAL_LARGEST;
        if (nodes < Plan.SMALLEST || nodes > Plan.PAPER_LARGEST) {
            throw new InvalidInputException(
                    "--n must be from " + Plan.SMALLEST + " to " + Plan.PAPER_LARGEST + " here, not " + nodes);
        }
        Plan plan = new Plan(nodes);
        return only == null ? new Reproduction(plan, run).complete() : only.compute(plan, run);
    }
}
