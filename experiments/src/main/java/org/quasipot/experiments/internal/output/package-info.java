/** The results of a command, and the text, files and report that are made from them. */
@NullMarked
package org.quasipot.experiments.internal.output;

import org.jspecify.annotations.NullMarked;
