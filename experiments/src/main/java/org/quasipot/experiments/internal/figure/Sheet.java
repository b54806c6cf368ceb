package org.quasipot.experiments.internal.figure;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.util.Set;
import org.quasipot.core.internal.Typography;

/** A white surface to draw on, with the type that all figures share: about 9 points when 1600 pixels span 6 inches. */
public final class Sheet {
    static final Font FONT = new Font(Font.SANS_SERIF, Font.PLAIN, 30);
    static final Color INK = new Color(0x1a1a1a);

    private static final FontRenderContext METRICS = new FontRenderContext(null, true, true);

    /** From the middle of a digit to its baseline, as a share of the font's size. */
    private static final float HALF_HEIGHT = 0.36f;

    private static final float TITLE_SIZE = 34;
    private static final float SMALLEST_TITLE = 22;

    private final Page page;
    private final Graphics2D graphics;
    private final int width;

    Sheet(Page page, Graphics2D graphics, int width, int height) {
        this.page = page;
        this.graphics = graphics;
        this.width = width;
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        graphics.setFont(FONT);
    }

    /**
     * Checks that text can be drawn. Without fonts the JDK fails in several ways, most of them errors.
     *
     * @throws MissingGraphicsException if it cannot
     */
    public static void requireFonts() {
        try {
            new PngPage(Set.of()).sheet(1, 1).text("0", 0, 0, 0);
        } catch (LinkageError | InternalError | RuntimeException e) {
            throw new MissingGraphicsException(e);
        }
    }

    /** Returns the width of a text in pixels. */
    public static double width(String text) {
        return FONT.getStringBounds(text, METRICS).getWidth();
    }

    public Graphics2D graphics() {
        return graphics;
    }

    int width() {
        return width;
    }

    /** Draws an image so that it fills a box. */
    public void picture(BufferedImage image, Rectangle box) {
        graphics.drawImage(page.fitted(image, box), box.x, box.y, box.width, box.height, null);
    }

    /** Writes a line centred on the height y. With {@code anchor} 0 it starts at x, with 1 it ends there. */
    public void text(String text, double x, double y, double anchor) {
        write(FONT, text, x, y, anchor);
    }

    /** Writes a line that reads upwards, centred on a point. */
    public void verticalText(String text, double x, double y) {
        AffineTransform upright = graphics.getTransform();
        graphics.rotate(-Math.PI / 2, x, y);
        text(text, x, y, 0.5);
        graphics.setTransform(upright);
    }

    /** Writes a title centred on a point. One too long for the sheet is set smaller, and then cut short. */
    public void title(String title, double x, double y) {
        double room = 2 * Math.min(x, width - x) - FONT.getSize();
        double fitting = FONT.getSize() * room / Math.max(1, width(title));
        float size = (float) Math.max(SMALLEST_TITLE, Math.min(TITLE_SIZE, fitting));
        String shown = fitting >= size - 1 ? title : title.substring(0, (int) (title.length() * fitting / size)) + "…";
        write(FONT.deriveFont(size), shown, x, y, 0.5);
    }

    private void write(Font font, String text, double x, double y, double anchor) {
        double start = x - anchor * font.getStringBounds(text, METRICS).getWidth();
        graphics.setColor(INK);
        graphics.setFont(font);
        graphics.drawString(Typography.printable(text), (float) start, (float) y + HALF_HEIGHT * font.getSize2D());
    }
}
