package org.quasipot.experiments.internal.figure;

import java.awt.image.BufferedImage;

/** A picture that is drawn only when it is needed. */
@FunctionalInterface
public interface Figure {
    BufferedImage draw();
}
