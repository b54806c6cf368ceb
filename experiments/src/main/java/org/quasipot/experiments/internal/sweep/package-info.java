/** The command {@code sweep}: one attractor followed along a parameter, saved point by point, on one machine or many. */
@NullMarked
package org.quasipot.experiments.internal.sweep;

import org.jspecify.annotations.NullMarked;
