/** What every other package shares: the refusal of bad input, and progress reports. */
@NullMarked
package org.quasipot.core;

import org.jspecify.annotations.NullMarked;
