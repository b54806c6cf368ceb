package org.quasipot.core.march;

import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.internal.HeapLimit;
import org.quasipot.core.sde.Feature;

/**
 * The label-setting loop, Algorithm 1 of Paskal and Cameron (arXiv:2109.03424). Every solver is a choice of parts for
 * it. For n nodes it costs O(n log n) and 29 bytes per node, besides what the parts need.
 */
public record Marcher(Seed seed, Neighborhood neighborhood, Update update, AcceptRule acceptRule, Finisher finisher)
        implements Solver {
    private static final int NODES_PER_REPORT = 1 << 13;

    @Override
    public Solution solve(Problem problem, Progress progress) {
        requireWorkable();
        requireSupport(problem.sde().features());
        Mesh mesh = problem.mesh();
        HeapLimit.require(mesh.nx(), mesh.ny(), (nx, ny) -> nx * ny * bytesPerNode());
        Front front = new Front(problem);
        seed.plant(front);
        Offers offers = new Offers(front, update.start(front), acceptRule.start(front));
        Neighborhood.Search search = neighborhood.start(front, offers);
        Finisher.Step step = finisher.start(front, offers);
        IntPredicate isLast = problem.stop().start(front);

        for (int node : front.planted()) {
            search.spread(node);
        }
        boolean stopped = false;
        while (!stopped && front.hasConsidered()) {
            int node = front.takeLowest();
            if (!step.finish(node)) {
                front.putBack(node);
                continue;
            }
            front.accept(node);
            stopped = isLast.test(node);
            if (!stopped) {
                search.spread(node);
            }
            if (front.acceptedCount() % NODES_PER_REPORT == 0) {
                progress.report((double) front.acceptedCount() / mesh.size());
            }
        }
        step.conclude();
        if (!stopped) {
            front.reportUnreached();
        }
        return front.toSolution();
    }

    /** Tells whether every part supports the feature. */
    @Override
    public boolean supports(Feature feature) {
        return parts().allMatch(part -> part.supports(feature));
    }

    /** Returns the memory that a march holds for each node. */
    public int bytesPerNode() {
        return Front.BYTES_PER_NODE + parts().mapToInt(Part::bytesPerNode).sum();
    }

    private void requireWorkable() {
        Optional<String> objection = update.needsTriangles() && !neighborhood.offersTriangles()
                ? Optional.of("the update needs triangles, and the neighborhood offers none")
                : parts().flatMap(part -> part.objectionTo(this).stream()).findFirst();
        if (objection.isPresent()) {
            throw new InvalidInputException("these parts cannot work together: " + objection.get());
        }
    }

    private Stream<Part> parts() {
        return Stream.of(seed, neighborhood, update, acceptRule, finisher);
    }
}
