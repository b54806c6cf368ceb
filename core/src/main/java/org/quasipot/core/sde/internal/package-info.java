/** Ways to read and check an equation that several packages share. Not part of the API. */
@NullMarked
package org.quasipot.core.sde.internal;

import org.jspecify.annotations.NullMarked;
