/**
 * Escape and landscapes without a mesh: by quadrature for one variable, and by relaxing paths for three or more. Each
 * study returns its numbers with their estimated errors and its notices.
 */
@NullMarked
package org.quasipot.core.meshfree;

import org.jspecify.annotations.NullMarked;
