package org.quasipot.experiments.internal.landscape;

import org.quasipot.core.geometry.Vec2;

/** The parallel projection of the unit box onto the sheet, seen from above the corner where x is high and y is low. */
final class Camera {
    static final int WIDTH = 1700;
    static final int HEIGHT = 1400;

    /** The box's height as a share of its side. */
    static final double TALLNESS = 0.34;

    private static final double SIDE = 980;
    private static final double CENTRE_X = 880;
    private static final double CENTRE_Y = 805;
    private static final double COS_TURN = Math.cos(Math.toRadians(25));
    private static final double SIN_TURN = Math.sin(Math.toRadians(25));
    private static final double COS_TILT = Math.cos(Math.toRadians(52));
    private static final double SIN_TILT = Math.sin(Math.toRadians(52));

    private Camera() {}

    static Vec2 pixel(double x, double y, double height) {
        return new Vec2(
                CENTRE_X + SIDE * ((x - 0.5) * COS_TURN + (y - 0.5) * SIN_TURN), pixelY(distance(x, y), height));
    }

    static double pixelY(double distance, double height) {
        return CENTRE_Y - SIDE * (distance * SIN_TILT + height * TALLNESS * COS_TILT);
    }

    /** Returns how far behind the centre of the floor one of its points lies. */
    static double distance(double x, double y) {
        return (y - 0.5) * COS_TURN - (x - 0.5) * SIN_TURN;
    }

    /** Returns x at the point of the floor that lies in a column of pixels, at a distance. */
    static double floorX(double pixelX, double distance) {
        return 0.5 + (pixelX - CENTRE_X) / SIDE * COS_TURN - distance * SIN_TURN;
    }

    static double floorY(double pixelX, double distance) {
        return 0.5 + (pixelX - CENTRE_X) / SIDE * SIN_TURN + distance * COS_TURN;
    }
}
