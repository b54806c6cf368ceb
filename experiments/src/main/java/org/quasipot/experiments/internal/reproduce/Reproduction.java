package org.quasipot.experiments.internal.reproduce;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.quasipot.core.internal.HeapLimit;
import org.quasipot.experiments.internal.cli.Run;
import org.quasipot.experiments.internal.output.Fields;
import org.quasipot.experiments.internal.output.Results;
import org.quasipot.experiments.internal.output.Table;
import org.quasipot.experiments.internal.output.WordedNotice;
import org.quasipot.solvers.ejm.EfficientJetMarcher;

/** Runs the parts of a plan that are not yet done, and makes the index of them all. */
final class Reproduction {
    private final Plan plan;
    private final Run run;

    Reproduction(Plan plan, Run run) {
        this.plan = plan;
        this.run = run;
    }

    Results complete() {
        // The largest mesh comes last, and should not be refused only then.
        int bytesPerNode = EfficientJetMarcher.solver().bytesPerNode();
        HeapLimit.require(plan.largest(), plan.largest(), (nx, ny) -> nx * ny * bytesPerNode);
        // An earlier index must not stand over parts that are being replaced.
        run.claimFolder();
        Journal journal = new Journal(run.folder(), run.version());
        List<Stage> parts = plan.parts();
        List<String> resumed = new ArrayList<>();
        for (Stage part : parts) {
            String stage = (parts.indexOf(part) + 1) + "/" + parts.size() + " " + part.name();
            if (runOnce(part, stage, journal)) {
                resumed.add(part.name());
            }
        }
        Results results = index(parts, resumed);
        journal.finish();
        return results;
    }

    private boolean runOnce(Stage part, String stage, Journal journal) {
        List<String> identity = new ArrayList<>(part.words());
        identity.addAll(run.fileOptions());
        Path folder = run.folder().resolve(part.name());
        List<String> words = new ArrayList<>(identity);
        words.addAll(List.of("--threads=" + run.threads(), "--out=" + folder));
        return journal.runOnce(identity, folder, () -> run.delegate(stage, words));
    }

    private Results index(List<Stage> parts, List<String> resumed) {
        Results results = new Results()
                .finding("The tables and data figures of Paskal and Cameron, arXiv:2109.03424, numbered as there.")
                .finding("Errors are fitted over N = " + plan.errorSizes().get(0) + " to "
                        + plan.errorSizes().get(plan.errorSizes().size() - 1) + " (the paper: 129 to 4097). Maier-Stein"
                        + " has N = " + plan.maierSteinNodes() + " (2049), and its TPT N = " + plan.tptNodes()
                        + " (1025)."
                        + " The guided solver is not in the paper.")
                .finding("Escape times differ from the paper's on purpose. The mean transition time is rho_A/flux, half"
                        + " the paper's 1/flux, and the prefactor at beta = 3 is computed anew. At beta = 10 the"
                        + " Bouchet-Reygner formula does not apply, and that part's report says why.")
                .field("resumed", resumed);
        if (!resumed.isEmpty()) {
            results.finding("Taken over from an interrupted run: " + String.join(", ", resumed) + ".");
        }
        Table index = new Table("index", "Index", "in the paper", "folder", "content");
        List<Object> listed = new ArrayList<>();
        for (Stage part : parts) {
            JsonObject summary = summary(part.name());
            index.row(part.inPaper(), part.name(), part.content());
            results.link(part.name() + "/report.html", part.inPaper() + ". " + part.content());
            listed.add(Fields.of("folder", part.name(), "in_paper", part.inPaper(), "content", part.content()));
            // A part's notes stay in its own report.
            Stream.of(new Gson().fromJson(summary.get("notices"), WordedNotice[].class))
                    .filter(WordedNotice::isWarning)
                    .forEach(warning -> results.notice(warning.about(part.name())));
        }
        results.field("parts", listed).csv(index);
        FitTables.addTo(results, rotation -> summary(Plan.errorsPart(rotation)));
        return results;
    }

    private JsonObject summary(String part) {
        Path file = run.folder().resolve(part).resolve("summary.json");
        try {
            return JsonParser.parseString(Files.readString(file)).getAsJsonObject();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read " + file, e);
        }
    }
}
