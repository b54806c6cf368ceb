package org.quasipot.experiments.internal.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.internal.Numbers;
import org.quasipot.experiments.internal.figure.LineChart;

class FormatsTest {
    private final Table table = new Table("t", "50% <done>", "at", "sup_u", "note")
            .row(new Vec2(-1, 0.5), -1.23456789e-7, "=A1|β_2 & <i>\\x\n\"q\"")
            .row(Optional.empty(), Double.NaN, Table.math("N^2", "N^{2}"));

    record Sample(double supU, OptionalDouble meanTime, List<Vec2> at) {}

    @Test
    void jsonIsStrictAndNamesComponentsInSnakeCase() {
        Sample sample = new Sample(Double.POSITIVE_INFINITY, OptionalDouble.empty(), List.of(new Vec2(1, Double.NaN)));
        assertThat(Json.of(Fields.of("a", sample, "b", new double[] {1e-300}, "c", null))
                        .replaceAll("\\s", ""))
                .isEqualTo(
                        "{\"a\":{\"sup_u\":null,\"mean_time\":null,\"at\":[[1.0,null]]},\"b\":[1.0E-300],\"c\":null}");
    }

    @Test
    void csvKeepsEveryDigitAndDisarmsFormulas() throws IOException {
        StringBuilder csv = new StringBuilder();
        TableFormats.csv(table, csv);
        assertThat(csv.toString()).isEqualTo("""
                at_x,at_y,sup_u,note
                -1.0,0.5,-1.23456789E-7,"'=A1|β_2 & <i>\\x
                ""q""\"
                "",,,N^2
                """);
    }

    @Test
    void aColumnShowsItsOwnDigitsAndSavesThemAll() throws IOException {
        Table rounded = new Table("t", "", "a", "b").digits("b", 2).row(1.2345678, 1.2345678);
        assertThat(TableFormats.markdown(rounded)).contains("| 1.23457 | 1.2 |");
        StringBuilder csv = new StringBuilder();
        TableFormats.csv(rounded, csv);
        assertThat(csv.toString()).endsWith("1.2345678,1.2345678\n");
    }

    @Test
    void figuresWhoseNamesMeetKeepAFileEach() {
        Results results = new Results();
        for (String name : List.of("a-1/2", "a-1*2", "A-1^2")) {
            results.figure(name, "", () -> new LineChart("", "", ""));
        }
        assertThat(results.plots)
                .extracting(Results.Plot::name)
                .containsExactly("a-1-2", "a-1-2-figure-2", "A-1-2-figure-3");
    }

    @Test
    void markupInACellStaysText() {
        assertThat(TableFormats.markdown(table))
                .contains(
                        "| at | sup error of U | note |",
                        "| (-1, 0.5) | -1.23457e-7 | =A1\\|β\\_2 \\& \\<i\\>\\\\x \"q\" |");
        assertThat(TableFormats.latex(table))
                .contains("at & sup error of U & note", "$-1.23457 \\times 10^{-7}$", "$N^{2}$")
                .contains("=A1\\textbar{}$\\beta$\\_2 \\& \\textless{}i\\textgreater{}\\textbackslash{}x");
        assertThat(TableFormats.html(table)).contains("&lt;done&gt;", "&amp; &lt;i&gt;");
    }

    /** Each was compiled by pdflatex with no package. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '@', textBlock = """
            Ωω[k₁ | $\\Omega$$\\omega${[}k$_{1}$
            ϵϕµℓ  | $\\epsilon$$\\phi$$\\mu$$\\ell$
            kₐm²  | k$_{a}$m$^{2}$
            x̄éβ̂   | \\={x}\\'{e}$\\hat{\\beta}$
            Жук   | Zhuk
            水    | {[}U+6C34{]}
            """)
    void namesInAnyScriptBecomePlainLatex(String name, String latex) {
        assertThat(Latex.of(name)).isEqualTo(latex);
    }

    @Test
    void proseWrapsWithinTheLineOfLatex() {
        Table notes = new Table("t", "", "note", "text").row(1, "word ".repeat(40));
        assertThat(TableFormats.latex(notes)).contains("{rp{0.82\\linewidth}}");
    }

    @Test
    void aPointHasACsvColumnForEachVariable() throws IOException {
        Table points = new Table("t", "", "at", "U")
                .row(Table.point(new double[] {1, 2, 3}, List.of("a", "b", "c")), 4)
                .row(null, 5);
        StringBuilder csv = new StringBuilder();
        TableFormats.csv(points, csv);
        assertThat(csv.toString().lines()).containsExactly("at_a,at_b,at_c,U", "1.0,2.0,3.0,4", "\"\",,,5");
    }

    @ParameterizedTest
    @CsvSource({"../../etc,etc", "..,model", "-rf,rf", "a b/c,a-b-c", "eps=1e-3,eps=1e-3", "modèle,modèle"})
    void aFileNameStaysInItsFolder(String text, String name) {
        assertThat(Quoting.fileName(text)).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource({"0,0", "-0.0,0", "0.25,0.25", "1500,1500", "999999.7,1e6", "2.5e-7,2.5e-7", "1e-300,1e-300"})
    void numbersAreBrief(double value, String text) {
        assertThat(Numbers.brief(value)).isEqualTo(text);
    }

    @Test
    void npyHasAnAlignedHeaderAndSurvivesManyBuffers() throws IOException {
        Mesh mesh = new Mesh(new Domain(0, 1, 0, 1), 200, 100);
        ByteArrayOutputStream archive = new ByteArrayOutputStream();
        new MeshArrays(mesh).add("U", new MeshField(mesh, node -> node)).writeNpz(archive);
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(archive.toByteArray()))) {
            for (String name : List.of("x.npy", "y.npy", "U.npy")) {
                assertThat(zip.getNextEntry().getName()).isEqualTo(name);
            }
            assertThat(new String(zip.readNBytes(128), ISO_8859_1))
                    .startsWith("\u0093NUMPY\1\0v\0{'descr': '<f8', 'fortran_order': False, 'shape': (100, 200), }")
                    .endsWith(" \n");
            ByteBuffer data = ByteBuffer.wrap(zip.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN);
            assertThat(data.remaining()).isEqualTo(8 * mesh.size());
            assertThat(IntStream.range(0, mesh.size()).filter(k -> data.getDouble(8 * k) != k))
                    .isEmpty();
        }
    }
}
