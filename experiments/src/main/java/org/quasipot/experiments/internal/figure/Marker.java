package org.quasipot.experiments.internal.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;

/** The symbol that marks a point. They differ in shape, so a print in grey loses nothing. */
public enum Marker {
    DOT,
    RING,
    CROSS,
    SQUARE,
    STAR;

    /** Draws the symbol centred on a pixel. */
    public void draw(Graphics2D graphics, double x, double y) {
        Shape shape = AffineTransform.getTranslateInstance(x, y).createTransformedShape(shape());
        if (this == CROSS || this == STAR) {
            outline(graphics, shape, Color.WHITE, 5);
            graphics.setColor(Pen.RED);
        } else {
            outline(graphics, shape, Color.BLACK, 5);
            graphics.setColor(Color.WHITE);
        }
        graphics.fill(shape);
    }

    private static void outline(Graphics2D graphics, Shape shape, Color color, float width) {
        graphics.setColor(color);
        graphics.setStroke(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        graphics.draw(shape);
    }

    private Shape shape() {
        return switch (this) {
            case DOT -> disc(9);
            case RING -> new BasicStroke(3.5f).createStrokedShape(disc(10));
            case CROSS -> cross();
            case SQUARE -> new Rectangle2D.Double(-7, -7, 14, 14);
            case STAR -> star();
        };
    }

    private static Shape disc(double radius) {
        return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
    }

    private static Shape cross() {
        Area cross = new Area(new Rectangle2D.Double(-14, -3, 28, 6));
        cross.add(new Area(new Rectangle2D.Double(-3, -14, 6, 28)));
        return cross.createTransformedArea(AffineTransform.getRotateInstance(Math.PI / 4));
    }

    private static Shape star() {
        Path2D star = new Path2D.Double();
        star.moveTo(0, -17);
        for (int corner = 1; corner < 10; corner++) {
            double radius = corner % 2 == 0 ? 17 : 7;
            star.lineTo(radius * Math.sin(corner * Math.PI / 5), -radius * Math.cos(corner * Math.PI / 5));
        }
        star.closePath();
        return star;
    }
}
