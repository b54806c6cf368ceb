package org.quasipot.experiments.internal.figure;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.quasipot.core.geometry.Mesh;
import org.quasipot.core.geometry.MeshField;
import org.quasipot.core.geometry.Vec2;

/** A field as colour, in bands or continuous, and the colour bar that explains it. */
final class Shading {
    private static final int NO_VALUE = 0xf0f0f0;
    private static final int BAR_GAP = 36;
    private static final int BAR_WIDTH = 38;
    private static final int LABEL_HEIGHT = 30;

    /** How much a band's edge is darkened. */
    private static final double EDGE_INK = 0.45;

    /** The levels are chosen from every so-manyth pixel: a prime, so that the sample does not fall into columns. */
    private static final int SAMPLE_STRIDE = 13;

    private final Rectangle box;
    private final boolean isBanded;
    private final ColorMap colors;
    private final String label;

    /** The field at the centre of each pixel, row after row from the top. */
    private final double[] values;

    private final Levels levels;

    /** What to shade, and how. */
    record Layer(MeshField field, String label, Scale scale, boolean isBanded) {}

    Shading(Layer layer, ColorMap colors, Frame frame) {
        this.box = frame.box();
        this.isBanded = layer.isBanded();
        this.label = layer.label();
        this.colors = colors;
        this.values = resample(layer.field(), frame);
        this.levels = layer.scale()
                .levels(IntStream.range(0, values.length / SAMPLE_STRIDE)
                        .mapToDouble(k -> values[k * SAMPLE_STRIDE])
                        .toArray());
    }

    private static double[] resample(MeshField field, Frame frame) {
        Rectangle box = frame.box();
        Mesh mesh = field.mesh();
        Vec2 first = mesh.toMeshUnits(frame.point(0.5, 0.5));
        Vec2 step = mesh.toMeshUnits(frame.point(1.5, 1.5)).minus(first);
        double[] values = new double[box.width * box.height];
        for (int down = 0; down < box.height; down++) {
            for (int right = 0; right < box.width; right++) {
                values[down * box.width + right] =
                        interpolate(field, first.x() + right * step.x(), first.y() + down * step.y());
            }
        }
        return values;
    }

    /** Interpolates bilinearly. In a cell with a corner missing, each of the others colours its own quarter. */
    private static double interpolate(MeshField field, double column, double row) {
        Mesh mesh = field.mesh();
        if (column < 0 || row < 0 || column > mesh.nx() - 1 || row > mesh.ny() - 1) {
            return Double.NaN;
        }
        int i = Math.min((int) column, mesh.nx() - 2);
        int j = Math.min((int) row, mesh.ny() - 2);
        double s = column - i;
        double t = row - j;
        double below = (1 - s) * field.at(i, j) + s * field.at(i + 1, j);
        double above = (1 - s) * field.at(i, j + 1) + s * field.at(i + 1, j + 1);
        double value = below + t * (above - below);
        return Double.isFinite(value) ? value : field.at((int) (column + 0.5), (int) (row + 0.5));
    }

    void paint(Sheet sheet) {
        int[] pixels = new int[values.length];
        for (int k = 0; k < pixels.length; k++) {
            pixels[k] = Double.isNaN(values[k]) ? NO_VALUE : colors.rgb(position(values[k]));
        }
        if (isBanded) {
            darkenEdges(pixels);
        }
        sheet.picture(image(box.width, box.height, pixels), box);
    }

    private static BufferedImage image(int width, int height, int[] pixels) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.getRaster().setDataElements(0, 0, width, height, pixels);
        return image;
    }

    private double position(double value) {
        return isBanded ? levels.middle(levels.band(value)) : levels.position(value);
    }

    /** Draws the lines between bands. Two pixels share the ink of a level between them, which smooths the line. */
    private void darkenEdges(int[] pixels) {
        float[] ink = new float[pixels.length];
        for (int k = 0; k < pixels.length - box.width; k++) {
            if ((k + 1) % box.width != 0 && pixels[k] != pixels[k + 1]) {
                shareInk(ink, k, k + 1);
            }
            if (pixels[k] != pixels[k + box.width]) {
                shareInk(ink, k, k + box.width);
            }
        }
        for (int k = 0; k < pixels.length; k++) {
            if (ink[k] > 0) {
                pixels[k] = ColorMap.blend(pixels[k], 0, EDGE_INK * ink[k]);
            }
        }
    }

    private void shareInk(float[] ink, int one, int other) {
        double level = levels.edges()[levels.band(Math.max(values[one], values[other]))];
        float share = (float) ((level - values[one]) / (values[other] - values[one]));
        if (share >= 0 && share <= 1) {
            ink[one] = Math.max(ink[one], 1 - share);
            ink[other] = Math.max(ink[other], share);
        }
    }

    /** Returns the room that the colour bar takes to the right of the map. */
    int barRoom() {
        double widest = labelledEdges()
                .mapToDouble(edge -> Sheet.width(levels.label(edge)))
                .max()
                .orElse(0);
        return BAR_GAP + BAR_WIDTH + Frame.TICK + (int) widest + 80;
    }

    private IntStream labelledEdges() {
        // Each band needs its edges named, while continuous colour reads better with fewer labels.
        double room = isBanded ? LABEL_HEIGHT : 1.6 * LABEL_HEIGHT;
        int stride = (int) Math.ceil(room * levels.bands() / box.height);
        return IntStream.iterate(0, edge -> edge <= levels.bands(), edge -> edge + stride);
    }

    void drawBar(Sheet sheet) {
        Graphics2D graphics = sheet.graphics();
        Rectangle bar = new Rectangle(box.x + box.width + BAR_GAP, box.y, BAR_WIDTH, box.height);
        int[] pixels = new int[bar.width * bar.height];
        for (int down = 0; down < bar.height; down++) {
            double position = 1 - (down + 0.5) / bar.height;
            int color = colors.rgb(isBanded ? levels.middle((int) (position * levels.bands())) : position);
            Arrays.fill(pixels, down * bar.width, (down + 1) * bar.width, color);
        }
        sheet.picture(image(bar.width, bar.height, pixels), bar);
        graphics.setColor(Sheet.INK);
        graphics.setStroke(new BasicStroke(2));
        graphics.draw(bar);
        labelledEdges().forEach(edge -> {
            double y = bar.getMaxY() - (double) edge * bar.height / levels.bands();
            graphics.draw(new Line2D.Double(bar.getMaxX(), y, bar.getMaxX() + Frame.TICK, y));
            sheet.text(levels.label(edge), bar.getMaxX() + Frame.TICK + 8, y, 0);
        });
        sheet.verticalText(label, box.getMaxX() + barRoom() - 38, box.getCenterY());
    }
}
