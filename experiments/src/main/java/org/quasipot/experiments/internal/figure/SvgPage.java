package org.quasipot.experiments.internal.figure;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Set;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.quasipot.core.internal.Numbers;
import org.w3c.dom.Element;

/** A figure as SVG, through Batik. Text stays text, so that it can be edited. */
final class SvgPage extends Page {
    /** Decimals of a pixel. */
    private static final int PRECISION = 3;

    private final SVGGraphics2D graphics;

    private SvgPage(Set<Overlay> overlays) {
        super(overlays);
        SVGGeneratorContext context;
        try {
            context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("every Java has an XML document builder", e);
        }
        context.setComment(null);
        context.setPrecision(PRECISION);
        context.setImageHandler(new EmbeddedPng());
        graphics = new SVGGraphics2D(context, false);
    }

    /** The return type keeps callers from loading this class before they call it. */
    static Page with(Set<Overlay> overlays) {
        return new SvgPage(overlays);
    }

    @Override
    Graphics2D open(int width, int height) {
        graphics.setSVGCanvasSize(new Dimension(width, height));
        return graphics;
    }

    @Override
    void writeTo(OutputStream out) throws IOException {
        Dimension size = graphics.getSVGCanvasSize();
        Element root = graphics.getRoot();
        root.setAttributeNS(null, "viewBox", "0 0 " + size.width + " " + size.height);
        root.setAttributeNS(null, "width", Numbers.brief(POINTS_PER_PIXEL * size.width) + "pt");
        root.setAttributeNS(null, "height", Numbers.brief(POINTS_PER_PIXEL * size.height) + "pt");
        Writer writer = new OutputStreamWriter(out, UTF_8);
        graphics.stream(root, writer, false, false);
        writer.flush();
    }

    /** Encodes images with the JDK, which spares Batik's codecs. */
    private static final class EmbeddedPng extends ImageHandlerBase64Encoder {
        @Override
        public void encodeImage(RenderedImage image, OutputStream out) throws SVGGraphics2DIOException {
            // By default ImageIO would go through a temporary file.
            try (ImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
                ImageIO.write(image, "png", stream);
            } catch (IOException e) {
                throw new SVGGraphics2DIOException(e);
            }
        }
    }
}
