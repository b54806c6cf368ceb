package org.quasipot.experiments.internal.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.util.List;

/** How a line is drawn. Every pen but a thin one has a contrasting rim, so that it shows on any background. */
public record Pen(Color color, float width, boolean isDashed) {
    public static final Color RED = new Color(0xe8352e);
    public static final Color ORANGE = new Color(0xf5a01e);
    public static final Color BLUE = new Color(0x0072b2);
    public static final Color WHITE = Color.WHITE;
    public static final Color BLACK = Color.BLACK;

    /** The palette of Okabe and Ito, which colour-blind readers can tell apart, without its yellow. */
    private static final List<Integer> SERIES =
            List.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x333333);

    private static final float THIN = 2;
    private static final float BOLD = 4.5f;
    private static final float RIM = 2.5f;

    public static Pen solid(Color color) {
        return new Pen(color, BOLD, false);
    }

    public static Pen dashed(Color color) {
        return new Pen(color, BOLD - 1, true);
    }

    public static Pen thin(Color color) {
        return new Pen(color, THIN, false);
    }

    /** Returns the colour of the series with this index, counted from 0. */
    public static Color color(int index) {
        return new Color(SERIES.get(index % SERIES.size()));
    }

    /** Draws the outline of a shape given in pixels. */
    public void draw(Graphics2D graphics, Shape shape) {
        if (width > THIN) {
            boolean isDark = color.getRed() + color.getGreen() + color.getBlue() < 200;
            graphics.setColor(isDark ? new Color(255, 255, 255, 170) : new Color(0, 0, 0, 170));
            graphics.setStroke(stroke(width + RIM));
            graphics.draw(shape);
        }
        graphics.setColor(color);
        graphics.setStroke(stroke(width));
        graphics.draw(shape);
    }

    BasicStroke stroke(float thickness) {
        float[] dashes = isDashed ? new float[] {14, 13} : null;
        return new BasicStroke(thickness, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dashes, 0);
    }
}
