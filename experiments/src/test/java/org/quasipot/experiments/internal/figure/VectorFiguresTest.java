package org.quasipot.experiments.internal.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.experiments.Cli;

class VectorFiguresTest {
    @Test
    void onlyTheFormatsAskedForAreWrittenAndTheReportKeepsItsPicture(@TempDir Path out) {
        Cli run = Cli.run(out, "solve", "maier-stein", "--n", "33", "--no-check", "--figures", "SVG,pdf");
        assertThat(out.toFile().list())
                .contains("quasipotential.svg", "quasipotential.pdf")
                .noneMatch(name -> name.endsWith(".png"));
        assertThat(run.file("quasipotential.svg")).contains("<path", ">saddle</text", "data:image/png;base64,");
        assertThat(run.file("report.html")).contains("data:image/png;base64,");
        assertThat(Cli.run(out, "solve", "maier-stein", "--figures", "eps").err())
                .contains("not png, svg or pdf");
    }

    static List<Figure> figures() {
        Domain domain = new Domain(0, 1, 0, 1);
        Mesh mesh = Mesh.of(domain, 9);
        StateSpace space = StateSpace.of(domain).withWalls(List.of(Inequality.linear("", new double[] {-1, -1}, 1.5)));
        return List.of(
                MapFigure.over(space, "x", "y")
                        .filled(new MeshField(mesh, node -> mesh.position(node).norm()), "U", Scale.linear())
                        .line(List.of(Vec2.ZERO, new Vec2(1, 0.8)), "path", Pen.dashed(Pen.RED))
                        .points(List.of(new Vec2(0.2, 0.7)), "saddle", Marker.CROSS),
                new LineChart("title", "x", "y").series("s", new double[] {1, 2, 3}, new double[] {1, 4, 2}));
    }

    @ParameterizedTest
    @MethodSource("figures")
    void thePdfLooksLikeThePng(Figure figure) throws IOException {
        BufferedImage png = ((PngPage) FigureFormat.PNG.draw(figure, Set.of())).image();
        BufferedImage rendered;
        try (PDDocument pdf =
                Loader.loadPDF(FigureFormat.PDF.draw(figure, Set.of()).bytes())) {
            rendered = new PDFRenderer(pdf).renderImage(0, (float) (1.0001 / Page.POINTS_PER_PIXEL));
        }
        int inked = 0;
        int different = 0;
        for (int y = 0; y < png.getHeight(); y++) {
            for (int x = 0; x < png.getWidth(); x++) {
                int green = (png.getRGB(x, y) >> 8) & 0xff;
                inked += green < 128 ? 1 : 0;
                different += Math.abs(green - ((rendered.getRGB(x, y) >> 8) & 0xff)) > 160 ? 1 : 0;
            }
        }
        // Two renderers may differ by a shade along edges, but hardly ever by most of the way from black to white.
        assertThat(different).isLessThan(inked / 50);
    }
}
