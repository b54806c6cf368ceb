package org.quasipot.experiments.internal.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.PathIterator;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.quasipot.core.geometry.Domain;
import org.quasipot.core.geometry.Inequality;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.StateSpace;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.core.model.Model;

class FiguresTest {
    private static final Domain DOMAIN = new Domain(-2, 2, -1, 1);
    private static final Mesh MESH = new Mesh(DOMAIN, 81, 41);

    private static MeshField field(ToDoubleFunction<Vec2> function) {
        return new MeshField(MESH, node -> function.applyAsDouble(MESH.position(node)));
    }

    private static int pixel(BufferedImage image, Frame frame, double x, double y) {
        return image.getRGB((int) frame.pixelX(x), (int) frame.pixelY(y)) & 0xffffff;
    }

    private static BufferedImage png(Figure figure, Overlay... overlays) {
        try {
            return ImageIO.read(new ByteArrayInputStream(
                    FigureFormat.PNG.draw(figure, Set.of(overlays)).bytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
        BufferedImage image = png(MapFigure.over(DOMAIN, "x", "y")
                .raster(field(p -> p.x() < -1.5 ? Double.NaN : p.y()), "y", Scale.linear(-0.5, 0.5))
                .line(List.of(new Vec2(0, 0.3), new Vec2(1, 0.3)), "path", Pen.solid(Pen.RED))
                .points(List.of(new Vec2(1.5, -0.5)), "point", Marker.DOT));
        Frame frame = Frame.ofMap(DOMAIN, "x", "y");
        assertThat(pixel(image, frame, 0, 0.9)).isEqualTo(ColorMap.VIRIDIS.rgb(1));
        assertThat(pixel(image, frame, 0, -0.9)).isEqualTo(ColorMap.VIRIDIS.rgb(0));
        assertThat(pixel(image, frame, -1.8, 0)).isEqualTo(0xf0f0f0);
        assertThat(pixel(image, frame, 0.5, 0.3)).isEqualTo(Pen.RED.getRGB() & 0xffffff);
        assertThat(pixel(image, frame, 1.5, -0.5)).isEqualTo(0xffffff);
    }

    @Test
    void whatLiesBehindAWallIsHiddenAndColourReachesTheWall() {
        StateSpace space =
                StateSpace.of(DOMAIN).withWalls(List.of(Inequality.linear("x + y <= 1", new double[] {-1, -1}, 1)));
        BufferedImage image = png(MapFigure.over(space, "x", "y")
                .raster(field(p -> space.allows(p) ? 1 : Double.NaN), "U", Scale.linear(0, 1))
                .line(List.of(new Vec2(-2, 0.5), new Vec2(2, 0.5)), "", Pen.solid(Pen.RED)));
        Frame frame = Frame.ofMap(DOMAIN, "x", "y");
        int red = Pen.RED.getRGB() & 0xffffff;
        assertThat(pixel(image, frame, 0, 0.5)).isEqualTo(red);
        assertThat(pixel(image, frame, 1.5, 0.5)).isNotEqualTo(red);
        for (double y = -0.9; y < 0.4; y += 0.013) {
            assertThat(pixel(image, frame, 1 - y, y)).isEqualTo(Sheet.INK.getRGB() & 0xffffff);
            assertThat(pixel(image, frame, 0.97 - y, y)).isEqualTo(ColorMap.VIRIDIS.rgb(1));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {2.5, -1.5, 10.5})
    void aLineCrossesTheSeamWhereverItsEndIsGiven(double end) {
        StateSpace space = StateSpace.of(DOMAIN).withPeriodic(0);
        BufferedImage image = png(MapFigure.over(space, "x", "y")
                .line(List.of(new Vec2(1.5, 0.5), new Vec2(end, 0.5)), "", Pen.solid(Pen.RED)));
        Frame frame = Frame.ofMap(DOMAIN, "x", "y");
        assertThat(List.of(pixel(image, frame, 1.9, 0.5), pixel(image, frame, -1.9, 0.5)))
                .containsOnly(Pen.RED.getRGB() & 0xffffff);
        assertThat(pixel(image, frame, 0, 0.5)).isEqualTo(0xffffff);
        assertThat(Seams.images(new Vec2(6, 0), space)).containsExactly(new Vec2(-2, 0), new Vec2(2, 0));
    }

    @Test
    void nullclinesAreDrawnOnRequest() {
        MapFigure map = MapFigure.of(Model.ofFormulas("1 - x", "-0.5 - y", DOMAIN, Map.of()));
        Frame frame = Frame.ofMap(DOMAIN, "x", "y");
        assertThat(pixel(png(map, Overlay.NULLCLINES), frame, 1, 0.7)).isEqualTo(0x8ce8ff);
        assertThat(pixel(png(map, Overlay.NULLCLINES), frame, -1, -0.5)).isEqualTo(0xf2a7d0);
        assertThat(pixel(png(map), frame, 1, 0.7)).isEqualTo(0xffffff);
    }

    @Test
    void flowLinesFollowTheField() {
        Frame frame = Frame.ofMap(DOMAIN, "x", "y");
        PathIterator lines = Streamlines.of(Vec2::perpendicular, frame).getPathIterator(null);
        double[] pixel = new double[6];
        double radius = 0;
        int points = 0;
        for (; !lines.isDone(); lines.next(), points++) {
            boolean starts = lines.currentSegment(pixel) == PathIterator.SEG_MOVETO;
            double here = Math.hypot(pixel[0] - frame.pixelX(0), pixel[1] - frame.pixelY(0));
            radius = starts ? here : radius;
            // Circles, but for the arrowheads, which are 13 pixels wide.
            assertThat(here).isCloseTo(radius, within(13.0));
        }
        assertThat(points).isGreaterThan(1000);
    }

    @Test
    void levelsShowAShallowWellBesideADeepOne() {
        double[] edges = Scale.basins(0.05, 500).levels(new double[] {0, 2000}).edges();
        assertThat(edges).isSorted().doesNotHaveDuplicates();
        assertThat(Arrays.stream(edges).filter(level -> level > 0 && level <= 0.05))
                .hasSizeGreaterThan(1);
    }

    @Test
    void aChartsPointsAgreeWithItsLogarithmicAxes() {
        BufferedImage image =
                png(new LineChart("", "x", "y").logX().logY().points("", new double[] {1, 10, 1e4, 5}, new double[] {
                    1e-100, 1e60, 1e100, -1
                }));
        Frame frame = Frame.of(new Domain(-0.2, 4.2, -110, 110), 0.68, new Axis("x", true), new Axis("y", true));
        int color = Pen.color(0).getRGB() & 0xffffff;
        assertThat(List.of(pixel(image, frame, 0, -100), pixel(image, frame, 1, 60), pixel(image, frame, 4, 100)))
                .containsOnly(color);
    }

    @Test
    void figuresWithNothingToShowAreStillDrawn() {
        double[] none = {Double.NaN};
        assertThat(png(new LineChart("t", "x", "y").logY().series("s", none, none))
                        .getWidth())
                .isPositive();
        MapFigure map = MapFigure.over(DOMAIN, "x", "y")
                .title("long ".repeat(1000))
                .filled(field(p -> Double.NaN), "U", Scale.log())
                .arrows(p -> Vec2.ZERO, "b", Pen.thin(Pen.BLACK));
        assertThat(png(map).getWidth()).isPositive();
    }
}
