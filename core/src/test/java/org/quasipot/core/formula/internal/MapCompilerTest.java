package org.quasipot.core.formula.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.objectweb.asm.ClassReader;

class MapCompilerTest {
    /** Returns the sum over k of sin(k x + y) / k. */
    private static String series(int terms) {
        List<String> parts = new ArrayList<>();
        for (int k = 1; k <= terms; k++) {
            parts.add("sin(" + k + "*x + y)/" + k);
        }
        return String.join(" + ", parts);
    }

    /** These sizes take one method, several methods, and the interpreter. */
    @ParameterizedTest
    @ValueSource(ints = {3, 250, 5000})
    void longSumsAreRight(int terms) {
        double[] expected = new double[6];
        for (int k = 1; k <= terms; k++) {
            double sin = Math.sin(k * 0.3 + 0.1);
            double cos = Math.cos(k * 0.3 + 0.1);
            double[] term = {sin / k, cos, cos / k, -k * sin, -sin, -sin / k};
            Arrays.setAll(expected, i -> expected[i] + term[i]);
        }
        assertThat(Formulas.jet(Formulas.compile(series(terms)), 0.3, 0.1))
                .containsExactly(expected, within(1e-15 * terms * terms)); // Each term is rounded, and at most k.
    }

    @Test
    void noMethodIsTooLongForTheJitCompiler() {
        assertThat(codeLengths(series(250))).hasSizeGreaterThan(8).allMatch(length -> length < 8000);
        assertThat(codeLengths("x^63.5*y".concat("/(x + y)^63.5*x".repeat(500))))
                .allMatch(length -> length < 8000);
    }

    /** With 20 terms in each of 100 components this takes several methods, and with 400 it is too much for a class. */
    @ParameterizedTest
    @ValueSource(ints = {20, 400})
    void manyVariablesAreRightInAnySize(int terms) {
        Scope scope = new Scope(IntStream.range(0, 100).mapToObj(i -> "x" + i).toList(), List.of());
        Graph g = scope.graph();
        double[] x = IntStream.range(0, 100).mapToDouble(Math::sin).toArray();
        double[] expected = new double[100];
        List<Node> sums = new ArrayList<>(Collections.nCopies(100, g.zero));
        for (int k = 0; k < 100 * terms; k++) {
            int i = k / terms;
            sums.set(i, g.add(sums.get(i), g.scale(k + 0.5, g.power(g.variable(k % 100), 2))));
            expected[i] += (k + 0.5) * x[k % 100] * x[k % 100];
        }
        Kernel kernel = SparseCompiler.kernel(sums);
        double[] found = new double[100];
        kernel.write(x, found);
        assertThat(found).containsExactly(expected, within(1e-7)); // Rounding in sums of up to 1e7.
        assertThat(kernel instanceof Tape).isEqualTo(terms == 400);
        if (terms == 20) {
            assertThat(codeLengths(SparseCompiler.classFile(sums)))
                    .hasSizeGreaterThan(3)
                    .allMatch(length -> length < 8000);
        }
    }

    @Test
    void aTypicalDriftIsShortEnoughToInline() {
        // HotSpot's FreqInlineSize is 325; a drift has two such components.
        assertThat(codeLengths("x - x^3 - beta*x*y^2")).allMatch(length -> length < 325 / 2);
    }

    /** Reads the lengths of the methods from the class file, in which each has the one attribute Code. */
    private static List<Integer> codeLengths(String text) {
        Scope scope = Formulas.scope();
        return codeLengths(MapCompiler.classFile(scope.graph(), List.of(scope.parse(Formulas.of(text)))));
    }

    private static List<Integer> codeLengths(byte[] classFile) {
        ClassReader file = new ClassReader(classFile);
        List<Integer> lengths = new ArrayList<>();
        int at = file.header + 14;
        for (int method = file.readUnsignedShort(at - 2); method > 0; method--) {
            lengths.add(file.readInt(at + 18));
            at += 14 + file.readInt(at + 10);
        }
        return lengths;
    }

    /** Written out, the last definition would have 2^length terms. Each step is (d + d) / 2 in disguise. */
    @ParameterizedTest
    @ValueSource(ints = {300, 10_000})
    void definitionsThatUseThePreviousOneTwiceStayLinear(int length) {
        List<Definition> chain = new ArrayList<>();
        for (int k = length; k > 0; k--) {
            chain.add(Formulas.named("d" + k, "y*d" + (k - 1) + " + (1 - y)*d" + (k - 1)));
        }
        chain.add(Formulas.named("d0", "x^2"));
        Scope scope = new Scope(List.of("x", "y"), chain);
        Node last = scope.parse(Formulas.of("d" + length));
        assertThat(Node.reachableFrom(List.of(last))).hasSizeLessThan(3 * length + 10);
        assertThat(Formulas.jet(MapCompiler.compile(scope.graph(), List.of(last)), 3, 0.5))
                .containsExactly(new double[] {9, 6, 0, 2, 0, 0}, within(0.0));
    }

    @Test
    void knowsWhenAMapIsConstant() {
        assertThat(Formulas.compile("beta + 0*x + (y - y)").isConstant()).isTrue();
        assertThat(Formulas.compile("beta + x").isConstant()).isFalse();
    }
}
