package org.quasipot.experiments.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.quasipot.core.InvalidInputException;
import org.quasipot.core.Progress;
import org.quasipot.core.continuation.Continuation;
import org.quasipot.core.continuation.ContinuationNotice;
import org.quasipot.core.dynamics.Attractor;
import org.quasipot.core.dynamics.FixedPoint;
import org.quasipot.core.dynamics.FlowSurvey;
import org.quasipot.core.dynamics.PhasePortrait;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.HeapLimit;
import org.quasipot.core.internal.Workers;
import org.quasipot.core.march.Problem;
import org.quasipot.core.meshfree.MeshFreeEscape;
import org.quasipot.core.model.Model;
import org.quasipot.core.study.BarrierStudy;
import org.quasipot.core.study.Effort;
import org.quasipot.experiments.internal.output.Attractors;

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
    private final boolean checks;
    private final Continuation continuation;

    SweepStudy(Sweep sweep, SweepFolder folder, String version, boolean checks) {
        this.sweep = sweep;
        this.folder = folder;
        this.version = version;
        this.checks = checks;
        this.continuation = sweep.continuation();
    }

    Outcome complete(Shard shard, int threads, Progress progress) {
        List<Integer> indices = shard.indices(sweep.range().count());
        List<Integer> pending = indices.stream()
                .filter(index ->
                        load(index).map(saved -> saved.point().refused()).orElse(true))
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
        continuation.at(0);
    }

    /** A point that was not checked does not serve a run that checks. */
    private Optional<SweepFolder.Saved> load(int index) {
        return folder.load(index).filter(saved -> !(checks && saved.point().unchecked()));
    }

    private Outcome collect(List<Integer> indices, int reused) {
        List<SweepFolder.Saved> saved = new ArrayList<>();
        List<Integer> missing = new ArrayList<>();
        for (int index : indices) {
            load(index).ifPresentOrElse(saved::add, () -> missing.add(index));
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
        if (sweep.isPlanar()) {
            HeapLimit.require(sweep.size().nx(), sweep.size().ny(), sweep::bytesOn);
        }
        int atOnce =
                (int) Math.max(1, Math.min(Math.min(threads, pending.size()), HeapLimit.usableBytes() / sweep.bytes()));
        Effort effort = new Effort(threads / atOnce, checks, stage -> fraction -> Workers.stopIfAbandoned());
        AtomicInteger saved = new AtomicInteger();
        progress.report(0);
        try (Workers workers = new Workers(atOnce)) {
            workers.runAll(pending, index -> new Finished(index, compute(index, effort)), next -> {
                folder.save(next.index, next.point, version);
                progress.report((double) saved.incrementAndGet() / pending.size());
            });
        }
    }

    private SweepPoint compute(int index, Effort effort) {
        double value = sweep.range().value(index);
        Continuation.Outcome outcome = continuation.at(index);
        if (outcome instanceof Continuation.Absent absent) {
            return SweepPoint.of(value, null, LowestExit.none(absent.reason()), false);
        }
        double[] at = ((Continuation.Present) outcome).point();
        try {
            return sweep.isPlanar() ? onMesh(value, Vec2.of(at), effort) : withoutMesh(value, at, effort);
        } catch (InvalidInputException e) {
            return refused(value, null, e);
        }
    }

    private SweepPoint onMesh(double value, Vec2 at, Effort effort) {
        Model model = sweep.modelAt(value);
        PhasePortrait portrait = PhasePortrait.of(model.sde(), model.domain());
        Optional<Attractor> found = portrait.attractors().stream()
                .filter(attractor -> portrait.space().relativeDistance(attractor.at(), at) < SAME_PLACE)
                .findFirst();
        if (found.isEmpty()) {
            return SweepPoint.of(value, null, LowestExit.none(ContinuationNotice.MARGINALLY_STABLE.note()), false);
        }
        Attractor attractor = found.get();
        Problem problem = new Problem(model.sde(), sweep.size().on(model.domain()), attractor);
        return studied(
                value,
                new SweepPoint.Place(
                        Attractors.kind(attractor),
                        Coordinates.of(attractor.at().toArray())),
                () -> LowestExit.of(
                        BarrierStudy.of(problem, portrait, sweep.solver().solver(), effort)));
    }

    private SweepPoint withoutMesh(double value, double[] at, Effort effort) {
        FlowSurvey survey = FlowSurvey.of(sweep.modelAt(value).system());
        FixedPoint attractor = survey.attractorFrom(at);
        return studied(
                value,
                new SweepPoint.Place("point", Coordinates.of(attractor.at())),
                () -> LowestExit.of(MeshFreeEscape.of(survey, attractor, effort)));
    }

    private SweepPoint studied(double value, SweepPoint.Place attractor, Supplier<LowestExit> study) {
        try {
            return SweepPoint.of(value, attractor, study.get(), !checks);
        } catch (InvalidInputException e) {
            return refused(value, attractor, e);
        }
    }

    private static SweepPoint refused(
            double value, SweepPoint.@Nullable Place attractor, InvalidInputException refusal) {
        return SweepPoint.of(
                value,
                attractor,
                LowestExit.none(SweepNotice.VALUE_REFUSED.warning(String.valueOf(refusal.getMessage()))),
                false);
    }
}
