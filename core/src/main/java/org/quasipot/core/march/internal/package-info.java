/** What the march and the analyses of its results share. Not part of the API. */
@NullMarked
package org.quasipot.core.march.internal;

import org.jspecify.annotations.NullMarked;
