package org.quasipot.experiments.internal.figure;

import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.jspecify.annotations.Nullable;

/** A figure as pixels. */
final class PngPage extends Page {
    private @Nullable BufferedImage image;

    PngPage(Set<Overlay> overlays) {
        super(overlays);
    }

    @Override
    Graphics2D open(int width, int height) {
        image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        return image.createGraphics();
    }

    @Override
    BufferedImage fitted(BufferedImage any, Rectangle box) {
        return any;
    }

    BufferedImage image() {
        return Objects.requireNonNull(image);
    }

    @Override
    void writeTo(OutputStream out) throws IOException {
        encode(image(), out);
    }

    /** Buffers in memory, since by default ImageIO goes through a temporary file. */
    static void encode(RenderedImage image, OutputStream out) throws IOException {
        try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
            ImageIO.write(image, "png", stream);
        }
    }
}
