package org.quasipot.experiments.internal.figure;

import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Line2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.quasipot.core.geometry.MeshField;

/** A field as colour, in bands or continuous, and the colour bar that explains it. */
final class Shading {
    private static final int NO_VALUE = 0xf0f0f0;
    private static final int BAR_GAP = 36;
    private static final int BAR_WIDTH = 38;
    private static final int LABEL_HEIGHT = 30;

    /** How much a band's edge is darkened. */
    private static final double EDGE_INK = 0.45;

    /** The levels are chosen from every so-manyth pixel: a prime, so that the sample does not fall into columns. */
    private static final int SAMPLE_STRIDE = 37;

    /** The steps of continuous colour: more than eight bits for each channel can tell apart. */
    private static final int SHADES = 1024;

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
        this.values = Resampling.of(layer.field(), frame);
        double[] sample = new double[values.length / SAMPLE_STRIDE];
        Arrays.setAll(sample, k -> values[k * SAMPLE_STRIDE]);
        this.levels = layer.scale().levels(sample);
    }

    void paint(Sheet sheet) {
        BufferedImage image = new BufferedImage(box.width, box.height, BufferedImage.TYPE_INT_RGB);
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        int[] palette = new int[isBanded ? levels.bands() : SHADES + 1];
        Arrays.setAll(palette, k -> colors.rgb(isBanded ? levels.middle(k) : (double) k / SHADES));
        for (int start = 0; start < pixels.length; start += box.width) {
            colorRow(pixels, start, palette);
        }
        if (isBanded) {
            darkenEdges(pixels);
        }
        sheet.picture(image, box);
    }

    private void colorRow(int[] pixels, int start, int[] palette) {
        double[] edges = levels.edges();
        int band = 0;
        for (int k = start; k < start + box.width; k++) {
            double value = values[k];
            if (Double.isNaN(value)) {
                pixels[k] = NO_VALUE;
                continue;
            }
            // Most pixels lie in the band of the one before.
            if (value < edges[band] || value >= edges[band + 1]) {
                band = levels.band(value);
            }
            pixels[k] = palette[isBanded ? band : (int) (SHADES * levels.position(value, band) + 0.5)];
        }
    }

    private static BufferedImage image(int width, int height, int[] pixels) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.getRaster().setDataElements(0, 0, width, height, pixels);
        return image;
    }

    /** Draws the lines between bands. Two pixels share the ink of a level between them, which smooths the line. */
    private void darkenEdges(int[] pixels) {
        float[] ink = new float[pixels.length];
        for (int start = 0; start < pixels.length; start += box.width) {
            inkRow(pixels, start, ink);
            darkenRow(pixels, start, ink);
        }
    }

    /** Inks the levels that pass to the right of a row's pixels, or below them. */
    private void inkRow(int[] pixels, int start, float[] ink) {
        int end = start + box.width;
        for (int k = start; k < end; k++) {
            if (k + 1 < end && pixels[k] != pixels[k + 1]) {
                shareInk(ink, k, k + 1);
            }
            if (end < pixels.length && pixels[k] != pixels[k + box.width]) {
                shareInk(ink, k, k + box.width);
            }
        }
    }

    private void darkenRow(int[] pixels, int start, float[] ink) {
        for (int k = start; k < start + box.width; k++) {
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
