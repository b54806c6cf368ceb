package org.quasipot.experiments.internal.figure;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Graphics2D;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Set;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;

/** A figure as a PDF of one page, through PDFBox. Text becomes outlines, so the file needs no font. */
final class PdfPage extends Page {
    private final PDDocument document = new PDDocument();
    private @Nullable PdfBoxGraphics2D graphics;

    private PdfPage(Set<Overlay> overlays) {
        super(overlays);
    }

    /** The return type keeps callers from loading this class before they call it. */
    static Page with(Set<Overlay> overlays) {
        return new PdfPage(overlays);
    }

    @Override
    Graphics2D open(int width, int height) {
        document.addPage(
                new PDPage(new PDRectangle((float) (POINTS_PER_PIXEL * width), (float) (POINTS_PER_PIXEL * height))));
        try {
            graphics = new PdfBoxGraphics2D(document, width, height);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot start a PDF", e);
        }
        return graphics;
    }

    @Override
    void writeTo(OutputStream out) throws IOException {
        PdfBoxGraphics2D drawn = Objects.requireNonNull(graphics);
        drawn.dispose();
        try (document) {
            try (PDPageContentStream content = new PDPageContentStream(document, document.getPage(0))) {
                content.transform(Matrix.getScaleInstance((float) POINTS_PER_PIXEL, (float) POINTS_PER_PIXEL));
                content.drawForm(drawn.getXFormObject());
            }
            // Equal results make equal files: the identifier would otherwise come from the clock.
            document.setDocumentId(0L);
            document.save(out);
        }
    }
}
