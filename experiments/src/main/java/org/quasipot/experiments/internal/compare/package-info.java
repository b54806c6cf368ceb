/** The compare command: each solver is timed in a JVM of its own, and all are scored against one reference. */
@NullMarked
package org.quasipot.experiments.internal.compare;

import org.jspecify.annotations.NullMarked;
