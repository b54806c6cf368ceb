package org.quasipot.solvers.ejm.guided;

import org.quasipot.core.geometry.Vec2;

/** The equation at a point of a curve along which paths may {@link Slide}, seen from one side. */
sealed interface Contact permits Push, Crease {
    /** Returns the momentum of a path that slides some way. */
    Vec2 momentum(Vec2 way);

    /** Tells whether the curve holds a path that slides with this momentum. */
    boolean holds(Vec2 momentum);

    /** Returns the momentum with which a sliding path arrives at an offset from here. */
    Vec2 leaving(Vec2 momentum, Vec2 offset);

    /** Returns by how much U at that offset exceeds U here. */
    double lift(Vec2 momentum, Vec2 offset);

    /** Tells whether the path to that offset leaves the curve within the way that led here, or later. */
    boolean leavesAfter(Vec2 momentum, Vec2 offset, Vec2 way);

    /** Estimates the change of U from a node that has a gradient, over a gap, to here. */
    double change(Vec2 momentum, Vec2 gradient, Vec2 gap);
}
