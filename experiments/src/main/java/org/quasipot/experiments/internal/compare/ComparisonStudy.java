package org.quasipot.experiments.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.quasipot.core.Progress;
import org.quasipot.core.notice.Notice;
import org.quasipot.experiments.internal.cli.FromOption;
import org.quasipot.experiments.internal.cli.MeshSize;
import org.quasipot.experiments.internal.compare.TimingWorker.Job;
import org.quasipot.experiments.internal.compare.TimingWorker.Timing;
import org.quasipot.experiments.internal.compare.external.ExternalTable;

/**
 * Runs every solver on every mesh, one at a time, and scores the runs and any external tables.
 *
 * @param names what to call each solver of the lineup
 * @param sizes the meshes, coarsest first
 * @param referenceSize the mesh of the reference run, for a model without an exact U
 * @param stages gives the progress line for a stage of the work
 */
record ComparisonStudy(
        Lineup lineup,
        List<String> names,
        List<MeshSize> sizes,
        MeshSize referenceSize,
        List<ExternalTable> tables,
        Function<String, Progress> stages) {
    Comparison run(String label, Setting setting) {
        Reference reference = setting.model()
                .exact()
                .map(Reference::exact)
                .orElseGet(() -> Reference.finerRun(setting, referenceSize, stages.apply("reference run")));
        List<String> findings = new ArrayList<>();
        findings.add(FromOption.describe(setting.portrait(), setting.attractor()));
        findings.add(reference.summary().description());
        List<Notice> notices = new ArrayList<>(setting.portrait().notices());
        notices.addAll(reference.notices());
        // A table that cannot be scored is refused before the solvers take their time.
        List<ExternalScore> external = tables.stream()
                .map(table -> new ExternalScore(table, setting.model().system().space(), reference))
                .toList();

        List<Measurement> runs = new ArrayList<>();
        for (int solver = 0; solver < names.size(); solver++) {
            runs.addAll(measure(solver, setting, reference, notices));
        }
        double level = runs.get(runs.size() - 1).highest();
        for (ExternalScore score : external) {
            runs.add(score.measurement());
            findings.add(score.describe(level));
            notices.addAll(score.notices());
        }
        return new Comparison(label, reference.summary(), runs, findings, notices);
    }

    private List<Measurement> measure(int solver, Setting setting, Reference reference, List<Notice> notices) {
        String name = names.get(solver);
        List<Measurement> runs = new ArrayList<>();
        try (TimingJvm jvm = new TimingJvm(new Job(setting.portable(), lineup, solver), name)) {
            for (MeshSize size : sizes) {
                String title = name + " at N = " + size;
                stages.apply(title).report((double) (solver * sizes.size() + runs.size()) / runCount());
                Score score = new Score(reference.surface());
                Timing timing = jvm.run(size.on(setting.model().domain()), score);
                timing.notices().forEach(notice -> notices.add(notice.about(title)));
                runs.add(new Measurement(
                        name,
                        Optional.of(size),
                        timing.seconds(),
                        score.norms(),
                        score.points(),
                        score.highest(),
                        new Measurement.Work(timing.accepted(), timing.counts())));
            }
        }
        return runs;
    }

    private int runCount() {
        return names.size() * sizes.size();
    }
}
