package org.quasipot.experiments.internal.escape;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.model.Model;
import org.quasipot.core.notice.Notice;
import org.quasipot.core.study.EscapeTime;
import org.quasipot.experiments.Cli;
import org.quasipot.solvers.ejm.guided.GuidedMarcher;
import org.quasipot.tpt.study.EscapeStudy;

/** Each way in which the weak-noise formula fails gives the right time by another method, or none and the cause. */
class QuotedTimeTest {
    @TempDir
    private Path folder;

    @Test
    void maierSteinHasItsTimesWithinTheirErrorsAndNoWarning() {
        Cli run = run("maier-stein", "--n 129 --eps 0.1,0.01");
        assertThat(run.warningCodes()).isEmpty();
        assertThat(run.field("times.0.method").getAsString()).isEqualTo("tpt");
        assertThat(run.field("times.1.method").getAsString()).isEqualTo("asymptotic");
        // Transition path theory, extrapolated from fine meshes.
        assertWithinTwiceItsError(run, 0, 284.2);
        assertWithinTwiceItsError(run, 1, 6.4258e21);
        assertThat(run.out().lines().skip(1).findFirst().orElseThrow()).startsWith("At eps = 0.1 the mean time");
        assertThat(run.number("check_seconds")).isPositive();
    }

    @Test
    void withoutChecksTheErrorsAreNull() {
        Cli run = run("maier-stein", "--n 65 --eps 0.001 --no-check");
        assertThat(run.number("times.0.time")).isCloseTo(run.number("times.0.asymptotic"), withinPercentage(1e-9));
        assertThat(run.field("times.0.time_error").isJsonNull()).isTrue();
        assertThat(run.field("check_seconds").isJsonNull()).isTrue();
    }

    @Test
    void aSteepSwitchIsTimedByTpt() throws IOException {
        Cli run = run(model("""
                [drift]
                x = "(342*(0.5 + 0.1*(1 + tanh(x/0.03))) - 221.2 - 1.3*x)/51"
                y = "-y"
                [domain]
                x = [-60, 30]
                y = [-5, 5]
                """), "--from 14,0 --eps 0.5 --n 513x33");
        // The exact double integral in x. The formula gives 196,670.
        assertWithinTwiceItsError(run, 0, 684_137);
        assertThat(run.out()).contains("far from linear");
        assertThat(run.warningCodes()).isEmpty();
    }

    @Test
    void aRunawayIsTimedToALineBehindItsSaddle() throws IOException {
        Cli run = run(model("""
                [drift]
                x = "x^2 - 1"
                y = "-y"
                [domain]
                x = [-3, 4]
                y = [-2.5, 2.5]
                """), "--eps 0.8 --n 65");
        assertThat(run.field("times.0.method").getAsString()).isEqualTo("tpt");
        assertThat(run.out()).contains("to reach the line");
        // From the edge of A to x = 3.1 by quadrature, and from the attractor itself; paths start between the two.
        assertThat(run.number("times.0.time"))
                .isBetween(0.98 * firstPassage(-0.4, 3.1, 0.8), firstPassage(-1, 3.1, 0.8) * 1.02);
    }

    @Test
    void weakDampingGivesNoTimeAndTheCause() throws IOException {
        Cli run = run(model("""
                [definitions]
                r2 = "x^2 + y^2"
                mz = "(1 - r2)/(1 + r2)"
                fx = "-mz*x + 0.15*(1 - x^2 + y^2)"
                fy = "-mz*y - 0.3*x*y"
                [drift]
                x = "0.03*fx + fy"
                y = "0.03*fy - fx"
                [noise]
                covariance = [["0.03*(1 + r2)^2/4", 0], [0, "0.03*(1 + r2)^2/4"]]
                [domain]
                x = [-1.5, 1.5]
                y = [-1.5, 1.5]
                """), "--eps 0.07 --n 129");
        assertThat(run.field("times.0.time").isJsonNull()).isTrue();
        assertThat(run.warningCodes()).contains("weak_damping");
    }

    @Test
    void aSaddleJustOutsideTheDomainGivesNoTimeUntilItsRateIsSmall() throws IOException {
        Cli run = run(model("""
                [drift]
                x = "0.01 - sin(x)"
                y = "-y"
                [noise]
                covariance = [[2, 0], [0, 2]]
                [domain]
                x = ["-pi", "pi"]
                y = [-3, 3]
                """), "--eps 0.2,0.01 --n 65");
        assertThat(run.field("times.0.time").isJsonNull()).isTrue();
        assertThat(run.warningCodes()).containsExactly("exit_beyond_edge");
        assertThat(run.field("times.1.method").getAsString()).isEqualTo("asymptotic");
    }

    @Test
    void aNoiseThatJumpsIsWarnedOf() {
        String toml = "[drift]\nx = \"-x\"\ny = \"-y\"\n[noise]\nx = \"%s\"\ny = 1\n[domain]\nx = [-1, 1]\ny = [-1, 1]";
        assertThat(Model.parse(toml.formatted("1 if x < 0.5 else 2"), "m").notices())
                .anyMatch(Notice::isWarning);
        assertThat(Model.parse(toml.formatted("1 if x < 0.5 else 2*x"), "m").notices())
                .isEmpty();
    }

    @Test
    void anInfectionInHostsAndVectorsIsExtinctOnlyWhenBothAreFree() throws IOException {
        String model = model("""
                [reactions]
                "0 -> h" = "2*v*(1 - h)"
                "h -> 0" = "h"
                "0 -> v" = "2*h*(1 - v)"
                "v -> 0" = "v"
                [domain]
                h = [0, 1]
                v = [0, 1]
                """);
        Cli run = run(model, "--from 0.5,0.5 --eps 0.02 --n 65");
        assertThat(run.field("times.0.method").getAsString()).isEqualTo("master_equation");
        // A separate sparse solution of the master equation, to the manual's 0.1%.
        assertThat(run.number("times.0.time")).isCloseTo(1.71947e8, withinPercentage(0.1));

        Cli rates = Cli.run(run.folder().resolve("tpt"), "tpt", model, "--eps", "0.02", "--no-plots");
        assertThat(rates.out()).contains("Region B: h <= 0 and v <= 0");
        assertThat(rates.number("results.0.mean_transition_time")).isCloseTo(1.71947e8, withinPercentage(0.1));
    }

    @Test
    void aProductThatOutlastsItsMakerIsNoPartOfExtinction() throws IOException {
        String model = model("""
                [reactions]
                "i -> 2 i" = "2*i"
                "i -> 0" = "i + i^2/8"
                "0 -> r" = "0.1*i"
                "r -> 0" = "0.03*r"
                [domain]
                r = [0, 80]
                i = [0, 40]
                """);
        Cli rates = Cli.run(folder.resolve("tpt"), "tpt", model, "--eps", "1", "--no-plots");
        assertThat(rates.out()).contains("Region B: i <= 0");
    }

    @Test
    void aThresholdWithoutNoiseAcrossItHasAnErrorThatHolds() throws IOException {
        String model = model("""
                [drift]
                x = "v"
                v = "-x - 0.8*v"
                [noise]
                v = 1
                [domain]
                x = [-2, 2]
                v = [-2, 2]
                """);
        Cli run = run(model, "--to x>1 --eps 0.06 --n 65");
        // Rice's rate of upcrossings, which are nearly independent at this height.
        double rice = 2 * Math.PI * Math.exp(0.8 / 0.06);
        assertThat(run.number("times.0.time"))
                .isCloseTo(rice, withinPercentage(100 * run.number("times.0.time_error")));
    }

    /** The well's flat surroundings hold most of the density, far outside the well. */
    @Test
    void aWideShelfAroundASmallWellCounts() throws IOException {
        Cli run = run(model("""
                [potential]
                V = "-0.3*exp(-r2/0.02) - 0.8*exp(-((x - 0.4)^2 + y^2)/0.02) + 0.002*r2 + (r2/9)^4"
                [definitions]
                r2 = "x^2 + y^2"
                [domain]
                x = [-4, 4]
                y = [-4, 4]
                """), "--from 0,0 --eps 0.1 --n 257");
        // Separate finite differences on 801 x 401 nodes. The well's own surroundings alone give 5.1.
        assertThat(run.number("times.0.time"))
                .isCloseTo(9.01, withinPercentage(100 * run.number("times.0.time_error")));
    }

    @Test
    void aNarrowWellIsTimedOnItsOwnPartOfTheDomain() {
        Cli run = run("consumer-resource", "--from 4.9,4.06 --eps 3.8e-4 --n 257");
        assertThat(run.field("times.0.method").getAsString()).isEqualTo("tpt");
        // The formula's error is of the order of eps over the barrier, which is a fifth.
        assertThat(run.number("times.0.time")).isCloseTo(run.number("times.0.asymptotic"), withinPercentage(10));
    }

    @Test
    void aLatticeBeyondTheHeapIsCutDownToWhatPathsReach() {
        double whole = run("toggle-reactions", "--from 4,0.4 --eps 0.02 --n 65").number("times.0.time");
        Cli run = run("toggle-reactions", "--from 4,0.4 --eps 0.02 --n 257 --domain 0,80,0,80");
        assertThat(run.field("times.0.method").getAsString()).isEqualTo("master_equation");
        // The two differ only in where transitions start and end.
        assertThat(run.number("times.0.time")).isCloseTo(whole, withinPercentage(0.01));
    }

    @Test
    void aBarrierThatNoReactionCanClimbIsWarnedOf() throws IOException {
        String toml = "[reactions]\n\"x -> 2 x\" = \"20*x\"\n\"2 x -> 0\" = \"%s\"\n[domain]\nx = [0, 60]";
        assertThat(run(model(toml.formatted("x*(x - 1)/2")), "--from 20 --eps 1")
                        .warningCodes())
                .contains("no_reaction_leads_on");
        assertThat(run(model(toml.formatted("x^2/2")), "--from 20 --eps 1").warningCodes())
                .isEmpty();
    }

    @Test
    void theLibraryGivesWhatTheCommandDoes() {
        Model model = Model.example("maier-stein");
        EscapeStudy study = EscapeStudy.of(model.sde(), Mesh.of(model.domain(), 65), GuidedMarcher.solver(), 0.004);
        Cli run = run("maier-stein", "--n 65 --eps 0.3,0.004");
        EscapeTime.Estimate best = study.times().get(0).best().orElseThrow();
        assertThat(best.time()).isEqualTo(run.number("times.1.time"));
        assertThat(best.error()).isEqualTo(run.number("times.1.time_error"));
    }

    /** Returns the mean time between two points for dx = (x^2 - 1) dt + sqrt(eps) dW. */
    private static double firstPassage(double from, double to, double eps) {
        double step = 1e-3;
        double mass = 0;
        double time = 0;
        for (double x = -3; x < to; x += step) {
            double weight = Math.exp(2 * (x * x * x / 3 - x) / eps);
            mass += weight * step;
            time += x > from ? 2 / eps * step * mass / weight : 0;
        }
        return time;
    }

    private static void assertWithinTwiceItsError(Cli run, int row, double truth) {
        double error = run.number("times." + row + ".time_error");
        assertThat(error).isLessThan(0.1);
        assertThat(run.number("times." + row + ".time")).isCloseTo(truth, withinPercentage(200 * error));
    }

    private String model(String text) throws IOException {
        return Files.writeString(folder.resolve("model.toml"), text).toString();
    }

    private Cli run(String model, String words) {
        List<String> all = new ArrayList<>(List.of("escape", model, "--no-plots"));
        all.addAll(List.of(words.split(" ", -1)));
        Cli run = Cli.run(folder.resolve("out"), all.toArray(String[]::new));
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }
}
