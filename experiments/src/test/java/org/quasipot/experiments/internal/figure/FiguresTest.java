package org.quasipot.experiments.internal.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;

class FiguresTest {
    private static final Domain DOMAIN = new Domain(-2, 2, -1, 1);
    private static final Mesh MESH = new Mesh(DOMAIN, 81, 41);

    private static MeshField field(ToDoubleFunction<Vec2> function) {
        return new MeshField(MESH, node -> function.applyAsDouble(MESH.position(node)));
    }

    private static int pixel(BufferedImage image, Frame frame, double x, double y) {
        return image.getRGB((int) frame.pixelX(x), (int) frame.pixelY(y)) & 0xffffff;
    }

    @Test
    void aClosedLevelIsOneLoop() {
        List<List<Vec2>> lines = Contours.trace(field(p -> p.dot(p)), 0.5);
        assertThat(lines).hasSize(1);
        List<Vec2> loop = lines.get(0);
        assertThat(loop).hasSizeGreaterThan(50).endsWith(loop.get(0));
        // Linear interpolation of x^2 + y^2 is off by at most h^2 / 4.
        assertThat(loop).allSatisfy(p -> assertThat(p.dot(p)).isCloseTo(0.5, within(0.05 * 0.05 / 4 + 1e-12)));
    }

    @Test
    void openLevelsEndAtEdgesAndHolesAndKeepApartAtASaddle() {
        assertThat(Contours.trace(field(p -> Math.abs(p.x()) < 0.3 ? Double.NaN : p.y()), 0.01))
                .hasSize(2);
        for (double level : new double[] {1e-4, -1e-4}) {
            assertThat(Contours.trace(field(p -> (p.x() - 0.025) * (p.y() - 0.025)), level))
                    .hasSize(2)
                    .allSatisfy(branch -> assertThat(
                                    branch.stream().map(p -> p.x() > 0.025).distinct())
                            .hasSize(1));
        }
    }

    @Test
    void levelsRiseAndCoverTheDataInAnyUnits() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2000; trial++) {
            double high = Math.pow(10, 200 * random.nextDouble() - 100);
            double low = trial % 10 == 0 ? high : high * Math.pow(10, -11 * random.nextDouble());
            for (Scale scale : List.of(Scale.linear(), Scale.log(), Scale.basin(low), Scale.basin(Double.NaN))) {
                double[] edges =
                        scale.levels(new double[] {Double.NaN, low, high}).edges();
                assertThat(edges).isSorted().doesNotHaveDuplicates().hasSizeBetween(3, 24);
                // Round levels forgive a billionth of a step.
                assertThat(edges[0]).isLessThanOrEqualTo(low * (1 + 1e-7));
                assertThat(edges[edges.length - 1]).isGreaterThanOrEqualTo(high * (1 - 1e-7));
            }
        }
    }

    @Test
    void aShallowBasinKeepsHalfTheLevelsBesideSteepWalls() {
        double[] edges = Scale.basin(0.002).levels(new double[] {0, 60}).edges();
        assertThat(Arrays.stream(edges).filter(level -> level <= 0.0021).count())
                .isGreaterThan(edges.length / 2);
    }

    @ParameterizedTest
    @CsvSource({"0.30000000000000004,0.3", "-2,−2", "1e-7,10⁻⁷", "2.5e9,2.5×10⁹", "1000001,1000001", "0,0"})
    void ticksReadAsInPrint(double value, String label) {
        assertThat(Ticks.label(value)).isEqualTo(label);
    }

    @Test
    void aMapPutsColoursLinesAndMarksWhereTheyBelong() {
        BufferedImage image = MapFigure.over(DOMAIN, "x", "y")
                .raster(field(p -> p.x() < -1.5 ? Double.NaN : p.y()), "y", Scale.linear(-0.5, 0.5))
                .line(List.of(new Vec2(0, 0.3), new Vec2(1, 0.3)), "path", Pen.solid(Pen.RED))
                .points(List.of(new Vec2(1.5, -0.5)), "point", Marker.DOT)
                .draw();
        Frame frame = Frame.ofMap(DOMAIN, "x", "y");
        assertThat(pixel(image, frame, 0, 0.9)).isEqualTo(ColorMap.VIRIDIS.rgb(1));
        assertThat(pixel(image, frame, 0, -0.9)).isEqualTo(ColorMap.VIRIDIS.rgb(0));
        assertThat(pixel(image, frame, -1.8, 0)).isEqualTo(0xf0f0f0);
        assertThat(pixel(image, frame, 0.5, 0.3)).isEqualTo(Pen.RED.getRGB() & 0xffffff);
        assertThat(pixel(image, frame, 1.5, -0.5)).isEqualTo(0xffffff);
    }

    @Test
    void aChartsPointsAgreeWithItsLogarithmicAxes() {
        BufferedImage image = new LineChart("", "x", "y")
                .logX()
                .logY()
                .points("", new double[] {1, 10, 1e4, 5}, new double[] {1e-100, 1e60, 1e100, -1})
                .draw();
        Frame frame = Frame.of(new Domain(-0.2, 4.2, -110, 110), 0.68, new Axis("x", true), new Axis("y", true));
        int color = Pen.color(0).getRGB() & 0xffffff;
        assertThat(List.of(pixel(image, frame, 0, -100), pixel(image, frame, 1, 60), pixel(image, frame, 4, 100)))
                .containsOnly(color);
    }

    @Test
    void figuresWithNothingToShowAreStillDrawn() {
        double[] none = {Double.NaN};
        assertThat(new LineChart("t", "x", "y")
                        .logY()
                        .series("s", none, none)
                        .draw()
                        .getWidth())
                .isPositive();
        MapFigure map = MapFigure.over(DOMAIN, "x", "y")
                .title("long ".repeat(1000))
                .filled(field(p -> Double.NaN), "U", Scale.log())
                .arrows(p -> Vec2.ZERO, "b", Pen.thin(Pen.BLACK));
        assertThat(map.draw().getWidth()).isPositive();
    }
}
