package org.quasipot.experiments.internal.figure;

import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;

/** Loads the fonts and the drawing code on a spare core, while the results that they will show are still computed. */
public final class WarmUp {
    /** In pixels: enough for the loops that draw a line to be compiled. */
    private static final int SIDE = 400;

    private static final AtomicBoolean STARTED = new AtomicBoolean();

    private WarmUp() {}

    public static void start() {
        if (!STARTED.getAndSet(true)) {
            Thread thread = new Thread(WarmUp::draw, "warm-up");
            thread.setDaemon(true);
            thread.start();
        }
    }

    private static void draw() {
        try {
            Sheet.requireFonts();
            Graphics2D graphics = new PngPage(Set.of()).sheet(SIDE, SIDE).graphics();
            Marker.CROSS.draw(graphics, 0, 0);
            Pen.dashed(Pen.WHITE).draw(graphics, new Ellipse2D.Double(0, 0, SIDE, SIDE));
        } catch (MissingGraphicsException | LinkageError e) {
            // The same failure meets the first figure, and is reported then.
        }
    }
}
