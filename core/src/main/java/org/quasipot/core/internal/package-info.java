/** Text as people type, save and read it, shared between modules. Not part of the API. */
@NullMarked
package org.quasipot.core.internal;

import org.jspecify.annotations.NullMarked;
