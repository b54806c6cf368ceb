package org.quasipot.experiments.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.quasipot.experiments.Cli;

/** Builds the plugin that the manual shows, and others that come from it, as the manual says to. */
class PluginTest {
    @TempDir
    private static Path work;

    private static String source;
    private static String square;

    @TempDir
    private Path out;

    @BeforeAll
    static void buildTheManualsPlugin() throws IOException {
        Matcher block =
                Pattern.compile("(?s)```java\n(.*?)```").matcher(Files.readString(Path.of("../docs/extending.md")));
        assertThat(block.find()).isTrue();
        source = block.group(1);
        square = jar("square", source, "SquarePlugin");
    }

    private static String jar(String name, String code, String service) throws IOException {
        Path classes = work.resolve(name);
        Path file = Files.writeString(work.resolve("SquarePlugin.java"), code);
        run("javac", "-proc:none", "-cp", System.getProperty("java.class.path"), "-d", classes + "", file + "");
        Path services = Files.createDirectories(classes.resolve("META-INF/services"));
        Files.writeString(services.resolve(Plugin.class.getName()), service + "\n");
        run("jar", "--create", "--file", classes + ".jar", "-C", classes + "", ".");
        return classes + ".jar";
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }

    private Cli solve(String jar, String solver) {
        return Cli.run(
                out,
                "solve",
                "rotational",
                "--n",
                "33",
                "--stop",
                "boundary",
                "--no-plots",
                "--plugin",
                jar,
                "--solver",
                solver);
    }

    @Test
    void aNewPartPairsWithABuiltInOne() {
        Cli run = solve(square, "square+jet:cells=4");
        assertThat(run.field("solver").getAsString()).isEqualTo("square+jet");
        // The paper's fit for the jet update, 0.2 N^-1.94, gives 2.3e-4; first-order updates give 5e-3 or more.
        assertThat(run.number("error.sup_u")).isLessThan(5e-4);
    }

    @Test
    void aNewSolverIsTimedInAnotherJvm() {
        Cli run = Cli.run(
                out,
                "compare",
                "rotational",
                "--n",
                "33",
                "--warm-up",
                "0",
                "--no-plots",
                "--plugin",
                square,
                "--solvers",
                "boxed:cells=2");
        double compared = run.number("runs.0.sup_u");
        assertThat(solve(square, "boxed:cells=2").number("error.sup_u")).isEqualTo(compared);
        assertThat(solve(square, "boxed:cells=1").number("error.sup_u")).isGreaterThan(compared);
    }

    @Test
    void aWholeSolverRunsButHasNoPartsToSwap() throws IOException {
        String whole = jar(
                "whole",
                source.replace(
                        "\"square\", \"midpoint\", \"smallest\", \"none\"",
                        "knobs -> org.quasipot.solvers.asr.AnisotropicStencilRefinement.solver()"),
                "SquarePlugin");
        double error = solve(whole, "boxed").number("error.sup_u");
        assertThat(solve(whole, "asr").number("error.sup_u")).isEqualTo(error);
        assertRefused(solve(whole, "boxed:update=jet"), "comes whole");
    }

    @Test
    void faultsAreNamed() throws IOException {
        assertRefused(solve(square, "boxed:cells=0"), "cells must be at least 1");
        assertRefused(solve(square, "round+jet"), "nearest, square");
        assertRefused(solve(jar("taken", source.replace("\"boxed\"", "\"OLIM\""), "SquarePlugin"), "ejm"), "is taken");
        assertRefused(solve(jar("misnamed", source, "RoundPlugin"), "ejm"), "RoundPlugin not found");
        assertRefused(solve(work.resolve("SquarePlugin.java").toString(), "ejm"), "as a jar");
        run("jar", "--create", "--file", work + "/bare.jar", "-C", work + "/square", "SquarePlugin.class");
        assertRefused(solve(work + "/bare.jar", "ejm"), "holds no plugin");
    }

    private static void assertRefused(Cli run, String reason) {
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(reason);
    }
}
