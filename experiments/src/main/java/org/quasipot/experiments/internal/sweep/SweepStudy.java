package org.quasipot.experiments.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.escape.Escape;
import org.quasipot.core.escape.internal.MeshCheck;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.HeapLimit;
import org.quasipot.core.internal.Workers;
import org.quasipot.core.march.Problem;
import org.quasipot.core.march.Solution;
import org.quasipot.core.model.Model;
import org.quasipot.experiments.internal.cli.MeshSize;

/** Computes those points of a sweep that are not saved yet, several at a time, and saves each as it is finished. */
final class SweepStudy {
    /** The phase portrait finds the followed attractor again to far better than this share of the domain. */
    private static final double SAME_PLACE = 1e-5;

    /**
     * The points in the order of the range.
     *
     * @param reused how many were saved by earlier runs
     * @param otherVersions the releases besides this one that computed any
     */
    record Outcome(List<SweepPoint> points, int reused, List<String> otherVersions) {}

    private record Finished(int index, SweepPoint point) {}

    private final Sweep sweep;
    private final SweepFolder folder;
    private final String version;
    private final Branch branch;

    SweepStudy(Sweep sweep, SweepFolder folder, String version) {
        this.sweep = sweep;
        this.folder = folder;
        this.version = version;
        this.branch = new Branch(sweep);
    }

    Outcome complete(Shard shard, int threads, Progress progress) {
        List<Integer> indices = shard.indices(sweep.range().count());
        List<Integer> pending = indices.stream()
                .filter(index ->
                        folder.load(index).map(saved -> saved.point().refused()).orElse(true))
                .toList();
        if (!pending.isEmpty()) {
            computeAll(pending, threads, progress);
        }
        return collect(indices, indices.size() - pending.size());
    }

    /** Returns all points without computing any. */
    Outcome merge() {
        int count = sweep.range().count();
        return collect(Shard.WHOLE.indices(count), count);
    }

    /** Refuses at once a sweep that would find no attractor. */
    void checkStart() {
        branch.at(0);
    }

    private Outcome collect(List<Integer> indices, int reused) {
        List<SweepFolder.Saved> saved = new ArrayList<>();
        List<Integer> missing = new ArrayList<>();
        for (int index : indices) {
            folder.load(index).ifPresentOrElse(saved::add, () -> missing.add(index));
        }
        if (!missing.isEmpty()) {
            throw new InvalidInputException(missing.size() + " of " + indices.size() + " points are not saved for this"
                    + " model and these options; the first is "
                    + sweep.range().label(sweep.range().value(missing.get(0)))
                    + ". Run the missing shards, or leave out --merge to compute the rest here");
        }
        return new Outcome(
                saved.stream().map(SweepFolder.Saved::point).toList(),
                reused,
                saved.stream()
                        .map(SweepFolder.Saved::version)
                        .filter(other -> !other.equals(version))
                        .distinct()
                        .toList());
    }

    private void computeAll(List<Integer> pending, int threads, Progress progress) {
        MeshSize size = sweep.size();
        HeapLimit.require(size.nx(), size.ny(), sweep::bytes);
        int fitting = (int) (HeapLimit.usableBytes() / sweep.bytes(size.nx(), size.ny()));
        AtomicInteger saved = new AtomicInteger();
        progress.report(0);
        try (Workers workers = new Workers(Math.max(1, Math.min(threads, fitting)))) {
            workers.runAll(pending, index -> new Finished(index, compute(index)), next -> {
                folder.save(next.index, next.point, version);
                progress.report((double) saved.incrementAndGet() / pending.size());
            });
        }
    }

    private SweepPoint compute(int index) {
        double value = sweep.range().value(index);
        Branch.Sighting sighting = branch.at(index);
        if (sighting.at().isEmpty()) {
            return SweepPoint.without(value, sighting.note());
        }
        Attractor attractor = null;
        try {
            Model model = sweep.modelAt(value);
            PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
            attractor = attractorAt(sighting.at().get(), portrait);
            if (attractor == null) {
                return SweepPoint.without(value, "The attractor is at the very edge of stability, and has no barrier.");
            }
            Solution solution = sweep.solver()
                    .solver()
                    .solve(
                            new Problem(model.sde(), sweep.size().on(model.domain()), attractor),
                            fraction -> Workers.stopIfAbandoned());
            Escape escape = Escape.of(solution, portrait);
            List<String> warnings = Stream.of(
                            portrait.warnings(),
                            solution.warnings(),
                            escape.warnings(),
                            MeshCheck.atLowestExit(sweep.solver().solver(), solution, escape))
                    .flatMap(List::stream)
                    .toList();
            return SweepPoint.of(value, attractor, escape, warnings);
        } catch (InvalidInputException e) {
            return SweepPoint.refused(value, attractor, e);
        }
    }

    private static @Nullable Attractor attractorAt(Vec2 place, PhasePortrait portrait) {
        return portrait.attractors().stream()
                .filter(attractor -> portrait.domain().relativeDistance(attractor.at(), place) < SAME_PLACE)
                .findFirst()
                .orElse(null);
    }
}
