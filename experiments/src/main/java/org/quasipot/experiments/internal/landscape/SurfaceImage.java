package org.quasipot.experiments.internal.landscape;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.experiments.internal.figure.ColorMap;

/**
 * A terrain, lit and with contour lines. Each column of pixels is painted from front to back, every stroke beneath
 * those before it. The plateau is translucent, so that the wells show through it.
 */
final class SurfaceImage {
    /** The image has this many pixels each way for one of the sheet, which smooths its edges. */
    private static final int FINENESS = 2;

    /** The number of distances at which each column meets the floor. */
    private static final int SAMPLES = 900;

    private static final double FARTHEST = Camera.distance(0, 1);

    /** The direction to the lamp, a unit vector. */
    private static final double LAMP_X = -0.36;

    private static final double LAMP_Y = -0.48;
    private static final double LAMP_Z = 0.8;

    /** Brightness without the lamp, and what the lamp adds to a slope that faces it. */
    private static final double AMBIENT = 0.55;

    private static final double LAMP = 0.55;

    /** The share of the light that is left on a contour line. */
    private static final double CONTOUR = 0.7;

    private static final double PLATEAU_OPACITY = 0.22;

    /** A point this little behind the visible surface is on it. */
    private static final double SKIN = 0.012;

    private final Terrain terrain;
    private final double[] contours;
    private final BufferedImage image =
            new BufferedImage(FINENESS * Camera.WIDTH, FINENESS * Camera.HEIGHT, BufferedImage.TYPE_INT_ARGB_PRE);
    private final int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();

    /** For each pixel of the sheet, the distance at which it becomes opaque. */
    private final float[] distances = new float[Camera.WIDTH * Camera.HEIGHT];

    /** Paints a terrain, with lines at some increasing heights. */
    SurfaceImage(Terrain terrain, double[] contours) {
        this.terrain = terrain;
        this.contours = contours;
        Arrays.fill(distances, Float.POSITIVE_INFINITY);
        for (int column = 0; column < image.getWidth(); column++) {
            paintColumn(column);
        }
    }

    BufferedImage image() {
        return image;
    }

    /** Tells whether no opaque part of the surface hides a point of it. */
    boolean shows(double x, double y, double height) {
        Vec2 pixel = Camera.pixel(x, y, height);
        int row = (int) pixel.y();
        return Camera.distance(x, y) <= distances[row * Camera.WIDTH + (int) pixel.x()] + SKIN;
    }

    private void paintColumn(int column) {
        double pixelX = (column + 0.5) / FINENESS;
        double lastHeight = Double.NaN;
        double lastLevel = Double.NaN;
        for (int k = 0; k <= SAMPLES; k++) {
            double distance = FARTHEST * (2.0 * k / SAMPLES - 1);
            double x = Camera.floorX(pixelX, distance);
            double y = Camera.floorY(pixelX, distance);
            double height = x < 0 || x > 1 || y < 0 || y > 1 ? Double.NaN : terrain.heightAt(x, y);
            double level = FINENESS * Camera.pixelY(distance, height);
            if (!Double.isNaN(level + lastLevel)) {
                double light = lightAt(x, y);
                double rise = (height - lastHeight) / (level - lastLevel);
                for (int row = (int) Math.ceil(Math.min(level, lastLevel)); row < Math.max(level, lastLevel); row++) {
                    double there = height + (row - level) * rise;
                    paint(column, row, there, isOnContour(there, rise) ? CONTOUR * light : light, distance);
                }
            }
            lastHeight = height;
            lastLevel = level;
        }
    }

    private double lightAt(double x, double y) {
        double slopeX = Camera.TALLNESS * terrain.slopeX(x, y);
        double slopeY = Camera.TALLNESS * terrain.slopeY(x, y);
        double facing = (LAMP_Z - LAMP_X * slopeX - LAMP_Y * slopeY) / Math.sqrt(1 + slopeX * slopeX + slopeY * slopeY);
        return AMBIENT + LAMP * (Double.isNaN(facing) ? LAMP_Z : Math.abs(facing));
    }

    /** Tells whether a contour passes within a pixel of a height, which changes so much per pixel. */
    private boolean isOnContour(double height, double rise) {
        for (double contour : contours) {
            if (Math.abs(height - contour) < Math.abs(rise)) {
                return true;
            }
        }
        return false;
    }

    private void paint(int column, int row, double height, double light, double distance) {
        int index = row * image.getWidth() + column;
        int clear = 255 - (pixels[index] >>> 24);
        if (clear == 0) {
            return;
        }
        double pressure = terrain.pressure(height);
        int alpha = (int) Math.round(clear * (1 - (1 - PLATEAU_OPACITY) * pressure * pressure));
        Color base = ColorMap.VIRIDIS.at(0.08 + 0.8 * height);
        pixels[index] += alpha << 24
                | channel(base.getRed(), light, alpha) << 16
                | channel(base.getGreen(), light, alpha) << 8
                | channel(base.getBlue(), light, alpha);
        if (alpha == clear) {
            distances[row / FINENESS * Camera.WIDTH + column / FINENESS] = (float) distance;
        }
    }

    private static int channel(int value, double light, int alpha) {
        return (int) (Math.min(255, value * light) * alpha / 255);
    }
}
