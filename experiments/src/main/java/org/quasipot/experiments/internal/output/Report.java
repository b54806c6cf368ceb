package org.quasipot.experiments.internal.output;

import static org.quasipot.experiments.internal.output.Quoting.html;

import java.io.IOException;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.quasipot.core.model.Model;

/** One web page with all that a run found. It holds its figures, runs no script and fetches nothing. */
final class Report {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <style>
            body { font: 16px/1.55 system-ui, sans-serif; color: #1c2026; background: #fff;
              max-width: 54rem; margin: 0 auto; padding: 1.5rem 1rem 3rem; overflow-wrap: anywhere; }
            h1 { font-size: 1.8rem; line-height: 1.2; margin: .2rem 0 .6rem; }
            h2 { font-size: 1.25rem; margin-top: 2.2rem; padding-bottom: .2rem; border-bottom: 1px solid #d8dce1; }
            h3 { font-size: 1rem; margin: 1.6rem 0 .4rem; }
            a { color: #0b5fa5; }
            .aside, figcaption { color: #535b66; font-size: .92rem; }
            .warnings { background: #fff6e0; border-left: 4px solid #d98a00; padding: .1rem 1rem; margin-top: 1.5rem; }
            .warnings h2 { margin-top: .8rem; border: 0; }
            ul { padding-left: 1.2rem; }
            .files { columns: 15rem; }
            .scroll { overflow-x: auto; }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums; overflow-wrap: normal; }
            th, td { padding: .3rem .7rem; border-bottom: 1px solid #e3e6ea; text-align: left; vertical-align: top; }
            th { border-bottom: 2px solid #8a929c; }
            .number { text-align: right; white-space: nowrap; }
            .word { white-space: nowrap; }
            .prose { min-width: 16rem; }
            figure { margin: 1.5rem 0; break-inside: avoid; }
            img { display: block; max-width: 100%; max-height: 46rem; margin: 0 auto .4rem; }
            pre { background: #f4f6f8; padding: .8rem 1rem; white-space: pre-wrap; font-size: .88rem; }
            @media (max-width: 32rem) { table { font-size: .85rem; } th, td { padding: .3rem .4rem; } }
            </style>
            """;

    private final Results results;
    private final Provenance provenance;
    private final Appendable out;

    Report(Results results, Provenance provenance, Appendable out) {
        this.results = results;
        this.provenance = provenance;
        this.out = out;
    }

    void write(Map<Results.Plot, byte[]> pictures, List<String> files) throws IOException {
        out.append(HEAD);
        element("title", provenance.title());
        out.append("</head>\n<body>\n");
        aside("Quasipot " + provenance.version() + " · " + provenance.command());
        element("h1", provenance.title());
        Model model = provenance.model();
        if (model != null && !model.description().isBlank()) {
            element("p", model.description());
        }
        warnings();
        findings();
        figures(pictures);
        if (model != null) {
            element("h2", "The model as run");
            aside("dX = b(X) dt + √ε σ(X) dW in the Itô sense. The stationary density behaves as exp(−U/ε), so U = 2V"
                    + " for b = −∇V and σ = I.");
            element("pre", model.toToml());
        }
        element("h2", "To repeat this run");
        element("pre", provenance.commandLine());
        files(files);
        out.append("</body>\n</html>\n");
    }

    private void warnings() throws IOException {
        if (!results.warnings().isEmpty()) {
            out.append("<section class=\"warnings\">\n<h2>Warnings</h2>\n");
            list(results.warnings());
            out.append("</section>\n");
        }
    }

    private void findings() throws IOException {
        element("h2", "Results");
        list(results.findings);
        if (!results.links.isEmpty()) {
            out.append("<h3>Contents</h3>\n<ul>\n");
            for (Map.Entry<String, String> link : results.links.entrySet()) {
                link(link.getKey(), link.getValue());
            }
            out.append("</ul>\n");
        }
        for (Table table : results.tables) {
            out.append(TableFormats.html(table));
        }
        if (!results.notes().isEmpty()) {
            element("h3", "Notes");
            list(results.notes());
        }
    }

    private void figures(Map<Results.Plot, byte[]> pictures) throws IOException {
        if (!pictures.isEmpty()) {
            element("h2", "Figures");
        }
        for (Map.Entry<Results.Plot, byte[]> picture : pictures.entrySet()) {
            Results.Plot plot = picture.getKey();
            out.append("<figure><img alt=\"" + html(plot.caption()) + "\" src=\"data:image/png;base64,");
            out.append(Base64.getEncoder().encodeToString(picture.getValue()));
            out.append("\">\n");
            element("figcaption", plot.caption());
            out.append("</figure>\n");
        }
    }

    private void files(List<String> names) throws IOException {
        out.append("<h2>Files beside this report</h2>\n<ul class=\"files\">\n");
        for (String name : names.stream().sorted().toList()) {
            link(name, name);
        }
        out.append("</ul>\n");
    }

    private void link(String path, String text) throws IOException {
        out.append("<li><a href=\"./" + html(path) + "\">" + html(text) + "</a></li>\n");
    }

    private void list(Collection<String> items) throws IOException {
        out.append("<ul>\n");
        for (String item : items) {
            element("li", item);
        }
        out.append("</ul>\n");
    }

    private void aside(String text) throws IOException {
        out.append("<p class=\"aside\">" + html(text) + "</p>\n");
    }

    private void element(String tag, String text) throws IOException {
        out.append("<" + tag + ">" + html(text) + "</" + tag + ">\n");
    }
}
