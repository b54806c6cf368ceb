package org.quasipot.core.march;

/** What an update proposes for a node, in mesh units. One instance is filled again and again, so keep no reference. */
public final class Proposal {
    private double value;
    private double gradientX;
    private double gradientY;
    private double length;

    /** Fills the proposal; {@code length} is the distance in cells from the path's start to the node. */
    public void set(double value, double gradientX, double gradientY, double length) {
        this.value = value;
        this.gradientX = gradientX;
        this.gradientY = gradientY;
        this.length = length;
    }

    public double value() {
        return value;
    }

    public double gradientX() {
        return gradientX;
    }

    public double gradientY() {
        return gradientY;
    }

    public double length() {
        return length;
    }
}
