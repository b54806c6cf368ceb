package org.quasipot.experiments.internal.landscape;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.quasipot.core.geometry.Vec2;
import org.quasipot.experiments.internal.figure.ColorMap;

/**
 * A terrain, lit and with its hidden parts removed. Each column of pixels is painted from front to back, and a point
 * shows only if it lies above or below all that is in front of it: the floating-horizon method.
 */
final class SurfaceImage {
    /** The image has this many pixels each way for one of the sheet, which smooths its edges. */
    private static final int FINENESS = 2;

    /** The floor's distances are sampled so finely that level ground moves by less than a pixel. */
    private static final int SAMPLES = 1600;

    private static final double FARTHEST = Camera.distance(0, 1);

    /** The direction to the lamp, a unit vector. */
    private static final double LAMP_X = -0.36;

    private static final double LAMP_Y = -0.48;
    private static final double LAMP_Z = 0.8;

    /** Brightness without the lamp, on the underside, and on a contour line. */
    private static final double AMBIENT = 0.5;

    private static final double UNDERSIDE = 0.8;
    private static final double CONTOUR = 0.72;

    /** A point this little behind the visible surface is on it. */
    private static final double SKIN = 0.012;

    private final Terrain terrain;
    private final double[] contours;
    private final BufferedImage image =
            new BufferedImage(FINENESS * Camera.WIDTH, FINENESS * Camera.HEIGHT, BufferedImage.TYPE_INT_ARGB_PRE);

    /** For each pixel of the sheet, the distance of what it shows. */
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

    /** Tells whether no other part of the surface hides a point of it. */
    boolean shows(double x, double y, double height) {
        Vec2 pixel = Camera.pixel(x, y, height);
        int row = (int) pixel.y();
        return Camera.distance(x, y) <= distances[row * Camera.WIDTH + (int) pixel.x()] + SKIN;
    }

    private void paintColumn(int column) {
        double pixelX = (column + 0.5) / FINENESS;
        int top = -1;
        int bottom = -1;
        for (int k = 0; k <= SAMPLES; k++) {
            double distance = FARTHEST * (2.0 * k / SAMPLES - 1);
            double x = Camera.floorX(pixelX, distance);
            double y = Camera.floorY(pixelX, distance);
            double height = x < 0 || x > 1 || y < 0 || y > 1 ? Double.NaN : terrain.heightAt(x, y);
            if (Double.isNaN(height)) {
                continue;
            }
            int row = (int) (FINENESS * Camera.pixelY(distance, height));
            if (top < 0) {
                top = row + 1;
                bottom = row;
            }
            if (row < top) {
                fill(column, row, top - 1, color(x, y, height, 1), distance);
                top = row;
            } else if (row > bottom) {
                fill(column, bottom + 1, row, color(x, y, height, UNDERSIDE), distance);
                bottom = row;
            }
        }
    }

    private void fill(int column, int firstRow, int lastRow, int color, double distance) {
        for (int row = firstRow; row <= lastRow; row++) {
            image.setRGB(column, row, color);
            distances[row / FINENESS * Camera.WIDTH + column / FINENESS] = (float) distance;
        }
    }

    private int color(double x, double y, double height, double dimming) {
        double slopeX = Camera.TALLNESS * terrain.slopeX(x, y);
        double slopeY = Camera.TALLNESS * terrain.slopeY(x, y);
        double steepness = slopeX * slopeX + slopeY * slopeY;
        double lit = (LAMP_Z - LAMP_X * slopeX - LAMP_Y * slopeY) / Math.sqrt(1 + steepness);
        double brightness = dimming * (AMBIENT + (1 - AMBIENT) * (Double.isNaN(lit) ? LAMP_Z : Math.abs(lit)) / 0.9);
        // A line is about a pixel wide on the surface, however steep that is.
        double halfWidth = 0.002 * Math.sqrt(steepness / (1 + steepness));
        for (double contour : contours) {
            brightness *= Math.abs(height - contour) < halfWidth ? CONTOUR : 1;
        }
        Color base = ColorMap.VIRIDIS.at(0.08 + 0.86 * height);
        return 0xff000000
                | channel(base.getRed(), brightness) << 16
                | channel(base.getGreen(), brightness) << 8
                | channel(base.getBlue(), brightness);
    }

    private static int channel(int value, double brightness) {
        return (int) Math.min(255, value * brightness);
    }
}
