package org.quasipot.core.internal;

import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import org.quasipot.core.InvalidInputException;

/** Refuses a mesh that the Java heap cannot hold, before any of it is allocated. */
public final class HeapLimit {
    private static final double MEGABYTE = 1 << 20;

    /** The generational collectors keep a third of the heap for young objects, where large arrays cannot stay. */
    private static final double USABLE_SHARE = 0.66;

    /** Room for the model, the figures and the libraries. */
    private static final double RESERVE = 32 * MEGABYTE;

    private HeapLimit() {}

    /** Returns the bytes that one computation may plan to hold at once. */
    public static double usableBytes() {
        return USABLE_SHARE * (double) Runtime.getRuntime().maxMemory() - RESERVE;
    }

    /**
     * Checks that work on {@code nx} by {@code ny} nodes fits.
     *
     * @param bytes the memory needed, as an increasing function of the node counts along x and y
     * @throws InvalidInputException naming the largest mesh of the same shape that fits, and how to raise the heap
     */
    public static void require(int nx, int ny, DoubleBinaryOperator bytes) {
        double usable = usableBytes();
        double needed = bytes.applyAsDouble(nx, ny);
        if (needed <= usable) {
            return;
        }
        double fits = 0;
        for (double step = 0.5; step * Math.max(nx, ny) > 0.1; step /= 2) {
            if (bytes.applyAsDouble((fits + step) * nx, (fits + step) * ny) <= usable) {
                fits += step;
            }
        }
        // The collector holds back a little of -Xmx, so a tenth is added.
        double gigabytes = Math.ceil(1.1 * (needed + RESERVE) / USABLE_SHARE / (1024 * MEGABYTE));
        throw new InvalidInputException(String.format(
                Locale.ROOT,
                "a mesh of %dx%d nodes needs %.0f MB, and the Java heap has room for %.0f MB. The largest that fits is"
                        + " %dx%d. Use that, or raise the heap with JAVA_OPTS=-Xmx%.0fg (java -Xmx%<.0fg -jar ...)",
                nx,
                ny,
                needed / MEGABYTE,
                Math.max(0, usable) / MEGABYTE,
                (int) (fits * nx),
                (int) (fits * ny),
                gigabytes));
    }
}
