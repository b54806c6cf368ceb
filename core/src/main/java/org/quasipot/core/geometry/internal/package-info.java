/** Measurements in the plane that several analyses share. Not part of the API. */
@NullMarked
package org.quasipot.core.geometry.internal;

import org.jspecify.annotations.NullMarked;
