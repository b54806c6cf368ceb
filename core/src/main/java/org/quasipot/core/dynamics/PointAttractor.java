package org.quasipot.core.dynamics;

import org.quasipot.core.geometry.Vec2;

/** A stable equilibrium. */
public record PointAttractor(Vec2 at) implements Attractor {}
