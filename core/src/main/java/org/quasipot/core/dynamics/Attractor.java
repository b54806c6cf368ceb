package org.quasipot.core.dynamics;

import org.quasipot.core.geometry.Vec2;

/** A stable state of the noiseless flow, on which its quasipotential is zero. */
public sealed interface Attractor permits PointAttractor, Cycle {
    /** Returns the attractor itself if it is a point, and its leftmost point if it is a cycle. */
    Vec2 at();
}
