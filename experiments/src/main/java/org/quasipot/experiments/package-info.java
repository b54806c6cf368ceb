/** The entry point of the command line. */
@NullMarked
package org.quasipot.experiments;

import org.jspecify.annotations.NullMarked;
