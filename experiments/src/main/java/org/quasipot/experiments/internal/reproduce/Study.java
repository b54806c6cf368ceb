package org.quasipot.experiments.internal.reproduce;

import java.util.Locale;
import org.quasipot.experiments.internal.cli.Run;
import org.quasipot.experiments.internal.output.Results;

/** The parts that no other command draws as the paper does. */
enum Study {
    STENCILS("Figures 6, 7", "The acute and the oblong reversed stencil"),
    FLOW_LINES("Figure 12", "Flow lines and minimum action paths of the rotational problem"),
    MAIER_STEIN("Figures 15, 16", "Maier-Stein's level sets and WKB prefactor, at beta = 3 and 10"),
    CURRENTS("Figure 18", "The reactive current and the escape paths, at eps = 0.04");

    private final String inPaper;
    private final String content;

    Study(String inPaper, String content) {
        this.inPaper = inPaper;
        this.content = content;
    }

    String inPaper() {
        return inPaper;
    }

    String content() {
        return content;
    }

    Results compute(Plan plan, Run run) {
        Results results =
                new Results().finding(content + " (" + inPaper + " of Paskal and Cameron, arXiv:2109.03424).");
        switch (this) {
            case STENCILS -> Stencils.addTo(results);
            case FLOW_LINES -> FlowLines.addTo(results, plan);
            case MAIER_STEIN -> MaierSteinFields.addTo(results, plan, run);
            case CURRENTS -> ReactiveCurrents.addTo(results, plan, run);
        }
        return results;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
