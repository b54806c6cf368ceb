package org.quasipot.experiments.internal.figure;

import java.util.Locale;
import java.util.Set;

/** A kind of file for figures. The libraries behind the vector formats are loaded only when one is drawn. */
public enum FigureFormat {
    PNG,
    SVG,
    PDF;

    /** Returns the page with the figure drawn on it. */
    public Page draw(Figure figure, Set<Overlay> overlays) {
        Page page = switch (this) {
            case PNG -> new PngPage(overlays);
            case SVG -> SvgPage.with(overlays);
            case PDF -> PdfPage.with(overlays);
        };
        figure.draw(page);
        return page;
    }

    /** Returns the extension of its files. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
