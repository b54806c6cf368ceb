package org.quasipot.experiments.internal.reproduce;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The parts, the quick ones first, and their mesh sizes.
 *
 * @param largest the most nodes along an axis; a part for which the paper used fewer keeps the paper's
 */
record Plan(int largest) {
    static final List<String> ROTATIONS = List.of("0.1", "1", "10");
    static final List<String> SOLVERS = List.of("ejm", "jm", "asr", "olim", "guided");
    static final List<Integer> BETAS = List.of(3, 10);

    /** The sets between which the paper counts transitions. */
    static final String REGION_A = "(x+1)^2+y^2<0.09";

    static final String REGION_B = "(x-1)^2+y^2<0.09";

    /** The paper's largest mesh for errors. For Maier-Stein it has half as many cells a side, and for TPT a quarter. */
    static final int PAPER_LARGEST = 4097;

    /** The fewest nodes for which errors can be measured on two meshes that resolve the strongest rotation. */
    static final int SMALLEST = 65;

    private static final int PAPER_SMALLEST = 129;
    private static final int PAPER_MAIER_STEIN = 2049;
    private static final int PAPER_TPT = 1025;

    /** The densities are drawn at the first. */
    private static final String NOISE_LEVELS = "0.1,0.09,0.08,0.07,0.06,0.05,0.04,0.03,0.02";

    int maierSteinNodes() {
        return Math.min(largest, PAPER_MAIER_STEIN);
    }

    int tptNodes() {
        return Math.min(largest, PAPER_TPT);
    }

    /** Returns 129, 257 and so on up to the largest, or two sizes that start lower if that would give fewer. */
    List<Integer> errorSizes() {
        int first = Math.min(PAPER_SMALLEST, Integer.highestOneBit(largest - 1) / 2 + 1);
        return IntStream.iterate(first, n -> n <= largest, n -> 2 * n - 1)
                .boxed()
                .toList();
    }

    static String errorsPart(String rotation) {
        return "errors-a-" + rotation;
    }

    List<Stage> parts() {
        List<Stage> parts = new ArrayList<>();
        for (Study study : Study.values()) {
            parts.add(new Stage(
                    study.toString(),
                    study.inPaper(),
                    study.content(),
                    words("reproduce --only " + study + " --n " + largest)));
        }
        parts.add(new Stage(
                "times-beta-3",
                "Figures 17, 19",
                "The WKB density against TPT's, and escape times against eps, at beta = 3",
                escape(3)));
        parts.add(new Stage("times-beta-10", "Figure 20", "Escape times against eps, at beta = 10", escape(10)));
        // On meshes below the paper's smallest, times say nothing however warm the solver is.
        String warmUp = largest < PAPER_SMALLEST ? " --warm-up 0" : "";
        String sizes = errorSizes().stream().map(String::valueOf).collect(Collectors.joining(","));
        for (String rotation : ROTATIONS) {
            char panel = (char) ('a' + ROTATIONS.indexOf(rotation));
            parts.add(new Stage(
                    errorsPart(rotation),
                    "Figures 13" + panel + ", 14" + panel,
                    "Errors of U and grad U against N and time, at a = " + rotation,
                    words("compare rotational --for-each a=" + rotation + " --solvers " + String.join(",", SOLVERS)
                            + " --n " + sizes + warmUp)));
        }
        return parts;
    }

    private List<String> escape(int beta) {
        return words("escape maier-stein --set beta=" + beta + " --eps " + NOISE_LEVELS + " --tpt --a " + REGION_A
                + " --b " + REGION_B + " --n " + tptNodes());
    }

    private static List<String> words(String command) {
        return List.of(command.split(" ", -1));
    }
}
