/** The {@code simulate} command. */
@NullMarked
package org.quasipot.experiments.internal.simulate;

import org.jspecify.annotations.NullMarked;
