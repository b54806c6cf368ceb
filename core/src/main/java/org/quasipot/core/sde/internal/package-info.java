/** Checks of an equation that its sources share. Not part of the API. */
@NullMarked
package org.quasipot.core.sde.internal;

import org.jspecify.annotations.NullMarked;
