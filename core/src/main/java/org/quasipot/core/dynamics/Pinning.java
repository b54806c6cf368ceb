package org.quasipot.core.dynamics;

/** What keeps the flow at rest at a point. */
public enum Pinning {
    /** Nothing: the drift vanishes there. */
    NONE,
    /** A wall into which the drift pushes. */
    WALL,
    /** A jump of the drift, whose values on the two sides are opposed. */
    JUMP
}
