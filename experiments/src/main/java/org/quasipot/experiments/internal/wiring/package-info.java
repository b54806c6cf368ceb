/** From names and options to a solver: the catalog of parts, the Guice modules that join them, and plugin loading. */
@NullMarked
package org.quasipot.experiments.internal.wiring;

import org.jspecify.annotations.NullMarked;
