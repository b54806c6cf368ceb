/** Seeded sample paths, and the density and transition times that they give. Start at {@code SystemSimulator}. */
@NullMarked
package org.quasipot.core.simulation;

import org.jspecify.annotations.NullMarked;
