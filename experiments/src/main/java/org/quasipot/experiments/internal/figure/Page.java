package org.quasipot.experiments.internal.figure;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Set;

/** The file that one figure becomes. The figure asks for a sheet of its own size, and draws the same in any format. */
public abstract class Page {
    /** At this scale the usual figure is six inches wide, and its text about nine points. */
    static final double POINTS_PER_PIXEL = 72 * 6 / 1600.0;

    private final Set<Overlay> overlays;

    Page(Set<Overlay> overlays) {
        this.overlays = Set.copyOf(overlays);
    }

    /** Starts the drawing on a white sheet, whose size is given in pixels. */
    public final Sheet sheet(int width, int height) {
        return new Sheet(this, open(width, height), width, height);
    }

    /** Ends the drawing, and returns the file's content. */
    public final byte[] bytes() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot encode a figure", e);
        }
        return out.toByteArray();
    }

    abstract void writeTo(OutputStream out) throws IOException;

    final boolean shows(Overlay overlay) {
        return overlays.contains(overlay);
    }

    abstract Graphics2D open(int width, int height);

    /** Returns an image as the page will hold it: with no more pixels than it covers, if they would add to the file. */
    BufferedImage fitted(BufferedImage image, Rectangle box) {
        if (image.getWidth() <= box.width) {
            return image;
        }
        BufferedImage smaller = new BufferedImage(box.width, box.height, BufferedImage.TYPE_INT_ARGB);
        Graphics2D graphics = smaller.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
        graphics.drawImage(image, 0, 0, box.width, box.height, null);
        graphics.dispose();
        return smaller;
    }
}
