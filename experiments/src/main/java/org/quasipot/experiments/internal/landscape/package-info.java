/** The {@code landscape} command and its figures. */
@NullMarked
package org.quasipot.experiments.internal.landscape;

import org.jspecify.annotations.NullMarked;
