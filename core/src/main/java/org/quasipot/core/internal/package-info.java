/** The reading of what people type and save, shared between modules. Not part of the API. */
@NullMarked
package org.quasipot.core.internal;

import org.jspecify.annotations.NullMarked;
