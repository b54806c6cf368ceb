package org.quasipot.core.dynamics;

import org.quasipot.core.geometry.Vec2;

/** A stable state of the noiseless flow, on which its quasipotential is zero. */
public interface Attractor {
    /** Returns the attractor itself if it is a point, and one point of it otherwise. */
    Vec2 at();
}
